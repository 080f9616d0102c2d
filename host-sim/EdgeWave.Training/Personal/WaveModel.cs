using EdgeWave.Training.Personal.Classifiers;
using EdgeWave.Training.Personal.Codebooks;
using EdgeWave.Training.Personal.Data;

namespace EdgeWave.Training.Personal;

/// <summary>A personal or preictal model in floating point.</summary>
internal sealed record WaveModel(Listener Listener, Codebook[] Codebooks, LinearScore Score, int BagWindows)
{
    /// <summary>Scores a bag from every <paramref name="step"/>th of the windows, which are in order of time.</summary>
    public ScoredBag[] ScoreBags(Window[] windows, int step)
    {
        Bag[] bags = Bag.Cut(windows, BagWindows, step);
        return [.. bags.Zip(Listener.Describe(Listener.Hear(windows), Codebooks, bags), (bag, features) => new ScoredBag(bag.Last, Score.Of(features)))];
    }
}
