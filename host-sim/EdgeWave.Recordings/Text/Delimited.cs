using System.Text.RegularExpressions;
using CsvHelper;

namespace EdgeWave.Recordings.Text;

/// <summary>Splits separated text into trimmed cells, with spreadsheets' quoting.</summary>
internal static partial class Delimited
{
    /// <summary>In the order they are tried: a comma may also be a decimal mark, and a space may also be padding.</summary>
    public const string Separators = "\t;|, ";

    public static CsvReaderOptions Style(char separator) => new()
    {
        Separator = separator,
        HasHeader = false,
        TrackLineNumbers = true,
        MaxRecordSize = Limits.MaxLineLength,
        TrimWhitespace = separator is not (' ' or '\t'),
        AllowLineBreaksInQuotes = false,
    };

    /// <summary>Whether a row is a comment. A spreadsheet's "#VALUE!" or "####" beside other cells is a damaged value instead.</summary>
    public static bool IsComment(string[] cells) => cells[0] is ['#' or '%', ..] && !(cells.Length > 1 && SpreadsheetError().IsMatch(cells[0]));

    /// <summary>Each row that holds anything, with the number of its line.</summary>
    public static IEnumerable<(int Line, string[] Cells)> Rows(string text, char separator)
    {
        // A quote that is never closed must not swallow the rows after it.
        using var reader = CsvReader.FromText(text, Style(separator) with { MaxRecordSize = null, AllowLineBreaksInQuotes = text.AsSpan().Count('"') % 2 == 0 });
        while (reader.Read())
        {
            string[] cells = [.. reader.Current.ToArray().Select(cell => cell.Trim().Trim('\uFEFF', '\u200B')).Where(cell => separator != ' ' || cell.Length > 0)];
            if (cells.Any(cell => cell.Length > 0))
            {
                yield return ((int)reader.LineNumber, cells);
            }
        }
    }

    [GeneratedRegex(@"^#([A-Z/0]+[!?]|N/A|#+)$")]
    private static partial Regex SpreadsheetError();
}
