using EdgeWave.Core;
using EdgeWave.Sim.Synthetic;

namespace EdgeWave.Training.SpikeWave;

/// <summary>A made-up spike-and-wave discharge, whose rate, shape and size are drawn from the ranges of clinical descriptions.</summary>
internal sealed record SyntheticDischarge
{
    public double Seconds { get; init; } = 7;

    public double FirstRateHz { get; init; } = 3.2;

    /// <summary>An absence slows as it goes on.</summary>
    public double LastRateHz { get; init; } = 2.8;

    /// <summary>From peak to peak.</summary>
    public double Microvolts { get; init; } = 300;

    /// <summary>The spike is a Gaussian with this standard deviation; its base is about four times as wide.</summary>
    public double SpikeSeconds { get; init; } = 0.016;

    public double SpikeOverWave { get; init; } = 1;

    /// <summary>The trough that follows the spike, as a share of it.</summary>
    public double Trough { get; init; } = 0.4;

    /// <summary>A smaller spike 60 ms before the main one, as a share of it.</summary>
    public double SecondSpike { get; init; }

    /// <summary>The wave is half a sine from this share of the cycle to its end.</summary>
    public double WaveStart { get; init; } = 0.2;

    /// <summary>Fixes how the cycles differ from each other.</summary>
    public int Seed { get; init; }

    public static SyntheticDischarge Draw(Random chance)
    {
        // Not Chance.Spanning, whose last bits differ: the default table must come out the same.
        double Spanning(double low, double high) => Math.Exp(chance.Between(Math.Log(low), Math.Log(high)));

        double rateHz = chance.Between(2.5, 4.2);
        return new SyntheticDischarge
        {
            FirstRateHz = rateHz,
            LastRateHz = Math.Max(2.2, rateHz * chance.Between(0.75, 1)),
            Microvolts = Spanning(80, 800),
            SpikeSeconds = chance.Between(0.010, 0.028),
            SpikeOverWave = Spanning(0.4, 1.6),
            Trough = chance.Between(0, 0.8),
            SecondSpike = chance.Next(4) == 0 ? 0.6 : 0,
            WaveStart = chance.Between(0.1, 0.25),
            Seed = chance.Next(),
        };
    }

    /// <summary>One channel at 250 Hz, in microvolts about zero.</summary>
    public float[] Render()
    {
        const double Rate = Sampling.FramesPerSecond;
        const double SpikeLeadSeconds = 0.12;
        var chance = new Random(Seed);
        double Varied(double share) => 1 + (share * ((2 * chance.NextDouble()) - 1));

        double[] shape = new double[(int)(Seconds * Rate)];
        for (double spikeAt = SpikeLeadSeconds, cycle; spikeAt < Seconds; spikeAt += cycle)
        {
            cycle = Varied(0.07) / double.Lerp(FirstRateHz, LastRateHz, spikeAt / Seconds);
            double spike = SpikeOverWave * Varied(0.35), wave = Varied(0.2);
            for (int i = (int)((spikeAt - SpikeLeadSeconds) * Rate); i < Math.Min(shape.Length, (spikeAt + cycle) * Rate); i++)
            {
                double time = (i / Rate) - spikeAt;
                shape[i] += (spike * Spike(time)) + (wave * Math.Sin(Math.PI * Math.Max(0, ((time / cycle) - WaveStart) / (1 - WaveStart))));
            }
        }

        double mean = shape.Average(), gain = Microvolts / (shape.Max() - shape.Min());
        return [.. shape.Select(value => (float)((value - mean) * gain))];
    }

    private static double Bell(double deviations) => Math.Exp(-deviations * deviations / 2);

    private double Spike(double seconds) =>
        Bell(seconds / SpikeSeconds) - (Trough * Bell(((seconds / SpikeSeconds) - 2.2) / 1.5)) + (SecondSpike * Bell((seconds + 0.06) / SpikeSeconds));
}
