using EdgeWave.Core;
using EdgeWave.Evaluation.Corpus;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;
using EdgeWave.Training.Detector.Augmentation;

namespace EdgeWave.Training.Detector;

/// <summary>Labelled recordings of many people, turned into the inputs of the wearable profile's classifier.</summary>
public sealed class DetectorCorpus
{
    internal const int FewestPatients = 2;

    // A piece of a recording and its copies are held in memory while their features are taken, and the donors throughout.
    private const double LongestPieceSeconds = 4 * TimeSpan.SecondsPerHour;
    private const int MostDonors = 400;

    private CrossValidation? _validation;

    private DetectorCorpus(OpenOptions opening, CatalogueEntry[] recordings, FeatureTrack[] tracks)
    {
        (Opening, Recordings, Tracks) = (opening, recordings, tracks);
        PatientsWithSeizures = tracks.Where(track => track.Variation == Variation.Original).GroupBy(track => track.Person.Patient)
            .Where(own => new TrainingSet(own).HasBothClasses).Select(own => own.Key).ToHashSet();
    }

    public IReadOnlyList<CatalogueEntry> Recordings { get; }

    public IReadOnlyList<string> Patients => [.. Recordings.Select(recording => recording.Patient).Distinct().Order(StringComparer.Ordinal)];

    internal IEnumerable<Person> People => Recordings.Select(Person.Of).Distinct();

    /// <summary>Those with a seizure that can be learnt from.</summary>
    internal IReadOnlySet<string> PatientsWithSeizures { get; }

    internal OpenOptions Opening { get; }

    internal IReadOnlyList<FeatureTrack> Tracks { get; }

    /// <summary>A recording that cannot be used is left out, with a warning.</summary>
    public static DetectorCorpus Of(IReadOnlyList<CatalogueEntry> recordings, OpenOptions opening, Action<string> warn, Action<double> progress)
    {
        CatalogueEntry[] calm = [.. recordings.Where(recording => recording.Seizures.Count == 0)];
        int donorCount = Math.Min(MostDonors, calm.Length);
        var donors = new Donors(Jobs.Run(donorCount, i => DonorOf(calm[(int)((long)i * calm.Length / donorCount)], opening), _ => { }).OfType<Donor>());

        Reading[] read = Jobs.Run(recordings.Count, i => Read(recordings[i], opening, donors, seed: i), progress);
        WarningSummary.Of(read.SelectMany(reading => reading.Warnings)).ToList().ForEach(warn);
        var corpus = new DetectorCorpus(opening, [.. read.Where(reading => reading.Tracks.Length > 0).Select(reading => reading.Recording)], [.. read.SelectMany(reading => reading.Tracks)]);
        int patients = corpus.PatientsWithSeizures.Count;
        return patients >= FewestPatients ? corpus : throw new BadInputException(
            $"too little to train a detector on: it takes two or more patients with a seizure after half a minute of background, and there are {patients}. For one wearer, use train personal");
    }

    /// <summary>The model file trained on everyone, with thresholds from cross-validation. The same recordings give the same model.</summary>
    public byte[] Train() => ClassifierFile.Of(Fit(_ => true), ThresholdChoice.Of(Validate(_ => { }).HeldOut, HasSeizures));

    /// <summary>Takes its time once.</summary>
    internal CrossValidation Validate(Action<double> progress) => _validation ??= new CrossValidation(this, progress);

    internal bool HasSeizures(Person person) => PatientsWithSeizures.Contains(person.Patient);

    internal Network Fit(Func<FeatureTrack, bool> isTrainedOn, InputChoice? inputs = null, int seed = 0) =>
        NetworkFit.Of(new TrainingSet(Tracks.Where(isTrainedOn), HasSeizures), inputs ?? InputChoice.Default, seed);

    private static Donor? DonorOf(CatalogueEntry recording, OpenOptions opening)
    {
        try
        {
            FrameSource source = FrameSource.Open(recording.Path, Profile.Wearable, opening);
            return source.DurationSeconds < Donor.ShortestSeconds
                ? null
                : new Donor(Person.Of(recording), Pieces.Of(source, [], Donor.LongestSeconds).First());
        }
        catch (BadInputException)
        {
            // Reading it for its own sake reports this.
            return null;
        }
    }

    private static Reading Read(CatalogueEntry recording, OpenOptions opening, Donors donors, int seed)
    {
        try
        {
            FrameSource source = FrameSource.Open(recording.Path, Profile.Wearable, opening);
            ILookup<bool, Seizure> byLateness = recording.Seizures.ToLookup(seizure => seizure.Onset >= source.DurationSeconds);
            Seizure[] seizures = [.. byLateness[false]];
            (var person, var random) = (Person.Of(recording), new Random(seed));
            return new Reading(
                recording with { Seizures = seizures },
                [.. Pieces.Of(source, seizures, LongestPieceSeconds).SelectMany(take => Copies.Of(take, donors, random)).Select(copy => FeatureTrack.Of(person, copy))],
                [.. source.Warnings, .. source.Recording.Notes, .. byLateness[true]
                    .Select(seizure => $"{recording.Path}: the seizure at {seizure.Onset:0.##} s lies after the recording's end, and is left out")]);
        }
        catch (BadInputException error)
        {
            return new Reading(recording, [], [LeftOut.Warning(recording, error)]);
        }
    }

    private sealed record Reading(CatalogueEntry Recording, FeatureTrack[] Tracks, IReadOnlyList<string> Warnings);
}
