using System.Text.RegularExpressions;
using EdgeWave.Recordings.Channels;
using EdgeWave.Recordings.Rows;

namespace EdgeWave.Recordings.Tables;

/// <summary>Any CSV or TSV with a column for each signal, and perhaps a header, a row of units and a column of times.</summary>
internal static partial class PlainLayout
{
    public static TableLayout Of(TableShape shape)
    {
        var header = new TableHeader(shape);
        int[] all = [.. Enumerable.Range(0, Math.Max(shape.Width, header.Count))];
        int[] filled = Array.FindAll(all, column => HoldsValues(shape, column));

        // An input may be empty at first, and is then known by its name.
        bool IsInput(int column) => header.NamesElectrode(column) || (!ChannelLabel.NamesOtherSignal(header[column])
            && shape.Cells(column).All(cell => shape.Numbers.Number(cell) is not null) && filled.Any(other => ChannelLabel.AreOfAKind(header[other], header[column])));
        int[] columns = Array.FindAll(all, column => filled.Contains(column) || IsInput(column));
        var times = new TimeColumns(shape, header, columns);
        string commonUnit = StatedUnit().Match(shape.Titles).Groups[1].Value;
        int[] signals = [.. columns.Except(times.All).Where(column => !ChannelLabel.NamesDerivedValue(header[column]))];
        if (signals.Length == 0)
        {
            string derived = columns.Except(times.All).Any() ? ", only values such as band powers; record the raw EEG" : "";
            throw new BadInputException($"{shape.Path}: not an EEG recording: the table has no column of samples{derived}");
        }

        bool isTitled = signals.Length > 1 && header.TitledElectrodes.Count == signals.Length;
        SignalColumn Describe(int column) => Signal(column, isTitled && signals.Contains(column) ? header.TitledElectrodes[Array.IndexOf(signals, column)] : header[column], commonUnit);
        var rows = new RowLayout(shape.Separator == '\t' ? "TSV" : "CSV", [.. signals.Select(Describe)])
        {
            RateHz = TableLayout.RateIn(shape.Titles),
            Clock = times.Clock,
            Counter = times.Counter,
            Start = times.Start,
            LeftOut = [.. all.Except(signals).Where(column => column != times.Clock?.Column && (column < shape.Width || header[column].Length > 0)).Select(Describe)],
        };
        return new TableLayout(rows, shape.Rows[0].Line, Math.Max(header.Count, shape.Rows[0].Cells.Length));
    }

    private static bool HoldsValues(TableShape shape, int column) => 2 * shape.Column(column).Count(double.IsFinite) > shape.Cells(column).Count();

    private static SignalColumn Signal(int column, string name, string commonUnit)
    {
        Match match = UnitSuffix().Match(name.Replace('\uFF08', '(').Replace('\uFF09', ')'));
        (string label, string unit) = (match.Groups["label"].Value, match.Groups["unit"].Value);

        // Brackets after an electrode that hold no voltage are a remark, as in "T7 (left)".
        bool isUnit = VoltageUnits.MicrovoltsPer(unit) is not null || (match.Groups["bracket"].Success && NotVoltage().IsMatch(unit));
        bool isCommon = VoltageUnits.MicrovoltsPer(commonUnit) is not null || VoltageUnits.AreCounts(commonUnit);
        return isUnit ? new SignalColumn(column, label, unit) : new SignalColumn(column, name, isCommon ? commonUnit : "");
    }

    [GeneratedRegex(@"^(?<label>.+?)\s*(?:(?<bracket>[(\[])\s*(?<unit>[^()\[\]]+?)\s*[)\]]|[\s_/](?<unit>[^\s_/]+))$")]
    private static partial Regex UnitSuffix();

    [GeneratedRegex(@"^(%|g|deg.*|\u00B0.*|bpm|counts|mmHg|k?ohm|[u\u00B5]?S)$", RegexOptions.IgnoreCase)]
    private static partial Regex NotVoltage();

    [GeneratedRegex(@"(?<![a-z])units?[ :=]+([\p{L}]+)", RegexOptions.IgnoreCase)]
    private static partial Regex StatedUnit();
}
