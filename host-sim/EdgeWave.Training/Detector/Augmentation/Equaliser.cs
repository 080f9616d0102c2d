using EdgeWave.Core;
using EdgeWave.Sim.Synthetic;
using MathNet.Numerics.Distributions;

namespace EdgeWave.Training.Detector.Augmentation;

/// <summary>Changes the balance of a take's slow, middle and fast activity, in place.</summary>
internal static class Equaliser
{
    /// <summary>As another recorder would, with its own gain and filters: the look of a data set must say nothing.</summary>
    public static Take Tilted(this Take take, Random random)
    {
        double gain = random.Spanning(0.35, 2.8), slow = random.Spanning(0.5, 2), fast = random.Spanning(0.1, 1.5), cornerHz = random.Spanning(14, 40);
        foreach (float[] samples in take.Microvolts)
        {
            double own = gain * random.Spanning(0.8, 1.25);
            Apply(samples, 3, cornerHz, _ => (own * slow, own, own * fast));
        }

        return take;
    }

    /// <summary>The bands swell and fade, as between waking and sleep.</summary>
    public static Take Swelling(this Take take, Random random)
    {
        double[][] gains = [.. Enumerable.Range(0, 3).Select(_ => Swell(take.Microvolts[0].Length, random))];
        Array.ForEach(take.Microvolts, samples => Apply(samples, 4, 12, i => (gains[0][i], gains[1][i], gains[2][i])));
        return take;
    }

    /// <summary>Noisy electrodes or a tense scalp, all the time: that must not make the detector deaf.</summary>
    public static Take Hissing(this Take take, Random random)
    {
        double size = take.Level() * random.Spanning(0.5, 6), pole = PoleAt(random.Spanning(5, 60));
        foreach (float[] samples in take.Microvolts)
        {
            double slow = 0;
            for (int i = 0; i < samples.Length; i++)
            {
                double noise = size * ((2 * random.NextDouble()) - 1);
                slow += pole * (noise - slow);
                samples[i] += (float)(noise - slow);
            }
        }

        return take;
    }

    public static double PoleAt(double hertz) => 1 - Math.Exp(-Math.Tau * hertz / Sampling.FramesPerSecond);

    private static void Apply(float[] samples, double lowHz, double highHz, Func<int, (double Slow, double Middle, double Fast)> gainsAt)
    {
        double slowPole = PoleAt(lowHz), middlePole = PoleAt(highHz), offset = samples.Average(), slow = 0, middle = 0;
        for (int i = 0; i < samples.Length; i++)
        {
            double sample = samples[i] - offset;
            slow += slowPole * (sample - slow);
            middle += middlePole * (sample - slow - middle);
            (double Slow, double Middle, double Fast) gains = gainsAt(i);
            samples[i] = (float)((gains.Slow * slow) + (gains.Middle * middle) + (gains.Fast * (sample - slow - middle)));
        }
    }

    /// <summary>A gain that glides to a new level every half minute.</summary>
    private static double[] Swell(int frames, Random random)
    {
        double[] gains = new double[frames];
        double target = 1, gain = 1;
        for (int i = 0; i < frames; i++)
        {
            target = i % (30 * Sampling.FramesPerSecond) == 0 ? LogNormal.Sample(random, 0, 0.45) : target;
            gains[i] = gain += (target - gain) / Sampling.FramesPerSecond;
        }

        return gains;
    }
}
