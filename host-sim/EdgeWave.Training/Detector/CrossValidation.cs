using EdgeWave.Evaluation.Corpus;
using EdgeWave.Training.Detector.Augmentation;

namespace EdgeWave.Training.Detector;

/// <summary>A network that was trained without some people.</summary>
/// <param name="Set">The set that they make up, if it is left out whole.</param>
/// <param name="Patients">Their names. One who is in two sets is left out of both.</param>
/// <param name="Network">Trained on everyone else.</param>
/// <param name="HeldOut">Their recordings, as it scores them.</param>
internal sealed record Fold(string? Set, IReadOnlySet<string> Patients, Network Network, HeldOutTrack[] HeldOut);

/// <summary>Trains without each patient and without each whole set in turn, which gives scores to choose thresholds from.</summary>
internal sealed class CrossValidation
{
    // With more patients than this, they are left out in groups.
    private const int MostPatientFolds = 24;

    private readonly DetectorCorpus _corpus;

    public CrossValidation(DetectorCorpus corpus, Action<double> progress)
    {
        _corpus = corpus;
        IEnumerable<(string? Set, HashSet<string> Patients)> sets = corpus.People.GroupBy(person => person.Set)
            .Select(set => ((string?)set.Key, Patients: set.Select(person => person.Patient).ToHashSet()))
            .Where(set => corpus.PatientsWithSeizures.Except(set.Patients).Count() >= DetectorCorpus.FewestPatients);
        (string? Set, HashSet<string> Patients)[] groups = [.. Deal(corpus, MostPatientFolds).Select(patients => ((string?)null, patients)), .. sets];
        Folds = Jobs.Run(groups.Length, i => FoldOf(groups[i].Set, groups[i].Patients), progress);

        // A new wearer is like a new set more than like a new person. The seizures are too few to do without a whole set of them.
        HeldOut = [.. Folds.Where(fold => fold.Set is null || !fold.Patients.Overlaps(corpus.PatientsWithSeizures)).OrderBy(fold => fold.Set is null)
            .SelectMany(fold => fold.HeldOut).DistinctBy(held => held.Track, ReferenceEqualityComparer.Instance)];
    }

    public IReadOnlyList<Fold> Folds { get; }

    /// <summary>Each recording once.</summary>
    public IReadOnlyList<HeldOutTrack> HeldOut { get; }

    /// <summary>Deals everyone into groups, those with seizures first and in the given order, so that no group takes two while another has none.</summary>
    public static IEnumerable<HashSet<string>> Deal(DetectorCorpus corpus, int mostGroups, IEnumerable<string>? order = null)
    {
        int groups = Math.Min(mostGroups, corpus.PatientsWithSeizures.Count);
        return (order ?? corpus.Patients).OrderBy(patient => !corpus.PatientsWithSeizures.Contains(patient)).Index()
            .GroupBy(patient => patient.Index % groups, patient => patient.Item).Select(group => group.ToHashSet());
    }

    /// <summary>The fold's model file. Its thresholds owe nothing to the scores of those whom it leaves out.</summary>
    public byte[] ModelOf(Fold fold) =>
        ClassifierFile.Of(fold.Network, ThresholdChoice.Of(HeldOut.Where(held => !fold.Patients.Contains(held.Track.Person.Patient)), _corpus.HasSeizures));

    private Fold FoldOf(string? set, HashSet<string> patients)
    {
        Network network = _corpus.Fit(track => !track.Touches(person => patients.Contains(person.Patient)));
        return new Fold(set, patients, network, [.. _corpus.Tracks
            .Where(track => track.Variation == Variation.Original && patients.Contains(track.Person.Patient)).Select(track => new HeldOutTrack(track, network))]);
    }
}
