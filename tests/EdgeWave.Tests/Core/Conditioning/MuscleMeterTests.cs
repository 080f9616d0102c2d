using EdgeWave.Core;
using EdgeWave.Core.Conditioning;

namespace EdgeWave.Tests.Core.Conditioning;

public class MuscleMeterTests
{
    private const double Microvolts = 1000;

    [Theory]
    [InlineData(3, 0, 0.005)]
    [InlineData(9.7, 0, 0.11)]
    [InlineData(27, 0.7, 1)]
    [InlineData(33, 0.7, 1)]
    [InlineData(50, 0, 0.005)]
    [InlineData(60, 0, 0.005)]
    [InlineData(51, 0, 0.06)]
    [InlineData(61.2, 0, 0.08)]
    [InlineData(81, 1.5, 2.1)]
    public void It_passes_muscle_and_neither_EEG_nor_mains(double hertz, double leastGain, double mostGain) =>
        Assert.InRange(Gain(hertz, isLost: _ => false), leastGain, mostGain);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    public void Lost_frames_do_not_turn_mains_into_muscle(int inARow) => Assert.InRange(Gain(60, frame => frame % 41 >= 41 - inARow), 0, 0.005);

    // On an offset of 100 mV, as an electrode may have.
    private static double Gain(double hertz, Func<int, bool> isLost)
    {
        var frontEnd = new FrontEnd(1);
        for (int frame = 0, lost = 0; frame < 4 * Sampling.FramesPerSecond; frame++)
        {
            if (isLost(frame))
            {
                lost++;
                continue;
            }

            if (lost > 0)
            {
                frontEnd.Skip(lost);
            }

            lost = 0;
            frontEnd.Push([DetectorBench.Counts(100_000 + (Microvolts * Math.Sin(1 + (Math.Tau * hertz * frame / Sampling.FramesPerSecond))))], 0);
        }

        return frontEnd.Muscle.LevelOf(0) / (2 / Math.PI * DetectorBench.Counts(Microvolts));
    }
}
