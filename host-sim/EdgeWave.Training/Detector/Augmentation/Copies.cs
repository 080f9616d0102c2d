using EdgeWave.Recordings.Events;

namespace EdgeWave.Training.Detector.Augmentation;

/// <summary>All that is trained on of one recording.</summary>
internal static class Copies
{
    // Each round draws its copies anew.
    private const int Rounds = 2;

    private const double ShortestBackgroundSeconds = 70;
    private const double BackgroundSeconds = 300;

    // A long recording has variety enough of its own, and every copy costs as much time as the EEG itself.
    private const int MostBackgrounds = 2;
    private const double LongestSeizureSeconds = 120;

    private const double ShortestSeizureSeconds = 3;

    public static IEnumerable<Copy> Of(Take recording, Donors donors, Random random)
    {
        IEnumerable<Copy> seizures = recording.Seizures.Select((seizure, i) => WithLead(recording, seizure, i == 0 ? 0 : recording.Seizures[i - 1].End + TrainingSet.AftermathSeconds))
            .OfType<Take>().SelectMany(take => new SeizureCopies(take, donors, random).All());
        IEnumerable<Copy> backgrounds = Enumerable.Range(0, MostBackgrounds)
            .Select(i => (From: i * BackgroundSeconds, To: Math.Min((i + 1) * BackgroundSeconds, recording.BackgroundSeconds)))
            .Where(stretch => stretch.To - stretch.From > ShortestBackgroundSeconds)
            .SelectMany(stretch => new BackgroundCopies(recording.Between(stretch.From, stretch.To), donors, random).All(recording.Seizures.Count == 0));
        return Enumerable.Repeat(seizures.Concat(backgrounds), Rounds).SelectMany(copies => copies).Prepend(new Copy(Variation.Original, recording));
    }

    private static Take? WithLead(Take recording, Seizure seizure, double earliest)
    {
        double from = Math.Max(earliest, seizure.Onset - BackgroundSeconds);
        double seconds = Math.Min(Math.Min(seizure.Duration, LongestSeizureSeconds), recording.Seconds - seizure.Onset);
        return seizure.Onset - from < SeizureCopies.ShortestLeadSeconds || seconds < ShortestSeizureSeconds
            ? null
            : recording.Between(from, seizure.Onset + seconds) with { Seizures = [new Seizure(seizure.Onset - from, seconds)] };
    }
}
