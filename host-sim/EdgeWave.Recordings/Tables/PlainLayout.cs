using System.Text.RegularExpressions;
using EdgeWave.Recordings.Channels;
using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.Tables;

/// <summary>Any CSV or TSV with a column for each signal, and perhaps a header, a row of units and a column of times.</summary>
internal static partial class PlainLayout
{
    public static TableLayout Of(TableShape shape)
    {
        (string[]? header, string[]? units) = HeaderRows(shape);
        string commonUnit = StatedUnit().Match(shape.Titles).Groups[1].Value;
        string NameOf(int column) => $"{header?.ElementAtOrDefault(column)} {(Bare(units?.ElementAtOrDefault(column)) is { Length: > 0 } unit ? $"({unit})" : "")}".Trim();

        int[] columns = [.. Enumerable.Range(0, Math.Max(shape.Width, header?.Length ?? 0)).Where(column => HoldsValues(shape, column) || ChannelLabel.Parse(0, NameOf(column)).Positive is not null)];
        int[] times = [.. columns.Where(column => TimeName().IsMatch(NameOf(column)) || IsClock(shape, column))];
        int[] counters = [.. columns.Except(times).Where(column => CounterName().IsMatch(NameOf(column)) || (column == 0 && RisesEvenly(shape.Column(0))))];

        // An unnamed first column that rises evenly is the time, unless it only counts rows.
        int? time = times.Concat(counters.Where(column => !CounterName().IsMatch(NameOf(column)))).Cast<int?>().FirstOrDefault();
        double? timeUnit = time is null ? null : IsClock(shape, time.Value) ? 1 : SecondsIn(NameOf(time.Value));
        SignalColumn[] signals = [.. columns.Except(times).Except(counters).Select((column, i) => Signal(column, NameOf(column) is { Length: > 0 } name ? name : $"Ch{i + 1}", commonUnit))];
        if (signals.Length == 0)
        {
            throw new BadInputException($"{shape.Path}: not an EEG recording: the table has no column of samples");
        }

        return new TableLayout(shape.Separator == '\t' ? "TSV" : "CSV", shape.Rows[0].Line, signals)
        {
            RateHz = TableLayout.RateIn(shape.Titles),
            TimeColumn = time,
            TimeUnitSeconds = timeUnit,
            MostCells = Math.Max(header?.Length ?? 0, shape.Rows[0].Cells.Length),
            Start = time is null ? null : TableLayout.DateOf(shape.Column(time.Value)[0] * (timeUnit ?? 1)),
        };
    }

    private static (string[]? Header, string[]? Units) HeaderRows(TableShape shape)
    {
        List<string[]> above = [.. shape.Above.Select(cells => cells.Index().Select(cell => cell.Index == 0 ? cell.Item.TrimStart('#', '%', ' ') : cell.Item).ToArray())];
        above = shape.Separator == ' ' ? above.ConvertAll(cells => cells.SkipWhile(cell => cell.Length == 0).ToArray()) : above;
        string[]? units = above is [_, .., string[] last] && 2 * last.Count(IsUnit) >= Math.Max(1, last.Length) ? last : null;
        string[]? header = above.LastOrDefault(cells => cells != units && cells.Length >= shape.Width);
        if (header is null && shape.Above is [.., { Length: > 1 } narrow] && !Delimited.IsComment(narrow) && shape.Separator != ' ')
        {
            throw new BadInputException($"{shape.Path}, line {shape.Rows[0].Line}: it has {shape.Width} cells, but the header above names {narrow.Length}; decimal commas need another separator");
        }

        if (header is null && shape is { Separator: ',', Width: 2 } && shape.Rows.All(row => row.Cells[^1].All(char.IsAsciiDigit) && !row.Cells[0].Contains('.')))
        {
            throw new BadInputException($"{shape.Path}: '{string.Join(',', shape.Rows[0].Cells)}' may be two numbers or one with a decimal comma; name both columns in a header row, or use decimal points");
        }

        return (header, units);
    }

    private static string Bare(string? unit) => unit?.Trim('(', ')', '[', ']', '-') ?? "";

    private static bool IsUnit(string cell) => cell == "-" || VoltageUnits.MicrovoltsPer(Bare(cell)) is not null;

    private static bool HoldsValues(TableShape shape, int column) => 2 * shape.Column(column).Count(double.IsFinite) > shape.Rows.Count;

    private static bool IsClock(TableShape shape, int column) => CellNumbers.ClockSeconds(shape.Cells(column).First()) is not null;

    private static bool RisesEvenly(double[] values)
    {
        double[] steps = [.. values.Zip(values.Skip(1), (before, after) => after - before)];
        double mean = (values[^1] - values[0]) / steps.Length;
        return steps.Length > 1 && mean > 0 && steps.All(step => step > 0.5 * mean && step < 1.5 * mean);
    }

    private static double? SecondsIn(string name) => TimeUnit().Match(name).Value.ToLowerInvariant() switch
    {
        "" => null,
        ['n', ..] => 1e-9,
        ['u' or '\u00B5' or '\u03BC', ..] or ['m', 'i', 'c', ..] => 1e-6,
        ['m', 'i', 'n', ..] => 60,
        ['m', ..] => 1e-3,
        _ => 1,
    };

    private static SignalColumn Signal(int column, string name, string commonUnit)
    {
        Match match = UnitSuffix().Match(name.Replace('\uFF08', '(').Replace('\uFF09', ')'));
        (string label, string unit) = (match.Groups["label"].Value, match.Groups["unit"].Value);

        // Brackets after an electrode that hold no voltage are a remark, as in "T7 (left)".
        bool isUnit = VoltageUnits.MicrovoltsPer(unit) is not null || (match.Groups["bracket"].Success && NotVoltage().IsMatch(unit));
        return isUnit ? new SignalColumn(column, label, unit) : new SignalColumn(column, name, VoltageUnits.MicrovoltsPer(commonUnit) is null ? "" : commonUnit);
    }

    [GeneratedRegex(@"^(t|s|ms|secs?|seconds|elapsed|date|zeit|temps|tiempo|tempo)([\W_]|$)|^\W*time|timestamp|datetime|[\W_]time([\W_]|$)", RegexOptions.IgnoreCase)]
    private static partial Regex TimeName();

    [GeneratedRegex(@"^(n|no|nr|id|idx|row|frame|(sample|packet)s?([ _]?(index|number|no|id))?|index|counter|unnamed.*)\.?$", RegexOptions.IgnoreCase)]
    private static partial Regex CounterName();

    [GeneratedRegex(@"(?<!\p{L})([mun\u00B5\u03BC]?s(ecs?)?|(milli|micro|nano)?seconds|millis|min(utes)?)(?!\p{L})", RegexOptions.IgnoreCase)]
    private static partial Regex TimeUnit();

    [GeneratedRegex(@"^(?<label>.+?)\s*(?:(?<bracket>[(\[])\s*(?<unit>[^()\[\]]+?)\s*[)\]]|[\s_/](?<unit>[^\s_/]+))$")]
    private static partial Regex UnitSuffix();

    [GeneratedRegex(@"^(%|g|deg.*|\u00B0.*|bpm|counts|mmHg|k?ohm|[u\u00B5]?S)$", RegexOptions.IgnoreCase)]
    private static partial Regex NotVoltage();

    [GeneratedRegex(@"\bunits?[ :=]+([\p{L}]+)", RegexOptions.IgnoreCase)]
    private static partial Regex StatedUnit();
}
