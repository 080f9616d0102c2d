using System.Globalization;
using System.Text.RegularExpressions;
using EdgeWave.Recordings.Channels;
using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.Tables;

/// <summary>The tables of OpenBCI's GUI and of BrainFlow: a packet counter, the EEG in microvolts, and later an arrival time.</summary>
internal static partial class OpenBciLayout
{
    private const int CytonChannels = 8;
    private const int DaisyChannels = 16;
    private const int GanglionChannels = 4;

    /// <summary>Null if the table is neither program's.</summary>
    public static TableLayout? Of(TableShape shape)
    {
        int? timeColumn = Enumerable.Range(0, shape.Width).Where(column => HoldsUnixTimes(shape, column)).Cast<int?>().LastOrDefault();
        int? step = CounterStep(shape.Column(0));
        if (GuiTitle().IsMatch(shape.Titles))
        {
            Match stated = ChannelCount().Match(shape.Titles);
            int channels = stated.Success ? int.Parse(stated.Groups[1].Value, CultureInfo.InvariantCulture) : CytonChannels;
            return Build(shape, "OpenBCI GUI text", channels, TableLayout.RateIn(shape.Titles), timeColumn, step);
        }

        // BrainFlow names neither columns nor board, but each board has its time stamp in another column.
        bool hasNames = shape.Above.Any(cells => cells.Length >= shape.Width && cells.Any(cell => cell.Any(char.IsLetter)));
        return (timeColumn, step) switch
        {
            _ when hasNames || shape.Width > timeColumn + 2 => null,
            (22, _) => Build(shape, "BrainFlow CSV", CytonChannels, 250, timeColumn, step),
            (30, _) => Build(shape, "BrainFlow CSV", DaisyChannels, step == 1 ? 250 : 125, timeColumn, step),
            (13, _) => Build(shape, "BrainFlow CSV", GanglionChannels, 200, timeColumn, step),
            _ => null,
        };
    }

    private static TableLayout Build(TableShape shape, string format, int channels, double? rateHz, int? timeColumn, int? counterStep)
    {
        if (channels < 1 || channels >= shape.Width)
        {
            throw new BadInputException($"{shape.Path}: its header counts {channels} channels, but its rows hold {shape.Width - 1} numbers after the counter");
        }

        // Version 5.0 of the GUI has a row of zeros where the names belong.
        int first = shape.Rows.Count > 1 && shape.Rows[0].Cells.All(cell => shape.Numbers.Number(cell) == 0) ? 1 : 0;
        bool isCyton = channels is CytonChannels or DaisyChannels;
        double stamp = timeColumn is { } column ? shape.Column(column)[first] : double.NaN;
        double unitSeconds = stamp > 1e11 ? 1e-3 : 1;
        string LabelOf(int input) => isCyton ? CytonPositions.Usual[input] : $"EXG Channel {input}";
        SignalColumn[] signals = [.. Enumerable.Range(0, channels).Select(input => new SignalColumn(input + 1, LabelOf(input), VoltageUnits.Microvolts))];
        return new TableLayout(format, shape.Rows[first].Line, signals)
        {
            RateHz = rateHz ?? throw new BadInputException($"{shape.Path}: its header has no '%Sample Rate' line"),
            TimeColumn = timeColumn,
            TimeUnitSeconds = unitSeconds,
            CounterStep = isCyton ? counterStep : null,
            MostCells = shape.Rows.Max(row => row.Cells.Length),
            Start = LocalTime(TableLayout.DateOf(stamp * unitSeconds), shape.Rows[first].Cells),
            HasArrivalTimes = true,
            HasAssumedLabels = isCyton,
        };
    }

    private static bool HoldsUnixTimes(TableShape shape, int column) => 2 * shape.Cells(column).Count(cell => shape.Numbers.Number(cell) is > 1e9 and < 1e13) > shape.Rows.Count;

    /// <summary>1, or 2 with a Daisy, if the counter mostly rises by that; null if it does not count.</summary>
    private static int? CounterStep(double[] counters)
    {
        double[] steps = [.. counters.Zip(counters.Skip(1), (before, after) => after - before)];
        return Enumerable.Range(1, 2).Cast<int?>().FirstOrDefault(step => 2 * steps.Count(found => found == step) > steps.Length);
    }

    // The GUI also writes the wall clock's time, which gives the time zone.
    private static DateTime? LocalTime(DateTime? universal, string[] cells)
    {
        if (universal is not { } time || cells.Select(CellNumbers.ClockSeconds).FirstOrDefault(seconds => seconds is not null) is not { } wallClock)
        {
            return universal;
        }

        double hoursAhead = Math.IEEERemainder(wallClock - time.TimeOfDay.TotalSeconds, TimeSpan.SecondsPerDay) / TimeSpan.SecondsPerHour;
        return time.AddHours(Math.Round(hoursAhead * 4) / 4);
    }

    [GeneratedRegex(@"%\s*OpenBCI\s+Raw", RegexOptions.IgnoreCase)]
    private static partial Regex GuiTitle();

    [GeneratedRegex(@"Number\s+of\s+channels\s*=\s*([0-9]{1,9})", RegexOptions.IgnoreCase)]
    private static partial Regex ChannelCount();
}
