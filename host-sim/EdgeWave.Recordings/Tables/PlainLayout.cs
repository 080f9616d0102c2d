using System.Text.RegularExpressions;
using EdgeWave.Recordings.Channels;
using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.Tables;

/// <summary>Any CSV or TSV with a column for each signal, and perhaps a header, a row of units and a column of times.</summary>
internal static partial class PlainLayout
{
    public static TableLayout Of(TableShape shape)
    {
        var header = new TableHeader(shape);
        int[] columns = [.. Enumerable.Range(0, Math.Max(shape.Width, header.Count)).Where(column => HoldsValues(shape, column) || NamesElectrode(header[column]))];
        int[] counters = [.. columns.Where(column => CounterName().IsMatch(header[column]))];

        // A first column that rises evenly is the time under any name, but one that is called so comes first.
        int[] times =
        [
            .. columns.Where(column => TimeName().IsMatch(header[column]) || IsClock(shape, column)),
            .. columns.Except(counters).Where(column => column == 0 && RisesEvenly(shape.Column(column))),
        ];
        int[] signals = [.. columns.Except(times).Except(counters)];
        if (signals.Length == 0)
        {
            throw new BadInputException($"{shape.Path}: not an EEG recording: the table has no column of samples");
        }

        string commonUnit = StatedUnit().Match(shape.Titles).Groups[1].Value;
        SignalColumn Describe(int column, int number) => Signal(column, header[column].Length > 0 ? header[column] : $"Ch{number + 1}", commonUnit);
        var layout = new TableLayout(shape.Separator == '\t' ? "TSV" : "CSV", shape.Rows[0].Line, [.. signals.Select(Describe)])
        {
            RateHz = TableLayout.RateIn(shape.Titles),
            MostCells = Math.Max(header.Count, shape.Rows[0].Cells.Length),
        };
        if (times is not [int time, ..])
        {
            return layout;
        }

        double? unitSeconds = IsClock(shape, time) ? 1 : SecondsIn(header[time]);
        return layout with { TimeColumn = time, TimeUnitSeconds = unitSeconds, Start = TableLayout.DateOf(shape.Column(time)[0] * (unitSeconds ?? 1)) };
    }

    private static bool NamesElectrode(string name) => ChannelLabel.Parse(0, name).Positive is not null;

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
