namespace EdgeWave.Training.Detector.Augmentation;

/// <summary>A few minutes of a seizure-free recording, to mix with other people's EEG.</summary>
internal sealed record Donor(Person Person, Take Take)
{
    public const double ShortestSeconds = 120;
    public const double LongestSeconds = 300;

    public double Level { get; } = Take.Level();
}

internal sealed class Donors(IEnumerable<Donor> donors)
{
    private readonly ILookup<int, Donor[]> _setsByChannels =
        donors.GroupBy(donor => (donor.Take.Montage.Count, donor.Person.Set)).ToLookup(set => set.Key.Count, set => set.ToArray());

    /// <summary>One with this many channels, each set being as likely as the next; null if there is none.</summary>
    public Donor? Draw(int channelCount, Random random)
    {
        Donor[][] sets = [.. _setsByChannels[channelCount]];
        return sets.Length == 0 ? null : random.GetItems(sets[random.Next(sets.Length)], 1)[0];
    }
}
