using EdgeWave.Core.Features;
using MathNet.Numerics.Distributions;

namespace EdgeWave.Training.Detector;

/// <summary>Fits a network by Adam, with a rate that falls to zero.</summary>
internal static class NetworkFit
{
    private const int Steps = 3500;
    private const int Batch = 128;
    private const float FirstRate = 0.01f;
    private const float WeightDecay = 2e-4f;

    // In units of an input's spread. One draw serves all channels, as one wearer differs from the next on all of them.
    private const float Jitter = 0.2f;

    // A labelled seizure can show nothing on the scalp for many seconds. Such moments are let go, not learned by heart.
    private const float Forgiveness = 0.3f;

    public static Network Of(Lessons lessons, Func<int, bool> isFeatureUsed, int seed)
    {
        var chance = new Random(seed);
        (Moment Moment, bool IsSeizure)[] drawn = lessons.Draw(Steps * Batch, chance);
        Network network = Start(InputScale.Of([.. drawn.Take(20 * Batch).Select(lesson => lesson.Moment)], isFeatureUsed), chance);
        float[] gradient = new float[Network.ParameterCount], momentum = new float[Network.ParameterCount], energy = new float[Network.ParameterCount];
        for (int step = 0; step < Steps; step++)
        {
            Array.Clear(gradient);
            foreach ((Moment moment, bool isSeizure) in drawn.AsSpan(step * Batch, Batch))
            {
                network.Jitter(chance, Jitter);
                float belief = 1 / (1 + MathF.Exp(-network.Score(moment)));
                float slope = isSeizure ? (belief - 1) * MathF.Pow(belief + 1e-3f, Forgiveness) : belief;
                if (Math.Abs(slope) > 1e-4f)
                {
                    network.AddGradient(moment, slope / Batch, gradient);
                }
            }

            Descend(network.Parameters, gradient, momentum, energy, step);
        }

        network.Jitter(chance, 0);
        return network;
    }

    private static Network Start(InputScale scale, Random chance)
    {
        var network = new Network(scale);
        for (int unit = 0; unit < Network.Units; unit++)
        {
            for (int input = 0; input < Feature.PerChannel; input++)
            {
                Network.Row(network.Parameters, input)[unit] = (float)Normal.Sample(chance, 0, 0.1);
            }

            Network.Row(network.Parameters, Network.OutputRow)[unit] = (float)Normal.Sample(chance, 0, 0.1);
        }

        Network.Row(network.Parameters, Network.OutputBiasRow)[0] = -2;
        return network;
    }

    private static void Descend(float[] parameters, float[] gradient, float[] momentum, float[] energy, int step)
    {
        const float MomentumDecay = 0.9f, EnergyDecay = 0.99f;
        float rate = FirstRate * (1 - ((float)step / Steps)), energyFilled = 1 - MathF.Pow(EnergyDecay, step + 1);
        for (int i = 0; i < parameters.Length; i++)
        {
            float slope = gradient[i] + (i < Network.BiasRow * Network.Units ? WeightDecay * parameters[i] : 0);
            momentum[i] += (1 - MomentumDecay) * (slope - momentum[i]);
            energy[i] += (1 - EnergyDecay) * ((slope * slope) - energy[i]);

            // Decay alone would take unused weights down to denormals, which are slow.
            float moved = parameters[i] - (rate * momentum[i] / (MathF.Sqrt(energy[i] / energyFilled) + 1e-8f));
            parameters[i] = Math.Abs(moved) < 1e-10f ? 0 : moved;
            momentum[i] = Math.Abs(momentum[i]) < 1e-20f ? 0 : momentum[i];
            energy[i] = Math.Max(energy[i], 1e-24f);
        }
    }
}
