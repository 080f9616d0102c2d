using System.Text.Json;
using EdgeWave.Core.Conditioning;
using EdgeWave.Core.SpikeWave;
using EdgeWave.Training.SpikeWave;
using Xunit.Abstractions;

namespace EdgeWave.Tests.Core.SpikeWave;

/// <summary>The integers against PyWavelets, SciPy and scikit-learn, on real windows of rest and of seizures.</summary>
public class OracleTests(ITestOutputHelper output)
{
    // Fitting by maximum likelihood is slow, so only every twentieth window is transformed and fitted.
    private const int FittedEvery = 20;

    // A window that spans under 10 µV is a dead channel, where the rounding to whole counts shows.
    private const int LeastCounts = EdgeWave.Core.Sampling.CountsPerMillivolt / 100;

    private static readonly NeighbourTable Table = new(DefaultNeighbours.Words());
    private static readonly Lazy<int[][]> Windows = new(CollectWindows);
    private static readonly Lazy<JsonElement> Answer = new(Ask);

    private static int[][] Fitted => [.. Windows.Value.Where((_, i) => i % FittedEvery == 0)];

    [SkippableFact]
    public void The_float_transform_is_that_of_PyWavelets()
    {
        double decibels = Answer.Value.GetProperty("pywaveletsDecibels").GetDouble();
        output.WriteLine($"worst window: {decibels:F1} dB");
        Assert.InRange(decibels, 50, 200);
    }

    [SkippableFact]
    public void The_coefficients_of_every_window_are_within_40_dB_of_the_float_transform()
    {
        double[] decibels = [.. Fitted.Zip(Read<double[]>("coefficients"), (window, expected) =>
        {
            var transform = new MorletTransform();
            transform.Begin(window, WindowFeatures.SegmentStart);
            while (transform.Step())
            {
            }

            return 10 * Math.Log10(expected.Sum(value => value * value) / expected.Zip(transform.Coefficients, (a, b) => (a - b) * (a - b)).Sum());
        }).Order()];
        output.WriteLine($"{decibels.Length} windows: worst {decibels[0]:F1} dB, median {decibels[decibels.Length / 2]:F1} dB");
        Assert.InRange(decibels[0], 40, 200);
    }

    [SkippableFact]
    public void The_scale_is_within_5_percent_of_SciPys_on_half_the_windows_and_15_on_nine_in_ten()
    {
        double[] errors = [.. Fitted.Zip(Read<double>("scales"), (window, expected) => Math.Abs((FeaturesOf(window).Scale / expected) - 1))];
        double within5 = errors.Average(error => error <= 0.05 ? 1 : 0), within15 = errors.Average(error => error <= 0.15 ? 1 : 0);
        output.WriteLine($"{errors.Length} windows: {within5:P1} within 5 %, {within15:P1} within 15 %");
        Assert.InRange(within5, 0.5, 1);
        Assert.InRange(within15, 0.9, 1);
    }

    [SkippableFact]
    public void The_variance_and_median_are_NumPys() => Assert.All(Fitted.Zip(Read<double>("variances"), Read<double>("medians")), sample =>
    {
        (int[] window, double variance, double median) = sample;
        WindowFeatures features = FeaturesOf(window);
        Assert.Equal(variance, features.Variance, 0.02 * variance);
        Assert.Equal(median, features.Median, 0.02 * Math.Sqrt(variance));
    });

    [SkippableFact]
    public void The_vote_is_scikit_learns_on_99_percent_of_windows()
    {
        bool[] expected = Read<bool>("votes");
        double same = Windows.Value.Zip(expected, (window, vote) => Example.Of(window, false, 0).VotesIn(Table) >= NeighbourVote.Majority == vote)
            .Average(agrees => agrees ? 1 : 0);
        output.WriteLine($"{expected.Length} windows, {expected.Count(vote => vote)} voted discharges: {same:P2} the same");
        Assert.InRange(expected.Count(vote => vote), 0.2 * expected.Length, 0.8 * expected.Length);
        Assert.InRange(same, 0.99, 1);
    }

    private static T[] Read<T>(string name) => Answer.Value.GetProperty(name).Deserialize<T[]>();

    private static WindowFeatures FeaturesOf(int[] window)
    {
        var features = new WindowFeatures();
        features.Begin(window);
        while (features.Step())
        {
        }

        return features;
    }

    private static int[][] CollectWindows() =>
    [
        .. RealEeg.Volunteers.Select(volunteer => volunteer.Cut(0, 240)).Concat(RealEeg.All("chbmit", "*_s1.edf")).SelectMany(recording =>
        {
            var frontEnd = new FrontEnd(recording.Length);
            return frontEnd.Play(recording).Select(second => frontEnd.Window.Channels[second % 7][..FrontEnd.WindowSamples]).Skip(1);
        }).Where(window => window.Max() - window.Min() >= LeastCounts),
    ];

    private static JsonElement Ask() => Oracle.Ask("spike_wave.py", new
    {
        segments = Fitted.Select(window => window[WindowFeatures.SegmentStart..]),
        rows = Table.Words[NeighbourTable.HeaderWords..].Chunk(NeighbourTable.RowWords),
        queries = Windows.Value.Select(window => FeaturesOf(window).Logarithms
            .Select((logarithm, feature) => logarithm * Table.Words[1 + feature] / (double)(1 << NeighbourTable.GainBits))),
    });
}
