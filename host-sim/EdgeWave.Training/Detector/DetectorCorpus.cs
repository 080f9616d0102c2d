using EdgeWave.Core;
using EdgeWave.Core.Features;
using EdgeWave.Evaluation.Corpus;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;

namespace EdgeWave.Training.Detector;

/// <summary>Labelled recordings of many people, turned into the inputs of the wearable profile's classifier.</summary>
public sealed class DetectorCorpus
{
    // A recording and its variations are held in memory while their features are taken.
    private const double LongestHours = 4;

    private DetectorCorpus(OpenOptions opening, CatalogueEntry[] recordings, FeatureTrack[] tracks) => (Opening, Recordings, Tracks) = (opening, recordings, tracks);

    public IReadOnlyList<CatalogueEntry> Recordings { get; }

    public IReadOnlyList<string> Patients => [.. Recordings.Select(recording => recording.Patient).Distinct().Order(StringComparer.Ordinal)];

    internal OpenOptions Opening { get; }

    internal IReadOnlyList<FeatureTrack> Tracks { get; }

    /// <summary>A recording that cannot be used is left out, with a warning.</summary>
    public static DetectorCorpus Of(IReadOnlyList<CatalogueEntry> recordings, OpenOptions opening, Action<string> warn, Action<double> progress)
    {
        (FeatureTrack[] Tracks, IReadOnlyList<string> Warnings)[] read = Jobs.Run(recordings.Count, i => Read(recordings[i], opening, seed: i), progress);
        read.SelectMany(recording => recording.Warnings).ToList().ForEach(warn);
        var corpus = new DetectorCorpus(opening, [.. recordings.Where((_, i) => read[i].Tracks.Length > 0)], [.. read.SelectMany(recording => recording.Tracks)]);
        int patients = corpus.Tracks.Where(track => track.Variation == Variation.Original).GroupBy(track => track.Patient).Count(own => new Lessons(own).HasBothClasses);
        return patients >= 2 ? corpus : throw new BadInputException(
            $"too little to train a detector on: it takes two or more patients with a seizure after half a minute of background, and there are {patients}. For one wearer, use train personal");
    }

    /// <summary>The model file trained on everyone. The same recordings give the same model.</summary>
    public byte[] Train() => ClassifierFile.Of(Fit(_ => true));

    /// <summary>The paper's band power and network are left out: measured, they add nothing.</summary>
    internal static bool IsUsedByDefault(int feature) => feature < Feature.PerChannel;

    internal Network Fit(Func<FeatureTrack, bool> isTrainedOn, Func<int, bool>? isFeatureUsed = null, int seed = 0) =>
        NetworkFit.Of(new Lessons(Tracks.Where(isTrainedOn)), isFeatureUsed ?? IsUsedByDefault, seed);

    private static (FeatureTrack[] Tracks, IReadOnlyList<string> Warnings) Read(CatalogueEntry recording, OpenOptions opening, int seed)
    {
        try
        {
            FrameSource source = FrameSource.Open(recording.Path, Profile.Wearable, opening);
            if (source.DurationSeconds > LongestHours * TimeSpan.SecondsPerHour)
            {
                throw new BadInputException($"it is longer than {LongestHours} hours; cut it up");
            }

            var take = new Take(source.Montage, source.ReadAll(), recording.Seizures);
            return ([.. new Variations(new Random(seed)).Of(take).Select(made => FeatureTrack.Of(recording.Patient, made.Variation, made.Take))], source.Warnings);
        }
        catch (BadInputException error)
        {
            return ([], [LeftOut.Warning(recording, error)]);
        }
    }
}
