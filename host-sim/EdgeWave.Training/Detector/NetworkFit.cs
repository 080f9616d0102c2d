using MathNet.Numerics.Distributions;

namespace EdgeWave.Training.Detector;

/// <summary>Fits a network by Adam, with a rate that falls to zero. Halfway it looks for its false alarms, and goes on with more of those.</summary>
internal sealed class NetworkFit
{
    private const int Steps = 4000;

    // Of each batch. Background is drawn four times as often as seizure, since a false alarm has all day to happen.
    private const int SeizuresPerBatch = 25;
    private const int BackgroundPerBatch = 103;
    private const int Batch = SeizuresPerBatch + BackgroundPerBatch;
    private const int FalseAlarmsPerBatch = 6;

    private const float FirstRate = 0.01f;
    private const float WeightDecay = 6e-4f;

    // In units of an input's spread. One draw serves all channels, as one wearer differs from the next on all of them.
    private const float Jitter = 0.05f;

    // A labelled seizure can show nothing on the scalp for many seconds. Such moments are let go, not learned by heart.
    private const float Forgiveness = 0.5f;

    private readonly Random _random;
    private readonly Network _network;
    private readonly float[] _gradient;
    private readonly float[] _momentum;
    private readonly float[] _energy;

    private NetworkFit(Network network, Random random)
    {
        (_network, _random) = (network, random);
        int count = network.Parameters.Length;
        (_gradient, _momentum, _energy) = (new float[count], new float[count], new float[count]);
        foreach (int row in Enumerable.Range(0, network.Inputs.Own.Length).Append(network.OutputRow))
        {
            foreach (ref float weight in Network.Row(network.Parameters, row))
            {
                weight = (float)Normal.Sample(random, 0, 0.1);
            }
        }

        Network.Row(network.Parameters, network.OutputBiasRow)[0] = -2;
    }

    public static Network Of(TrainingSet examples, InputChoice inputs, int seed)
    {
        var random = new Random(seed);
        Example[] seizure = TrainingSet.Draw(examples.Seizure, Steps * SeizuresPerBatch, random);
        Example[] background = TrainingSet.Draw(examples.Background, Steps * BackgroundPerBatch, random);
        var fit = new NetworkFit(new Network(inputs, InputScale.Of([.. seizure.Take(20 * SeizuresPerBatch), .. background.Take(20 * BackgroundPerBatch)])), random);
        for (int step = 0; step < Steps; step++)
        {
            if (step == Steps / 2)
            {
                Example[] falseAlarms = TrainingSet.Draw(fit.FalseAlarmsAmong(examples.Background), Steps / 2 * FalseAlarmsPerBatch, random);
                for (int i = 0; i < falseAlarms.Length; i++)
                {
                    background[((step + (i / FalseAlarmsPerBatch)) * BackgroundPerBatch) + (i % FalseAlarmsPerBatch)] = falseAlarms[i];
                }
            }

            fit.AddGradient(seizure.AsSpan(step * SeizuresPerBatch, SeizuresPerBatch), isSeizure: true);
            fit.AddGradient(background.AsSpan(step * BackgroundPerBatch, BackgroundPerBatch), isSeizure: false);
            fit.Descend(step);
        }

        Array.Clear(fit._network.Offsets);
        return fit._network;
    }

    private static float Belief(float score) => 1 / (1 + MathF.Exp(-score));

    /// <summary>The background in which the score has stayed high for some seconds, weighted by how high: one high second raises no alarm.</summary>
    private List<Example> FalseAlarmsAmong(List<Example> background)
    {
        const int Looks = 4, Apart = 2;
        const float Suspect = -1.5f;
        Array.Clear(_network.Offsets);
        float ScoreOf(Example example, int look) => _network.Score(example.Track.Montage, example.Track.Frames[Math.Max(0, example.Index - (look * Apart))]);
        return [.. background.Where((example, i) => i % 2 == 0 && ScoreOf(example, 0) > Suspect)
            .Select(example => (Example: example, Score: Enumerable.Range(0, Looks).Average(look => ScoreOf(example, look))))
            .Where(scored => scored.Score > Suspect)
            .Select(scored => scored.Example with { Weight = scored.Example.Weight * Belief(scored.Score) })];
    }

    private void AddGradient(ReadOnlySpan<Example> examples, bool isSeizure)
    {
        float[] offsets = _network.Offsets;
        foreach (Example example in examples)
        {
            for (int feature = 0; feature < offsets.Length; feature++)
            {
                offsets[feature] = Jitter * MathF.Sqrt(3) * ((2 * _random.NextSingle()) - 1);
            }

            float belief = Belief(_network.Score(example.Track.Montage, example.Frame));
            float slope = isSeizure ? (belief - 1) * MathF.Pow(belief + 1e-3f, Forgiveness) : belief;
            if (Math.Abs(slope) > 2e-3f)
            {
                _network.AddGradient(slope / Batch, _gradient);
            }
        }
    }

    private void Descend(int step)
    {
        const float MomentumDecay = 0.9f, EnergyDecay = 0.99f;
        float[] parameters = _network.Parameters, momentum = _momentum, energy = _energy;
        float rate = FirstRate * (1 - ((float)step / Steps)), energyFilled = 1 - MathF.Pow(EnergyDecay, step + 1);
        int weights = _network.BiasRow * Network.Units;
        for (int i = 0; i < parameters.Length; i++)
        {
            float slope = _gradient[i] + (i < weights ? WeightDecay * parameters[i] : 0);
            momentum[i] += (1 - MomentumDecay) * (slope - momentum[i]);
            energy[i] += (1 - EnergyDecay) * ((slope * slope) - energy[i]);

            // Decay alone would take unused weights down to denormals, which are slow.
            float moved = parameters[i] - (rate * momentum[i] / (MathF.Sqrt(energy[i] / energyFilled) + 1e-8f));
            parameters[i] = Math.Abs(moved) < 1e-10f ? 0 : moved;
            momentum[i] = Math.Abs(momentum[i]) < 1e-20f ? 0 : momentum[i];
            energy[i] = Math.Max(energy[i], 1e-24f);
        }

        Array.Clear(_gradient);
    }
}
