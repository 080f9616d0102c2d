using System.Numerics;
using System.Runtime.InteropServices;
using EdgeWave.Core.Classifier;
using EdgeWave.Core.Features;

namespace EdgeWave.Training.Detector;

/// <summary>The floating-point twin of the core's classifier, with its gradient.</summary>
/// <remarks>No library here trains one network shared by channels under a top-two pooling, and it is small enough to write out.</remarks>
internal sealed class Network(InputScale scale)
{
    public const int Units = ClassifierModel.Units;

    // The parameters lie in rows of one value per unit: a row per input, then these.
    public const int OutputRow = ClassifierModel.InputCount;
    public const int BiasRow = OutputRow + 1;

    /// <summary>Only its first value is used.</summary>
    public const int OutputBiasRow = BiasRow + 1;

    public const int ParameterCount = (OutputBiasRow + 1) * Units;

    private readonly float[] _hidden = new float[(Core.Sampling.MaxChannels + 1) * Units];
    private readonly float[] _jitter = new float[Feature.InContext];
    private int _highest;
    private int _second;

    public float[] Parameters { get; } = new float[ParameterCount];

    public InputScale Scale => scale;

    /// <summary>A network that never sees a seizure.</summary>
    public static Network Silent()
    {
        var network = new Network(InputScale.Unit());
        Row(network.Parameters, OutputBiasRow)[0] = -20;
        return network;
    }

    public static Span<float> Row(float[] rows, int row) => rows.AsSpan(row * Units, Units);

    /// <summary>Shifts each feature at random, by a given spread, in the moments scored from now on.</summary>
    public void Jitter(Random chance, float spread)
    {
        for (int i = 0; i < _jitter.Length; i++)
        {
            _jitter[i] = scale.Gains[Feature.PerChannel + i] == 0 ? 0 : spread * MathF.Sqrt(12) * (chance.NextSingle() - 0.5f);
        }
    }

    /// <summary>The log-odds of a seizure.</summary>
    public float Score(Moment moment)
    {
        int channels = moment.ChannelCount;
        Span<float> shared = Row(_hidden, channels), outputs = Row(Parameters, OutputRow);
        Row(Parameters, BiasRow).CopyTo(shared);
        for (int i = 0; i < Feature.InContext; i++)
        {
            AddScaled(shared, Row(Parameters, Feature.PerChannel + i), ContextInput(moment, i));
        }

        float highest = float.NegativeInfinity, second = highest;
        for (int channel = 0; channel < channels; channel++)
        {
            Span<float> hidden = Row(_hidden, channel);
            shared.CopyTo(hidden);
            for (int i = 0; i < Feature.PerChannel; i++)
            {
                AddScaled(hidden, Row(Parameters, i), OwnInput(moment, channel, i));
            }

            float score = 0;
            for (int unit = 0; unit < Units; unit++)
            {
                score += float.MaxNative(hidden[unit], 0) * outputs[unit];
            }

            if (score > highest)
            {
                (second, _second, highest, _highest) = (highest, _highest, score, channel);
            }
            else if (score > second)
            {
                (second, _second) = (score, channel);
            }
        }

        (second, _second) = channels == 1 ? (highest, _highest) : (second, _second);
        return Row(Parameters, OutputBiasRow)[0] + ((highest + second) / 2);
    }

    /// <summary>Adds the gradient of the moment just scored, times the loss's slope at that score.</summary>
    public void AddGradient(Moment moment, float slope, float[] gradient)
    {
        Row(gradient, OutputBiasRow)[0] += slope;
        Span<float> outputs = Row(Parameters, OutputRow), own = stackalloc float[Units], shared = stackalloc float[Units];
        foreach (int channel in (ReadOnlySpan<int>)[_highest, _second])
        {
            Span<float> hidden = Row(_hidden, channel), outputGradient = Row(gradient, OutputRow);
            for (int unit = 0; unit < Units; unit++)
            {
                float share = hidden[unit] > 0 ? slope / 2 : 0;
                outputGradient[unit] += share * hidden[unit];
                own[unit] = share * outputs[unit];
            }

            AddScaled(shared, own, 1);
            for (int i = 0; i < Feature.PerChannel; i++)
            {
                AddScaled(Row(gradient, i), own, OwnInput(moment, channel, i));
            }
        }

        AddScaled(Row(gradient, BiasRow), shared, 1);
        for (int i = 0; i < Feature.InContext; i++)
        {
            AddScaled(Row(gradient, Feature.PerChannel + i), shared, ContextInput(moment, i));
        }
    }

    private static void AddScaled(Span<float> sums, ReadOnlySpan<float> values, float factor)
    {
        Span<Vector4> to = MemoryMarshal.Cast<float, Vector4>(sums);
        ReadOnlySpan<Vector4> from = MemoryMarshal.Cast<float, Vector4>(values);
        for (int i = 0; i < to.Length; i++)
        {
            to[i] += from[i] * factor;
        }
    }

    private float ContextInput(Moment moment, int i) => scale.Standardise(Feature.PerChannel + i, moment.Inputs[i]) + _jitter[i];

    private float OwnInput(Moment moment, int channel, int i) => scale.Standardise(i, moment.Inputs[Feature.InContext + (channel * Feature.PerChannel) + i]) + _jitter[i];
}
