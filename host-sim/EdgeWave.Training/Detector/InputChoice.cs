using EdgeWave.Core.Features;

namespace EdgeWave.Training.Detector;

/// <summary>The features that a network reads of each channel, and of the head.</summary>
internal sealed record InputChoice(int[] Own, int[] Head)
{
    /// <summary>Size is left out, so that a recorder's gain has no say. It, and the head's mean of a trend, mostly help a network to tell data sets apart.</summary>
    public static InputChoice Default { get; } = new(
        [.. Enumerable.Range(0, Feature.Count).Except([Feature.Size, Feature.PbiExcess, Feature.Connection])],
        [.. Enumerable.Range(0, Feature.Lopsidedness + 1).Except([Feature.Size, Feature.RhythmFrequency]), Feature.MuscleShare,
            Feature.SlowLineLengthRise, Feature.LineLengthLopsidedness, Feature.Likeness]);

    /// <summary>In the order of the network's rows.</summary>
    public IEnumerable<int> All => Own.Concat(Head);

    public int Count => Own.Length + Head.Length;

    public InputChoice Without(params int[] features) => new([.. Own.Except(features)], [.. Head.Except(features)]);

    public InputChoice With(int feature) => new([.. Own, feature], [.. Head, feature]);

    public InputChoice WithOfHead(params int[] features) => new(Own, [.. Head, .. features]);
}
