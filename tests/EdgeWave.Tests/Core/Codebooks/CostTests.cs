using EdgeWave.Core;
using EdgeWave.Core.Codebooks;
using EdgeWave.Core.Head;
using EdgeWave.Core.Models;
using EdgeWave.Sim.Metering;
using EdgeWave.Sim.Replay;
using EdgeWave.Sim.Synthetic;
using EdgeWave.Tests.Training.Personal;
using EdgeWave.Training.Personal.Codebooks;
using EdgeWave.Training.SpikeWave;
using Xunit.Abstractions;

namespace EdgeWave.Tests.Core.Codebooks;

/// <summary>Counts the IL instructions of the firmware as compiled for nanoFramework.</summary>
public class CostTests(ITestOutputHelper output)
{
    private const int Share = 60_000;

    [Theory]
    [InlineData(ModelKind.Personal, 3, 8, 2)]
    [InlineData(ModelKind.Personal, 3, 16, 2)]
    [InlineData(ModelKind.Preictal, 3, 16, 1)]
    [InlineData(ModelKind.Preictal, 6, 8, 2)]
    [InlineData(ModelKind.Preictal, 6, 16, 2)]
    [InlineData(ModelKind.Preictal, 9, 8, 2)]
    public void A_model_takes_the_short_steps_that_training_says(ModelKind kind, int waveforms, int length, int stride)
    {
        (long[][] seconds, long bytes) = Meter(ShapedModel.Of(kind, new CodebookShape(waveforms, length, stride)));
        int foretold = kind == ModelKind.Personal ? ScoringSteps.OfSecond(4, 4, 1, waveforms, length, stride) : ScoringSteps.OfSecond(2, 2, 2, waveforms, length, stride);
        output.WriteLine($"{kind} {waveforms} x {length} / {stride}: {seconds[^1].Sum()} a second in {seconds[^1].Length} steps, {foretold} foretold, {bytes} bytes");
        Assert.InRange(seconds[^1].Length, foretold - 1, foretold + 1);
        Assert.InRange((double)seconds[^1].Sum() / (foretold * StepCosts.CodebookStage), 0.7, 1.1);
        Assert.InRange(seconds.Max(steps => steps.Max()), 0, 1000);
        Assert.InRange(seconds.Max(steps => steps.Sum()), 0, Share);
        Assert.InRange(bytes, 1000, 5 * 1024);
    }

    [Fact]
    public void The_largest_personal_and_preictal_models_together_keep_to_the_share()
    {
        (long[][] seconds, long bytes) = Meter(Largest());
        output.WriteLine($"both: {seconds.Max(steps => steps.Sum())} a second, {bytes} bytes");
        Assert.InRange(seconds.Max(steps => steps.Sum()), Share * 3 / 4, Share);
    }

    [Theory]
    [InlineData(Wiring.Bipolar)]
    [InlineData(Wiring.Referential)]
    public void With_every_stage_on_and_both_models_loaded_and_the_EEG_streaming_the_whole_budget_holds_through_a_seizure(Wiring wiring)
    {
        byte[][] models = Largest(wiring);
        Cost cost = MeteredFirmware.Measure(() =>
        {
            var montage = Montage.Of(wiring);
            var eeg = new SyntheticEeg(montage, 75, 1, Pattern.Of(PatternKind.TemporalSeizure, montage, 45, 30, 1));
            return Replayer.Run(eeg, new ReplayOptions(new DetectorSettings(Profile.Wearable, montage) { Wiring = wiring }) { Models = models, Streams = true }).Events.Count;
        });
        output.WriteLine($"{cost.BusiestPerSecond} a second, worst frame {cost.WorstFrame}, {cost.WorkingBytes} bytes");
        output.WriteLine(string.Join(", ", cost.Stages.Select(stage => $"{stage.Name} {stage.InWorstFrame}")));
        Assert.InRange(cost.Stages.Single(stage => stage.Name.StartsWith("codebook", StringComparison.Ordinal)).BusiestPerSecond, Share * 3 / 4, Share);
        Assert.InRange(cost.BusiestPerSecond, 0, 600_000);
        Assert.InRange(cost.GarbageBytesPerSecond, 0, Budget.GarbageBytesPerSecond);
        Assert.InRange(cost.WorstFrame, 0, 3000);
        Assert.InRange(cost.WorkingBytes, 0, Budget.WorkingBytes);
        Assert.Equal(0, cost.BytesAllocatedAfterStart);
    }

    [Fact]
    public void A_personal_model_goes_on_listening_while_the_detector_is_in_doubt()
    {
        HashSet<int> doubtful = [];

        // About what the device leaves of a frame, on average. The spike-and-wave check may still take a second or three.
        var bench = new DetectorBench { Allowance = 1500 };
        bench.Detector.LoadModel(Largest()[0]);
        bench.OnRevision = detector => _ = detector.IsInDoubt && doubtful.Add(detector.Trace.Second);

        bench.Play(DetectorBench.Synthetic(90, (PatternKind.TemporalSeizure, 60, 30)));

        Assert.InRange(doubtful.Count, 3, 30);
        Assert.InRange(bench.Detector.SecondsCutShort, 0, 3);
    }

    internal static byte[][] Largest(Wiring wiring = Wiring.Bipolar) =>
        [ShapedModel.Of(ModelKind.Personal, new CodebookShape(3, 16, 2), wiring), ShapedModel.Of(ModelKind.Preictal, new CodebookShape(6, 16, 2), wiring)];

    private static (long[][] Seconds, long Bytes) Meter(params byte[][] models) => MeteredFirmware.Run(() =>
    {
        var bench = new StageBench(models);
        List<long[]> seconds = [];
        foreach (int second in bench.FrontEnd.Play([.. PlantedWearer.Recording(1).Select(channel => channel[..(8 * PlantedWearer.Rate)])]))
        {
            List<long> steps = [];
            bench.Stage.Begin();
            for (bool hasMore = true; hasMore;)
            {
                steps.Add(MeteredFirmware.WorkOf(() => hasMore = bench.Stage.Step()).Instructions);
            }

            seconds.Add([.. steps]);
        }

        return (seconds.ToArray(), NanoHeap.BytesByOwner(bench.Stage).Values.Sum() - NanoHeap.BytesByOwner(new StageBench([]).Stage).Values.Sum());
    });
}
