using System.Text.RegularExpressions;
using EdgeWave.Recordings.Rows;
using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.Tables;

/// <summary>The columns of a table that keep time or count packets, under any header or none.</summary>
internal sealed partial class TimeColumns
{
    // Over fewer rows, or in the midst of the signals, a drifting input could pass for a clock.
    private const int FewestRisingRows = 32;
    private const int MostSizesOfStep = 8;
    private const double RegularShare = 0.8;

    private readonly TableShape _shape;
    private readonly TableHeader _header;

    public TimeColumns(TableShape shape, TableHeader header, IReadOnlyList<int> columns)
    {
        (_shape, _header) = (shape, header);
        int[] others = [.. columns.Where(column => !header.NamesElectrode(column))];
        int[] counters = [.. others.Where(column => !IsDeclaredTime(column) && (CounterName().IsMatch(header[column]) || CountsPackets(column)))];
        int[] times = [.. others.Except(counters).Where(column => IsDeclaredTime(column) || Rises(column, isAtEdge: column == 0 || column == columns[^1]))];
        All = [.. times, .. counters];
        Counter = counters.Select(column => CounterIn(shape, column)).FirstOrDefault(counter => counter is not null);

        // A time for each sample beats the arrival times beside it, and a time with a date beats one without.
        Clock = times.OrderBy(column => Steps(shape, column).All(step => step <= 0))
            .ThenBy(column => UnitOf(column) is null && Steps(shape, column).All(step => step == 1))
            .ThenBy(column => !Steps(shape, column).All(step => step > 0))
            .ThenBy(column => !IsDeclaredTime(column))
            .ThenBy(column => IsTimeOfDay(shape, column))
            .Select(column => new Clock(column, UnitOf(column)) { IsTimeOfDay = IsTimeOfDay(shape, column) })
            .FirstOrDefault();
        Start = times.Select(column => RowLayout.DateOf(shape.Column(column)[0] * (UnitOf(column) ?? 1))).FirstOrDefault(start => start is not null);
    }

    public IReadOnlyList<int> All { get; }

    public Clock? Clock { get; }

    public PacketCounter? Counter { get; }

    public DateTime? Start { get; }

    public static bool IsClock(TableShape shape, int column) => 2 * shape.Cells(column).Count(cell => CellNumbers.ClockSeconds(cell) is not null) > shape.Cells(column).Count();

    public static bool IsTimeOfDay(TableShape shape, int column) => IsClock(shape, column) && shape.Column(column).All(seconds => seconds is not >= TimeSpan.SecondsPerDay);

    /// <summary>Seconds in the unit of a column of Unix times; null if it holds none.</summary>
    public static double? UnixUnit(TableShape shape, int column)
    {
        double[] values = [.. shape.Cells(column).Select(cell => shape.Numbers.Number(cell) ?? double.NaN)];
        return new double?[] { 1, 1e-3, 1e-6, 1e-9 }.FirstOrDefault(unit => 2 * values.Count(value => value * unit is > 1e9 and < 4e9) > values.Length
            && values.Where(value => value * unit > 1e9).Select(value => value * unit).ToArray() is [var first, .., var last] && last >= first && last - first < Limits.MaxSeconds);
    }

    /// <summary>The counter in a column that mostly rises by 1, or by 2 as with a Daisy; null if it does not.</summary>
    public static PacketCounter? CounterIn(TableShape shape, int column)
    {
        double[] steps = Steps(shape, column);
        double[] values = [.. shape.Column(column).Where(double.IsFinite)];
        int step = Enumerable.Range(1, 2).FirstOrDefault(size => steps.Length > 1 && steps.Count(found => found == size) >= RegularShare * steps.Length);
        bool wraps = steps.Any(found => found < 0);
        return step == 0 ? null : new PacketCounter(column, step, wraps ? (int)Math.Min(values.Max() - values.Min() + step, int.MaxValue) : null);
    }

    private static double[] Steps(TableShape shape, int column)
    {
        double[] values = [.. shape.Column(column).Where(double.IsFinite)];
        return [.. values.Zip(values.Skip(1), (before, after) => after - before)];
    }

    [GeneratedRegex(
        @"^(t|s|ms|us|secs?|seconds|millis|micros|elapsed|date|zeit|temps|tiempo|tempo)([\W_]|$)|^\W*time|timestamp|datetime|[\W_]time([\W_]|$)", RegexOptions.IgnoreCase)]
    private static partial Regex TimeName();

    [GeneratedRegex(@"^(n|no|nr|id|idx|row|frame|(sample|packet)s?([ _]?(index|number|num|no|id))?|index|counter|unnamed.*)\.?$", RegexOptions.IgnoreCase)]
    private static partial Regex CounterName();

    [GeneratedRegex(@"(?<!\p{L})([mun\u00B5\u03BC]?s(ecs?)?|(milli|micro|nano)?seconds|millis|micros|min(utes)?)(?!\p{L})", RegexOptions.IgnoreCase)]
    private static partial Regex TimeUnit();

    private bool IsDeclaredTime(int column) => TimeName().IsMatch(_header[column]) || IsClock(_shape, column) || UnixUnit(_shape, column) is not null;

    // Steps of 2 that never wrap are milliseconds at 500 Hz.
    private bool CountsPackets(int column) => CounterIn(_shape, column) is { Step: 1 } or { Period: not null };

    private bool Rises(int column, bool isAtEdge)
    {
        double[] steps = Steps(_shape, column);
        bool isEven = steps.Length > 1 && steps.Average() is > 0 and double mean && steps.All(step => step > 0.5 * mean && step < 1.5 * mean);
        bool neverFalls = steps.Length >= FewestRisingRows && steps.All(step => step >= 0) && steps.Count(step => step > 0) > 2;
        return (column == 0 && isEven) || (neverFalls && (isAtEdge || steps.DistinctBy(step => Math.Round(step, 6)).Count() <= MostSizesOfStep));
    }

    private double? UnitOf(int column) => IsClock(_shape, column) ? 1 : TimeUnit().Match(_header[column]).Value.ToLowerInvariant() switch
    {
        "" => UnixUnit(_shape, column),
        ['n', ..] => 1e-9,
        ['u' or '\u00B5' or '\u03BC', ..] or ['m', 'i', 'c', ..] => 1e-6,
        ['m', 'i', 'n', ..] => 60,
        ['m', ..] => 1e-3,
        _ => 1,
    };
}
