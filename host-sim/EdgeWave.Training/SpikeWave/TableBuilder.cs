using EdgeWave.Core.SpikeWave;
using MathNet.Numerics.Statistics;

namespace EdgeWave.Training.SpikeWave;

/// <summary>Chooses the rows of a neighbour table.</summary>
internal static class TableBuilder
{
    private const int RowsPerClass = 64;
    private const int AddedRowsPerClass = (NeighbourTable.MaxRows / 2) - RowsPerClass;

    // What one standard deviation of a feature measures on the table's scale.
    private const int UnitsPerDeviation = 128;

    // In the units of Log2: half a doubling. A feature that hardly varies must not be blown up.
    private const double LeastDeviation = 128;

    /// <summary>A new table, with each feature scaled by its standard deviation.</summary>
    public static NeighbourTable Build(IReadOnlyList<Example> examples)
    {
        Example[] rows = Choose(examples, RowsPerClass);
        IEnumerable<short> gains = Enumerable.Range(0, WindowFeatures.Count)
            .Select(feature => rows.Select(row => (double)row.Logarithms[feature]).PopulationStandardDeviation())
            .Select(deviation => (short)Math.Round((UnitsPerDeviation << NeighbourTable.GainBits) / Math.Max(deviation, LeastDeviation)));
        return Append(new NeighbourTable([NeighbourTable.LayoutVersion, .. gains]), rows);
    }

    /// <summary>The default table, with a wearer's discharges and as much of their background.</summary>
    public static NeighbourTable Personalize(IReadOnlyList<Example> examples) => Append(
        new NeighbourTable(DefaultNeighbours.Words()),
        Choose(examples, Math.Min(AddedRowsPerClass, examples.Count(example => example.IsDischarge))));

    // Evenly spaced quantiles of the variance cover a class better than as many windows drawn by chance.
    private static Example[] Choose(IReadOnlyList<Example> examples, int perClass) =>
    [
        .. examples.GroupBy(example => example.IsDischarge).OrderBy(group => group.Key).SelectMany(group =>
        {
            Example[] sorted = [.. group.OrderBy(example => example.LogVariance)];
            int count = Math.Min(perClass, sorted.Length);
            return Enumerable.Range(0, count).Select(i => sorted[((2 * i) + 1) * sorted.Length / (2 * count)]);
        }),
    ];

    private static NeighbourTable Append(NeighbourTable table, Example[] rows)
    {
        // In sorted order nearly every row would displace a neighbour, which doubles what the device spends on the search.
        new Random(rows.Length).Shuffle(rows);
        return new NeighbourTable(
        [
            .. table.Words,
            .. rows.SelectMany(row => row.Logarithms
                .Select((logarithm, feature) => (short)table.Coordinate(feature, logarithm))
                .Append((short)(row.IsDischarge ? 1 : 0))),
        ]);
    }
}
