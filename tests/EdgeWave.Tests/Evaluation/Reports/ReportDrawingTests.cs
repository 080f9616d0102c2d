using System.Text;
using EdgeWave.Core;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;
using EdgeWave.Core.Quality;
using EdgeWave.Evaluation.Reports;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Tests.Evaluation.Reports;

public class ReportDrawingTests
{
    private const int Day = 86_400;

    private static readonly Lazy<string> WorstDay = new(RenderWorstDay);

    [Theory]
    [InlineData(10, 35, 7, 1.0)]
    [InlineData(10, 700, 70, 1.0)]
    [InlineData(50, 35, 7, 0.0)]
    [InlineData(1, 35, 7, 0.707)]
    [InlineData(70, 35, 7, 0.707)]
    public void A_sine_on_a_large_offset_is_drawn_to_the_stated_scale_through_the_stated_filters(int hertz, double microvolts, int scale, double gain)
    {
        ReportPage page = PageOf(frame => 30_000 + (microvolts * Math.Sin(Math.Tau * hertz * frame / 250)));

        double[] heights = ReportPage.HeightsOf(Assert.Single(ReportPage.WithClass(page.Sections[0], "curve")));
        double mean = heights.Average(), drawnMicrovolts = Math.Sqrt(2 * heights.Average(y => (y - mean) * (y - mean))) / 3 * scale;
        Assert.Contains($"and {scale} µV/mm", page.Text);
        Assert.Contains($"{10 * scale} µV", page.Text);
        Assert.Equal(gain, drawnMicrovolts / microvolts, 0.03);
    }

    [Fact]
    public void A_negative_spike_points_up_at_its_time()
    {
        ReportPage page = PageOf(frame => frame == 12 * 250 ? -100 : 0);

        double[] heights = ReportPage.HeightsOf(ReportPage.WithClass(page.Sections[0], "curve")[0]);
        Assert.InRange(Array.IndexOf(heights, heights.Min()), 5 * 250, (5 * 250) + 1);
        Assert.Contains("10 s from 0:00:07", page.Text);
    }

    [Fact]
    public void Discharges_within_a_seizure_are_counted()
    {
        IEegSource eeg = EegSource.Of(new Montage([Electrodes.Find("C3")], [Electrodes.None]), [new float[20 * 250]]);
        var result = new ReplayResult(20, [new ReplayEvent(2, 15, SeizureKind.Generalized)], [new StateChange(0, "ok", null)])
        {
            Discharges = [new ReplayEvent(3, 4, SeizureKind.SpikeWave), new ReplayEvent(10, 3, SeizureKind.SpikeWave)],
        };

        var page = new ReportPage(Render(eeg, result, new DetectorTrace(1)));

        Assert.Equal("2", page.Fact("Spike-and-wave discharges"));
        Assert.Contains("Hour from", page.Text);
    }

    [Fact]
    public void A_day_of_noise_with_thousands_of_events_and_faults_stays_under_10_MB_and_lists_every_alarm()
    {
        Assert.InRange(Encoding.UTF8.GetByteCount(WorstDay.Value), 1_000_000, 9_500_000);

        var page = new ReportPage(WorstDay.Value);
        Assert.Equal(("288", "2592"), (page.Fact("Alarms"), page.Fact("Spike-and-wave discharges")));
        Assert.Contains("23:55:0023:55:05", page.Text);
        Assert.Contains($"drawn for {page.Sections.Length} of these 2880 events", page.Text);
    }

    [SkippableFact]
    public void That_day_opens_in_Chromium_with_nothing_on_the_console()
    {
        const string Canary = "canary.png";
        string chromium = Needs.Program("chromium");
        using var folder = new ScratchFolder();

        // The page's policy refuses the picture, which proves that the console is heard.
        File.WriteAllText(folder.PathOf("day.html"), WorstDay.Value.Replace("<footer>", $"<img src=\"{Canary}\"><footer>", StringComparison.Ordinal));
        Outcome outcome = Outcome.OfProcess(
            chromium, ["--headless", "--no-sandbox", "--enable-logging=stderr", $"--user-data-dir={folder.PathOf("profile")}", "--dump-dom", folder.PathOf("day.html")]);

        Assert.Contains("</footer>", outcome.Out);
        string[] messages = [.. outcome.Error.Split('\n').Where(line => line.Contains(":CONSOLE", StringComparison.Ordinal))];
        Assert.NotEmpty(messages);
        Assert.All(messages, message => Assert.Contains(Canary, message));
    }

    private static ReportPage PageOf(Func<int, double> microvolts)
    {
        var montage = new Montage([Electrodes.Find("C3")], [Electrodes.None]);
        IEegSource eeg = EegSource.Of(montage, [[.. Enumerable.Range(0, 20 * 250).Select(frame => (float)microvolts(frame))]]);
        var result = new ReplayResult(20, [new ReplayEvent(10, 2, SeizureKind.SpikeWave)], [new StateChange(0, "ok", null)]);
        return new ReportPage(Render(eeg, result, new DetectorTrace(1)));
    }

    private static string RenderWorstDay()
    {
        var chance = new Random(1);
        var trace = new DetectorTrace(8);
        trace.Seconds.AddRange(Enumerable.Range(0, Day).Select(at => new TracedSecond(at, 100 * chance.NextSingle(), 2, chance.Next(101), 0)));
        Array.ForEach(trace.Quality, changes => changes.AddRange(
            Enumerable.Range(1, Day / 10).Select(step => new QualityChange(10 * step, (ChannelQuality)chance.Next(6)))));
        trace.Alarms.Add(new AlarmEvidence(trace.Seconds[0], new double[8], new double[8]));
        ReplayEvent[] events = [.. Enumerable.Range(0, Day / 30).Select(index => index % 10 == 0
            ? new ReplayEvent(30 * index, 20, SeizureKind.Focal) { AlarmAt = (30 * index) + 5, Reason = AlarmReason.Classifier }
            : new ReplayEvent(30 * index, 3, SeizureKind.SpikeWave))];
        StateChange[] states = [.. Enumerable.Range(0, Day / 10)
            .Select(step => step % 2 == 0 ? new StateChange(10 * step, "ok", null) : new(10 * step, "fault", "flat"))];
        return Render(new LoudNoise(), new ReplayResult(Day, events, states) { Discharges = [.. events.Where(found => found.AlarmAt is null)] }, trace);
    }

    private static string Render(IEegSource eeg, ReplayResult result, DetectorTrace trace)
    {
        string[] labels = [.. Enumerable.Range(0, eeg.Montage.Count).Select(eeg.Montage.Label)];
        return new ReplayReport(
            new ReportSubject("test", eeg, labels, new DetectorSettings(Profile.Wearable, eeg.Montage)), new TracedReplay(result, trace)).Render();
    }

    /// <summary>Swings from limit to limit of its row, which takes the most bytes to draw.</summary>
    private sealed class LoudNoise : IEegSource
    {
        public Montage Montage { get; } = Montage.Wearable();

        public double DurationSeconds => Day;

        public IEnumerable<EegBlock> Blocks(double rateHz)
        {
            var chance = new Random(2);
            float[] noise = [.. Enumerable.Range(0, 2500).Select(_ => 100_000 * (chance.NextSingle() - 0.5f))];
            return Enumerable.Repeat(new EegBlock([.. Enumerable.Repeat(noise, Montage.Count)], noise.Length), Day / 10);
        }
    }
}
