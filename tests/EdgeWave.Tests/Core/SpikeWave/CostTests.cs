using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Head;
using EdgeWave.Core.SpikeWave;
using EdgeWave.Sim.Metering;
using EdgeWave.Training.SpikeWave;
using Xunit.Abstractions;

namespace EdgeWave.Tests.Core.SpikeWave;

/// <summary>Counts the IL instructions of the stage as compiled for nanoFramework, on 8 channels and with the largest model.</summary>
public class CostTests(ITestOutputHelper output)
{
    private const int Seconds = 32;

    [Theory]
    [InlineData("discharge at 2.5 Hz", 40_000)]
    [InlineData("discharge at 4 Hz", 40_000)]
    [InlineData("waves without spikes", 62_000)]
    [InlineData("rest", 5_000)]
    [InlineData("paper", 500_000)]
    public void The_stage_keeps_to_its_share_in_short_steps(string scene, int mostPerSecond)
    {
        (long[] steps, long bytes) = MeteredFirmware.Run(() => Meter(scene));
        long perSecond = steps.Sum() / (Seconds - 1);
        output.WriteLine($"{scene}: {perSecond} a second, worst step {steps.Max()}, {bytes} bytes");
        Assert.InRange(perSecond, 1000, mostPerSecond);
        Assert.InRange(steps.Max(), 0, 1200);
        Assert.InRange(bytes, 1000, 6 * 1024);
    }

    private static float[] PatternOf(string scene) => scene switch
    {
        "rest" => [],
        "waves without spikes" => Traces.Of(Seconds, seconds => 100 * Math.Sin(Math.Tau * 3 * seconds)),
        "discharge at 4 Hz" => new SyntheticDischarge { Seconds = Seconds, FirstRateHz = 4, LastRateHz = 4, Microvolts = 500 }.Render(),
        _ => new SyntheticDischarge { Seconds = Seconds, FirstRateHz = 2.5, LastRateHz = 2.5 }.Render(),
    };

    private static (long[] Steps, long Bytes) Meter(string scene)
    {
        var frontEnd = new FrontEnd(8);
        var stage = new SpikeWaveStage(Montage.Wearable(), frontEnd, scene == "paper" ? SpikeWaveChecks.None : SpikeWaveChecks.Spread);
        short[] words = DefaultNeighbours.Words();
        var largest = new NeighbourTable([.. words, .. words[^((NeighbourTable.MaxRows - 128) * NeighbourTable.RowWords)..]]);
        Assert.Equal(EdgeWave.Core.Models.ModelProblem.None, stage.Load(new SpikeWaveModel(largest).ToFile()));
        List<long> steps = [];
        foreach (int second in frontEnd.Play(Traces.Noise(8, Seconds).With(PatternOf(scene), 0)))
        {
            stage.Begin();
            for (bool hasMore = true; hasMore;)
            {
                steps.Add(MeteredFirmware.WorkOf(() => hasMore = stage.Step()).Instructions);
            }
        }

        return ([.. steps], NanoHeap.BytesByOwner(stage)["Core.SpikeWave"]);
    }
}
