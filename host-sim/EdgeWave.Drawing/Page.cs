namespace EdgeWave.Drawing;

/// <summary>A self-contained page for screen and paper. Its policy lets it load nothing and run nothing.</summary>
public static class Page
{
    public static string Render(string title, Html body)
    {
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("page.css")!);
        return Render(title, style.ReadToEnd(), Html.Of($"""
            <main>
            <h1>{title}</h1>
            {body}
            </main>
            <footer>Made by EdgeWave, which is not a medical device. Its findings are not a diagnosis.</footer>
            """));
    }

    /// <summary>With a style sheet of the caller's own, and nothing around the body.</summary>
    internal static string Render(string title, string style, Html body)
    {
        return Html.Of($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">
            <title>{title}</title>
            <style>{Html.Trusted(style)}</style>
            </head>
            <body>
            {body}
            </body>
            </html>

            """).ToString();
    }

    /// <summary>A cell is text, a number or <see cref="Html"/>.</summary>
    public static Html Table(IEnumerable<string> headings, IEnumerable<object?[]> rows) => Html.Of($"""
        <div class="scroll"><table>
        <thead><tr>{headings.Select(heading => Html.Of($"<th scope=\"col\">{heading}</th>"))}</tr></thead>
        <tbody>{rows.Select(row => Html.Of($"<tr>{row.Select(cell => Html.Of($"<td>{cell}</td>"))}</tr>\n"))}</tbody>
        </table></div>
        """);

    /// <summary>Sentences that the reader must not miss.</summary>
    public static Html Notices(IEnumerable<string> sentences) => Html.Of($"{sentences.Select(sentence => Html.Of($"<p class=\"notice\">{sentence}</p>"))}");

    /// <summary>A row of headline figures.</summary>
    public static Html Facts(params (string Name, string Value)[] facts) =>
        Html.Of($"""<dl class="facts">{facts.Select(fact => Html.Of($"<div><dt>{fact.Name}</dt><dd>{fact.Value}</dd></div>"))}</dl>""");
}
