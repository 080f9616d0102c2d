using EdgeWave.Recordings;
using EdgeWave.Training.Personal.Classifiers;
using EdgeWave.Training.Personal.Codebooks;
using EdgeWave.Training.Personal.Data;
using EdgeWave.Training.Personal.Spatial;

namespace EdgeWave.Training.Personal;

/// <summary>Trains every candidate, from the band onwards, with each fold held out in turn.</summary>
internal sealed class CrossValidation
{
    private const int WindowsPerClass = 10000;
    private const int NoFold = -1;

    // A dearer candidate must be better by more than this.
    private const double WorthwhileMcc = 0.01;

    // Seconds that a caregiver has called a false alarm count for more, up to this share of the background.
    private const double FalseAlarmsShare = 0.25;
    private const int MostFalseAlarmWeight = 20;

    private readonly int _falseAlarmWeight;
    private readonly TrainingSet _set;
    private readonly Folds _folds;
    private readonly ModelMenu _menu;
    private readonly BandSearch _search;
    private readonly Window[] _sample;
    private readonly Bag[] _bags;
    private readonly Dictionary<Candidate, Trial>[] _trials;

    public CrossValidation(TrainingSet set, Folds folds, ModelMenu menu, Action<double> progress)
    {
        (_set, _folds, _menu) = (set, folds, menu);
        _sample = folds.Sample(WindowsPerClass);
        if (Bag.Cut(_sample, menu.BagWindows, menu.BagStep).DistinctBy(bag => (bag.Last.IsTarget, bag.Last.Fold)).CountBy(bag => bag.Last.IsTarget).Count(folded => folded.Value > 1) < 2)
        {
            throw new BadInputException($"too few data: a class has no unbroken {menu.BagWindows} s left to hold out");
        }

        if (set.HasDefault)
        {
            _sample = [.. _sample, .. Decoys.Over(Array.FindAll(_sample, window => !window.IsTarget), set.Montage, new Random(set.Seed))];
        }

        _bags = Bag.Cut(_sample, menu.BagWindows, menu.BagStep);
        int falseAlarms = _bags.Count(bag => bag.Last.IsFalseAlarm);
        _falseAlarmWeight = Math.Clamp((int)(FalseAlarmsShare * _bags.Count(bag => !bag.Last.IsTarget) / Math.Max(1, falseAlarms)), 1, MostFalseAlarmWeight);
        _search = new BandSearch(set, folds);
        int done = 0;
        void OnTrial() => progress(Interlocked.Increment(ref done) / ((folds.Count + 1.0) * menu.Candidates.Length));
        _trials = [.. Enumerable.Range(0, folds.Count).AsParallel().AsOrdered().Select(fold => Train(fold, menu.Candidates, OnTrial))];
    }

    public Candidate Best => BestWithout(NoFold);

    /// <summary>Over the held-out bags of all folds.</summary>
    public double Mcc(Candidate candidate) => MccWithout(NoFold, candidate);

    /// <summary>Every bag in order of time, scored by a model that neither learnt from its fold nor was chosen by it.</summary>
    public ScoredBag[] HeldOutScores() =>
    [
        .. Enumerable.Range(0, _folds.Count)
            .SelectMany(fold => _trials[fold][BestWithout(fold)].Model.ScoreBags(Array.FindAll(_folds.Windows, window => window.Fold == fold), _menu.BagStep))
            .OrderBy(bag => (bag.Last.Recording, bag.Last.Second)),
    ];

    public WaveModel TrainOnAll(Candidate candidate) => Train(NoFold, [candidate], () => { })[candidate].Model;

    private double MccWithout(int fold, Candidate candidate) =>
        _trials.Where((_, other) => other != fold).Aggregate(default(Confusion), (sum, trials) => sum + trials[candidate].HeldOut).Mcc;

    private Candidate BestWithout(int fold)
    {
        double best = _menu.Candidates.Max(candidate => MccWithout(fold, candidate));
        return _menu.Candidates.First(candidate => MccWithout(fold, candidate) >= best - WorthwhileMcc);
    }

    private Dictionary<Candidate, Trial> Train(int heldOutFold, Candidate[] candidates, Action onTrial)
    {
        bool IsTraining(Window window) => window.Fold != heldOutFold;
        var listener = Listener.From(_search.Fit(IsTraining), _set.Target, _set.RateHz).To(_set);
        Heard[][] heard = listener.Hear(_sample);
        ILookup<bool, int> bags = Enumerable.Range(0, _bags.Length).ToLookup(bag => IsTraining(_bags[bag].Last));
        int[] taught = [.. bags[true].SelectMany(bag => Enumerable.Repeat(bag, _bags[bag].Last.IsFalseAlarm ? _falseAlarmWeight : 1))];
        Dictionary<Candidate, Trial> trials = [];
        foreach (IGrouping<CodebookShape, Candidate> alike in candidates.GroupBy(candidate => candidate.Shape))
        {
            Codebook[] codebooks = listener.Learn(_sample, heard, IsTraining, alike.Key, new Random(_set.Seed));
            double[][] features = listener.Describe(heard, codebooks, _bags);
            foreach (Candidate candidate in alike)
            {
                LinearScore score = candidate.Classifier.Fit(
                    [.. taught.Select(bag => features[bag])], [.. taught.Select(bag => _bags[bag].Last.IsTarget)], new Random(_set.Seed));
                var heldOut = Confusion.Of(bags[false].Where(bag => _bags[bag].Last.Recording != Window.NoRecording).Select(bag => (score.Of(features[bag]) > 0, _bags[bag].Last.IsTarget)));
                trials[candidate] = new Trial(new WaveModel(listener, codebooks, score, _menu.BagWindows), heldOut);
                onTrial();
            }
        }

        return trials;
    }

    private sealed record Trial(WaveModel Model, Confusion HeldOut);
}
