using EdgeWave.Core;
using EdgeWave.Core.Codebooks;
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
    [Theory]
    [InlineData(ModelKind.Personal, 3, 8, 2)]
    [InlineData(ModelKind.Personal, 3, 16, 2)]
    [InlineData(ModelKind.Preictal, 3, 16, 1)]
    [InlineData(ModelKind.Preictal, 6, 8, 2)]
    [InlineData(ModelKind.Preictal, 6, 16, 2)]
    [InlineData(ModelKind.Preictal, 9, 8, 2)]
    public void A_model_costs_what_training_says_in_short_steps_that_know_their_cost(ModelKind kind, int waveforms, int length, int stride)
    {
        ((int Claimed, long Counted)[][] seconds, long bytes) = Meter(ShapedModel.Of(kind, new CodebookShape(waveforms, length, stride)));
        int foretold = kind == ModelKind.Personal ? ScoringCost.OfSecond(4, 4, 1, waveforms, length, stride) : ScoringCost.OfSecond(2, 2, 2, waveforms, length, stride);
        long counted = seconds[^1].Sum(step => step.Counted);
        output.WriteLine($"{kind} {waveforms} x {length} / {stride}: {counted} a second, {foretold} foretold, {bytes} bytes, worst step {seconds.Max(steps => steps.Max(step => step.Counted))}");
        Assert.InRange((double)counted / foretold, 0.92, 1);
        Assert.InRange((double)counted / seconds[^1].Sum(step => step.Claimed), 0.92, 1);
        Assert.InRange(seconds.Max(steps => steps.Max(step => step.Counted)), 0, Stage.MaxStepInstructions);
        Assert.InRange(seconds.Max(steps => steps.Sum(step => step.Counted)), 0, CodebookStage.ShareInstructions);
        Assert.InRange(bytes, 1000, 5 * 1024);
    }

    [Fact]
    public void The_largest_personal_and_preictal_models_together_keep_to_the_share()
    {
        ((int Claimed, long Counted)[][] seconds, long bytes) = Meter(Largest());
        output.WriteLine($"both: {seconds.Max(steps => steps.Sum(step => step.Counted))} a second, {bytes} bytes");
        Assert.InRange(seconds.Max(steps => steps.Sum(step => step.Counted)), ScoringCost.MaxModel, CodebookStage.ShareInstructions);
    }

    [Fact]
    public void With_every_stage_on_and_both_models_loaded_the_whole_budget_holds_through_a_seizure()
    {
        byte[][] models = Largest();
        Cost cost = MeteredFirmware.Measure(() =>
        {
            var montage = EdgeWave.Core.Head.Montage.Wearable();
            var eeg = new SyntheticEeg(montage, 75, 1, Pattern.Of(PatternKind.TemporalSeizure, montage, 45, 30, 1));
            return Replayer.Run(eeg, new ReplayOptions(new DetectorSettings(Profile.Wearable, montage)) { Models = models }).Events.Count;
        });
        output.WriteLine($"{cost.BusiestPerSecond} a second, worst frame {cost.WorstFrame}, {cost.WorkingBytes} bytes");
        Assert.InRange(cost.Stages.Single(stage => stage.Name.StartsWith("codebook", StringComparison.Ordinal)).BusiestPerSecond, ScoringCost.MaxModel, CodebookStage.ShareInstructions);
        Assert.InRange(cost.BusiestPerSecond, 0, 500_000);
        Assert.InRange(cost.WorstFrame, 0, 3000);
        Assert.InRange(cost.WorkingBytes, 0, Budget.WorkingBytes);
        Assert.Equal(0, cost.BytesAllocatedAfterStart);
    }

    private static byte[][] Largest() => [ShapedModel.Of(ModelKind.Personal, new CodebookShape(3, 16, 2)), ShapedModel.Of(ModelKind.Preictal, new CodebookShape(6, 16, 2))];

    private static ((int Claimed, long Counted)[][] Seconds, long Bytes) Meter(params byte[][] models) => MeteredFirmware.Run(() =>
    {
        var bench = new StageBench(models);
        List<(int, long)[]> seconds = [];
        foreach (int second in bench.FrontEnd.Play([.. PlantedWearer.Recording(1).Select(channel => channel[..(8 * PlantedWearer.Rate)])]))
        {
            List<(int, long)> steps = [(0, MeteredFirmware.InstructionsOf(bench.Stage.Begin))];
            for (int claimed = -1; claimed != 0;)
            {
                long counted = MeteredFirmware.InstructionsOf(() => claimed = bench.Stage.Step());
                steps.Add((claimed, counted));
            }

            seconds.Add([.. steps]);
        }

        return (seconds.ToArray(), NanoHeap.BytesByOwner(bench.Stage).Values.Sum() - NanoHeap.BytesByOwner(new StageBench([]).Stage).Values.Sum());
    });
}
