using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Serialization;
using Spectre.Console;

namespace EdgeWave.Cli;

/// <summary>Results go to standard output; progress, notes and errors to standard error.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool isInteractive)
{
    private const int SecondsBetweenProgressLines = 10;

    private static readonly JsonSerializerOptions JsonStyle = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    public TextWriter Out => output;

    public TextWriter Error => error;

    public bool IsInteractive => isInteractive;

    /// <summary>Opened only by a command that asks something.</summary>
    public Func<TextReader> In { get; init; } = () => TextReader.Null;

    /// <summary>The next line that is not blank, or null at the end of the input.</summary>
    public string? Ask(string question)
    {
        error.Write(isInteractive ? $"{question}: " : "");
        TextReader input = In();
        string? line;
        do
        {
            line = input.ReadLine();
        }
        while (line is not null && string.IsNullOrWhiteSpace(line));
        return line;
    }

    public void Print(string line = "") => output.WriteLine(Printable(line));

    public void PrintJson(object result) => output.WriteLine(JsonSerializer.Serialize(result, JsonStyle));

    /// <summary>Prints aligned columns. Cells are plain text, never markup.</summary>
    public void PrintTable(string[] headings, IEnumerable<string[]> rows)
    {
        Table table = new Table().Border(TableBorder.Markdown);
        foreach (string heading in headings)
        {
            table.AddColumn(new TableColumn(new Text(heading)));
        }

        foreach (string[] row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Printable(cell))));
        }

        using var drawn = new StringWriter();
        IAnsiConsole console = ConsoleOn(drawn, AnsiSupport.No);
        console.Profile.Width = 200;
        console.Write(table);
        drawn.ToString().TrimEnd('\r', '\n').Split('\n').ToList().ForEach(line => output.WriteLine(line.TrimEnd()));
    }

    public void Note(string line) => error.WriteLine($"note: {Printable(line)}");

    public void Warn(string line) => error.WriteLine($"warning: {Printable(line)}");

    public void Fail(string line) => error.WriteLine($"error: {Printable(line)}");

    /// <summary>Runs a job behind a progress bar, or with a line now and then when the output is a log. The job reports the share done, 0 to 1.</summary>
    public T WithProgress<T>(string title, Func<Action<double>, T> job)
    {
        if (!isInteractive)
        {
            long lastLine = Stopwatch.GetTimestamp();
            return job(share =>
            {
                if (Stopwatch.GetElapsedTime(lastLine).TotalSeconds >= SecondsBetweenProgressLines)
                {
                    lastLine = Stopwatch.GetTimestamp();
                    error.WriteLine($"{Printable(title)}: {share:P0}");
                }
            });
        }

        return ConsoleOn(error, AnsiSupport.Detect).Progress().AutoClear(true).Start(context =>
        {
            ProgressTask bar = context.AddTask(Markup.Escape(Printable(title)), maxValue: 1);
            return job(share => bar.Value = share);
        });
    }

    private static IAnsiConsole ConsoleOn(TextWriter writer, AnsiSupport ansi) => AnsiConsole.Create(new AnsiConsoleSettings
    {
        Out = new AnsiConsoleOutput(writer),
        Ansi = ansi,
        Interactive = ansi == AnsiSupport.No ? InteractionSupport.No : InteractionSupport.Yes,
    });

    // Labels come from users' files, and must not reach the terminal as escape sequences.
    private static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
}
