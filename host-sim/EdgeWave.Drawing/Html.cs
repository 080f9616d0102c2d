using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace EdgeWave.Drawing;

/// <summary>A piece of HTML or SVG. It can only be made from a template whose values are escaped, so users' text stays text.</summary>
public readonly struct Html
{
    private readonly string? _markup;

    private Html(string markup) => _markup = markup;

    public static Html Empty => default;

    /// <summary>Values that are themselves <see cref="Html"/>, or sequences of it, go in as they are; numbers keep two decimals at most.</summary>
    public static Html Of(Template template) => new(template.Text.ToString());

    public override string ToString() => _markup ?? "";

    internal static Html Trusted(string markup) => new(markup);

    [InterpolatedStringHandler]
    public readonly struct Template(int literalLength, int formattedCount)
    {
        internal StringBuilder Text { get; } = new(literalLength + (8 * formattedCount));

        public void AppendLiteral(string literal) => Text.Append(literal);

        public void AppendFormatted(object? value, string? format = null) => Text.Append(value switch
        {
            Html html => html._markup,
            IEnumerable<Html> pieces => string.Concat(pieces),
            double or float when format is null => ((IFormattable)value).ToString("0.##", CultureInfo.InvariantCulture),
            IFormattable formattable => WebUtility.HtmlEncode(formattable.ToString(format, CultureInfo.InvariantCulture)),
            _ => WebUtility.HtmlEncode(value?.ToString()),
        });
    }
}
