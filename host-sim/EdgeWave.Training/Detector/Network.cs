using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using EdgeWave.Core;
using EdgeWave.Core.Classifier;
using EdgeWave.Core.Features;
using EdgeWave.Core.Head;

namespace EdgeWave.Training.Detector;

/// <summary>The floating-point twin of the core's classifier and its pooling, with its gradient. One thread at a time may use it.</summary>
/// <remarks>No library here trains one network shared by channels under this pooling, and it is small enough to write out.</remarks>
internal sealed class Network(InputChoice inputs, InputScale scale)
{
    public const int Units = ClassifierModel.Units;

    private const float LeaderShare = HeadScore.LeaderPercent / 100f;
    private const int HeadRow = Sampling.MaxChannels;

    // Scores are ranked by the core's own code, in integers fine enough to leave no ties.
    private const float RankUnit = 1 << 16;

    private readonly Dictionary<Montage, (Field Field, int[] Ranks)> _fields = [];
    private readonly float[] _hidden = new float[(HeadRow + 1) * Units];
    private readonly float[] _standardised = new float[(HeadRow + 1) * Feature.Count];
    private readonly float[] _scores = new float[Sampling.MaxChannels];
    private int _leader;
    private int _support;

    public InputChoice Inputs => inputs;

    public InputScale Scale => scale;

    /// <summary>Rows of one value per unit: a row per input, then the three below.</summary>
    public float[] Parameters { get; } = new float[(inputs.Count + 3) * Units];

    public int OutputRow => inputs.Count;

    public int BiasRow => OutputRow + 1;

    /// <summary>Only its first value is used.</summary>
    public int OutputBiasRow => OutputRow + 2;

    /// <summary>Added to each standardised feature, of all channels alike.</summary>
    public float[] Offsets { get; } = new float[Feature.Count];

    /// <summary>A network that never sees a seizure, and for which the core works out every feature of the head.</summary>
    public static Network Silent()
    {
        var network = new Network(new InputChoice([], [.. Enumerable.Range(0, Feature.Count)]), InputScale.Unit());
        Row(network.Parameters, network.OutputBiasRow)[0] = -20;
        return network;
    }

    public static Span<float> Row(float[] rows, int row) => rows.AsSpan(row * Units, Units);

    /// <summary>The log-odds of a seizure, before the frame's penalty.</summary>
    public float Score(Montage montage, FeatureFrame frame)
    {
        if (!_fields.TryGetValue(montage, out (Field Field, int[] Ranks) pooling))
        {
            _fields[montage] = pooling = (new Field(montage), new int[montage.Count]);
        }

        Accumulate(frame.Head, inputs.Head, inputs.Own.Length, Row(Parameters, BiasRow), HeadRow);
        Span<Vector256<float>> outputs = Vectors(Row(Parameters, OutputRow));
        for (int channel = 0; channel < montage.Count; channel++)
        {
            if ((frame.Channels >> channel & 1) != 0)
            {
                Span<Vector256<float>> hidden = Accumulate(frame.Of(channel), inputs.Own, 0, Row(_hidden, HeadRow), channel);
                _scores[channel] = Vector256.Sum((Rectified(hidden[0]) * outputs[0]) + (Rectified(hidden[1]) * outputs[1]) + (Rectified(hidden[2]) * outputs[2]));
                pooling.Ranks[channel] = (int)(_scores[channel] * RankUnit);
            }
        }

        pooling.Field.Find(pooling.Ranks, frame.Channels);
        (_leader, _support) = (pooling.Field.Leader, pooling.Field.Support);
        return Row(Parameters, OutputBiasRow)[0] + (LeaderShare * _scores[_leader]) + ((1 - LeaderShare) * _scores[_support]);
    }

    /// <summary>Adds the gradient of the frame just scored, times the loss's slope at that score.</summary>
    public void AddGradient(float slope, float[] gradient)
    {
        Row(gradient, OutputBiasRow)[0] += slope;
        Span<float> outputs = Row(Parameters, OutputRow), outputGradient = Row(gradient, OutputRow), own = stackalloc float[Units], shared = stackalloc float[Units];
        foreach ((int channel, float share) in (ReadOnlySpan<(int, float)>)[(_leader, LeaderShare), (_support, 1 - LeaderShare)])
        {
            Span<float> hidden = Row(_hidden, channel);
            for (int unit = 0; unit < Units; unit++)
            {
                float passed = hidden[unit] > 0 ? slope * share : 0;
                outputGradient[unit] += passed * hidden[unit];
                shared[unit] += own[unit] = passed * outputs[unit];
            }

            AddOuterProduct(gradient, 0, Standardised(channel, inputs.Own.Length), own);
        }

        AddOuterProduct(gradient, inputs.Own.Length, Standardised(HeadRow, inputs.Head.Length), shared);
        AddOuterProduct(gradient, BiasRow, [1], shared);
    }

    // The 24 units are three vectors.
    private static Span<Vector256<float>> Vectors(Span<float> values) => MemoryMarshal.Cast<float, Vector256<float>>(values);

    private static Vector256<float> Rectified(Vector256<float> sums) => Vector256.MaxNative(sums, Vector256<float>.Zero);

    private static void AddOuterProduct(float[] rows, int firstRow, ReadOnlySpan<float> byRow, Span<float> byUnit)
    {
        Span<Vector256<float>> to = Vectors(rows.AsSpan(firstRow * Units)), from = Vectors(byUnit);
        for (int row = 0; row < byRow.Length; row++)
        {
            to[3 * row] += from[0] * byRow[row];
            to[(3 * row) + 1] += from[1] * byRow[row];
            to[(3 * row) + 2] += from[2] * byRow[row];
        }
    }

    private Span<float> Standardised(int row, int count) => _standardised.AsSpan(row * Feature.Count, count);

    private Span<Vector256<float>> Accumulate(ReadOnlySpan<sbyte> features, int[] chosen, int firstRow, Span<float> start, int into)
    {
        Span<Vector256<float>> weights = Vectors(Parameters.AsSpan(firstRow * Units)), sums = Vectors(start);
        (Vector256<float> first, Vector256<float> second, Vector256<float> third) = (sums[0], sums[1], sums[2]);
        Span<float> values = Standardised(into, chosen.Length), means = scale.Means, gains = scale.Gains, offsets = Offsets;
        for (int i = 0; i < chosen.Length; i++)
        {
            int feature = chosen[i];
            float value = values[i] = ((features[feature] - means[feature]) * gains[feature]) + offsets[feature];
            first += weights[3 * i] * value;
            second += weights[(3 * i) + 1] * value;
            third += weights[(3 * i) + 2] * value;
        }

        sums = Vectors(Row(_hidden, into));
        (sums[0], sums[1], sums[2]) = (first, second, third);
        return sums;
    }
}
