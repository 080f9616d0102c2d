using EdgeWave.Core.SpikeWave;

namespace EdgeWave.Training.SpikeWave;

/// <summary>A labelled window's features, as the device computes them, and the fold that holds it out.</summary>
internal sealed record Example(int[] Logarithms, bool IsDischarge, int Fold)
{
    public int LogVariance => Logarithms[1];

    public static Example Of(int[] window, bool isDischarge, int fold)
    {
        var features = new WindowFeatures();
        features.Begin(window);
        while (features.Step())
        {
        }

        return new Example(features.Logarithms, isDischarge, fold);
    }

    public int VotesIn(NeighbourTable table)
    {
        var vote = new NeighbourVote();
        vote.Begin(table, Logarithms);
        while (vote.Step())
        {
        }

        return vote.Votes;
    }
}
