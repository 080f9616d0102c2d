using System.Globalization;
using System.Text.RegularExpressions;
using EdgeWave.Recordings.Channels;
using EdgeWave.Recordings.Rows;
using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.Tables;

/// <summary>The tables of OpenBCI's GUI and of BrainFlow: a packet counter, the EEG in microvolts, and later an arrival time.</summary>
internal static partial class OpenBciLayout
{
    private const int CytonChannels = 8;
    private const int DaisyChannels = 16;
    private const int GanglionChannels = 4;
    private const int GanglionHz = 200;
    private const int CounterPeriod = 256;

    // The accelerometer follows the EEG, and reads less than this in g.
    private const double MostAcceleration = 16;

    /// <summary>Null if the table is of none of OpenBCI's boards.</summary>
    public static TableLayout? Of(TableShape shape)
    {
        int[] columns = [.. Enumerable.Range(0, shape.Width)];
        int? unixColumn = columns.Where(column => TimeColumns.UnixUnit(shape, column) is not null).Cast<int?>().LastOrDefault();
        int? wallColumn = columns.Where(column => TimeColumns.IsClock(shape, column)).Cast<int?>().LastOrDefault();
        int? step = TimeColumns.CounterIn(shape, 0)?.Step;

        // A spreadsheet rounds the Unix times, and may leave the formatted ones alone.
        int TicksIn(int? column) => column is { } index ? shape.Column(index).Distinct().Count() : 0;
        Clock? clock = unixColumn is { } unix && TicksIn(unix) >= TicksIn(wallColumn) ? new Clock(unix, TimeColumns.UnixUnit(shape, unix)) { IsArrival = true }
            : wallColumn is { } wall ? new Clock(wall, 1) { IsArrival = true, IsTimeOfDay = TimeColumns.IsTimeOfDay(shape, wall) } : null;

        // BrainFlow names neither columns nor board, but each board has its time stamp in another column.
        (int Channels, double RateHz)? board = unixColumn switch
        {
            22 => (CytonChannels, 250),
            30 => (DaisyChannels, step == 1 ? 250 : 125),
            13 => (GanglionChannels, GanglionHz),
            _ => null,
        };
        int named = shape.Above.Select(cells => cells.Count(InputName().IsMatch)).LastOrDefault();
        if (GuiTitle().IsMatch(shape.Titles) || (named > 0 && shape.Above[^1] is [_, string second, ..] && InputName().IsMatch(second)))
        {
            int beforeTimes = Math.Min(unixColumn ?? shape.Width, wallColumn ?? shape.Width) - 1;
            double? statedHz = TableLayout.RateIn(shape.Titles);
            int[] counts = statedHz == GanglionHz && !HoldsEeg(shape, GanglionChannels + 1) ? [GanglionChannels] : [DaisyChannels, CytonChannels, GanglionChannels];
            return OfGui(shape, named > 0 ? named : board?.Channels ?? counts.FirstOrDefault(count => count <= beforeTimes, beforeTimes), statedHz, clock, step);
        }

        bool hasNames = shape.Above.Any(cells => cells.Length >= shape.Width && cells.Any(cell => cell.Any(char.IsLetter)));
        return board is (int channels, double rateHz) && !hasNames && shape.Width <= unixColumn + (wallColumn is null ? 2 : 3) && !HoldsEeg(shape, channels + 1)
            ? Build(shape, wallColumn is null ? "BrainFlow CSV" : "OpenBCI GUI text", channels, rateHz, clock, step)
            : null;
    }

    /// <summary>Older versions do not count their channels, and a header may be of another board than the rows.</summary>
    private static TableLayout OfGui(TableShape shape, int held, double? rateHz, Clock? clock, int? step)
    {
        Match count = ChannelCount().Match(shape.Titles);
        int stated = count.Success ? int.Parse(count.Groups[1].Value, CultureInfo.InvariantCulture) : held;
        bool holdsMore = stated < held && Enumerable.Range(stated + 1, held - stated).Any(column => HoldsEeg(shape, column));
        bool holdsFewer = stated > held && stated >= (clock?.Column ?? shape.Width);
        TableLayout layout = Build(shape, "OpenBCI GUI text", holdsMore || holdsFewer ? held : stated, rateHz, clock, step);
        return holdsMore || holdsFewer ? layout with { Rows = layout.Rows with { Warnings = [$"its header counts {stated} channels, but its rows hold {held}; those are read"] } } : layout;
    }

    private static bool HoldsEeg(TableShape shape, int column) => ColumnContent.Of(shape.Column(column)) is { IsWaveform: true, Peak: > MostAcceleration };

    private static TableLayout Build(TableShape shape, string format, int channels, double? rateHz, Clock? clock, int? counterStep)
    {
        if (channels < 1 || channels >= shape.Width)
        {
            throw new BadInputException($"{shape.Path}: its header counts {channels} channels, but its rows hold {shape.Width - 1} numbers after the counter");
        }

        SplitDecimals.Refuse(shape);

        // Version 5.0 of the GUI has a row of zeros where the names belong.
        int first = shape.Rows.Count > 1 && shape.Rows[0].Cells.All(cell => shape.Numbers.Number(cell) == 0) ? 1 : 0;
        bool isCyton = channels is CytonChannels or DaisyChannels;
        double stamp = clock is null ? double.NaN : shape.Column(clock.Column).ElementAtOrDefault(first) * clock.UnitSeconds!.Value;
        string LabelOf(int input) => isCyton ? CytonPositions.Usual[input] : $"EXG Channel {input}";
        var rows = new RowLayout(format, [.. Enumerable.Range(0, channels).Select(input => new SignalColumn(input + 1, LabelOf(input), VoltageUnits.Microvolts))])
        {
            RateHz = rateHz,
            Clock = clock,
            Counter = isCyton && counterStep is { } step ? new PacketCounter(0, step, shape.Column(0).Any(count => count >= CounterPeriod) ? null : CounterPeriod) : null,
            Start = LocalTime(RowLayout.DateOf(stamp), shape.Rows[first].Cells),
            AreInputs = true,
            HasAssumedLabels = isCyton,
        };
        return new TableLayout(rows, shape.Rows[first].Line, shape.Rows.Max(row => row.Cells.Length));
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

    [GeneratedRegex(@"^EXG\s+Channel\s+[0-9]+$", RegexOptions.IgnoreCase)]
    private static partial Regex InputName();

    [GeneratedRegex(@"Number\s+of\s+channels\s*=\s*([0-9]{1,9})", RegexOptions.IgnoreCase)]
    private static partial Regex ChannelCount();
}
