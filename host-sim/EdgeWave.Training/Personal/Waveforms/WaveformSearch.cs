using EdgeWave.Recordings;
using EdgeWave.Training.Personal.Classifiers;
using EdgeWave.Training.Personal.Codebooks;
using EdgeWave.Training.Personal.Data;
using EdgeWave.Training.Personal.Spatial;

namespace EdgeWave.Training.Personal.Waveforms;

/// <summary>How well a threshold on the energy of each of a band's two filters tells held-out windows apart, and the filters' patterns by channel.</summary>
public sealed record BandResult(Band Band, double TargetAuc, double BackgroundAuc, double TrainingAveragePrecision, IReadOnlyList<double> TargetPattern, IReadOnlyList<double> BackgroundPattern);

/// <summary>A waveform, and the held-out windows of each class whose best match in its codebook it was.</summary>
public sealed record RankedWaveform(string Codebook, double ChiSquared, int InTarget, int InBackground, IReadOnlyList<float> Samples);

/// <summary>A held-out window through a spatial filter alone, in microvolts.</summary>
internal sealed record LoudWindow(string Recording, int Second, float[] Signal);

/// <summary>The windows of each class with the most energy in one filter and band.</summary>
internal sealed record LoudWindows(Band Band, bool IsTargetFilter, LoudWindow[] Target, LoudWindow[] Background);

/// <summary>The energy-guided search of the waveform-search paper and the ranking of the codebook paper, both judged on the last fold.</summary>
public sealed class WaveformSearch
{
    private const int LoudestCount = 10;
    private const int WindowsPerClass = 10000;
    private const int FewestWindows = 3;
    private const int Starts = 4;
    private const int MuscleFromHz = 25;

    public WaveformSearch(TrainingSet set, int waveforms, double lengthSeconds, Action<double> progress)
    {
        var shape = new CodebookShape(waveforms, (int)Math.Round(lengthSeconds * set.RateHz));
        if (shape.Length < 2 || shape.Length > set.RateHz)
        {
            throw new BadInputException($"a waveform must last from {2000 / set.RateHz} to 1000 ms at {set.RateHz} Hz");
        }

        var folds = new Folds(set, FewestWindows, fewestEpisodes: 1);
        bool IsTraining(Window window) => window.Fold < folds.Count - 1;
        Window[] heldOut = Array.FindAll(folds.Windows, window => !IsTraining(window) && window.IsClean);
        (Set, Data) = (set, DataSummary.Of(set, folds.Windows));
        (HeldOutTargetSeconds, HeldOutBackgroundSeconds) = (heldOut.Count(window => window.IsTarget), heldOut.Count(window => !window.IsTarget));
        if (HeldOutBackgroundSeconds == 0)
        {
            throw new BadInputException($"too few data: all the EEG to hold out was rejected as artefacts ({Data.DescribeRejected()})");
        }

        BandFit[] fits = new BandSearch(set, folds).Fit(IsTraining);
        progress(0.3);
        Bands = [.. fits.Select(fit => Judge(fit, heldOut))];
        progress(0.5);
        BandFit[] best = [.. BandFit.BestFirst(fits).Take(2)];
        Loudest = [.. best.Select(fit => FindLoudest(fit, isTargetFilter: true, heldOut)), FindLoudest(best[0], isTargetFilter: false, heldOut)];

        var listener = Listener.AsInPapers(best[0]);
        Window[] sample = folds.Sample(WindowsPerClass);
        Codebook[] codebooks = listener.Learn(sample, listener.Hear(sample), IsTraining, shape, new Random(set.Seed), Starts);
        progress(0.9);
        (Band, Waveforms) = (listener.Band, Rank(codebooks, listener.Assign(listener.Hear(heldOut), codebooks), heldOut));
    }

    public DataSummary Data { get; }

    public int HeldOutTargetSeconds { get; }

    public int HeldOutBackgroundSeconds { get; }

    /// <summary>From the lowest up.</summary>
    public IReadOnlyList<BandResult> Bands { get; }

    /// <summary>The band whose filters the codebooks listen through.</summary>
    public Band Band { get; }

    /// <summary>Of both codebooks, the highest chi-squared first.</summary>
    public IReadOnlyList<RankedWaveform> Waveforms { get; }

    /// <summary>Why the findings should not be trusted far.</summary>
    public IReadOnlyList<string> Caveats => Band.LowHz < MuscleFromHz ? [] :
        [$"the best band, {Band}, is probably muscle: on the scalp that outweighs the brain above {MuscleFromHz} Hz, and tensing or chewing may then look the same"];

    internal TrainingSet Set { get; }

    internal IReadOnlyList<LoudWindows> Loudest { get; }

    private static double[] Energies(SpatialFilter filter, Biquad[] bandPass, Window[] windows) =>
        Array.ConvertAll(new Source(filter, bandPass, IsMeasured: false).Hear(windows), heard => heard.LogEnergy);

    private static BandResult Judge(BandFit fit, Window[] windows)
    {
        double Auc(SpatialFilter filter, bool isTarget) =>
            Math.Round(Ranking.Auc(Energies(filter, fit.BandPass, windows), Array.ConvertAll(windows, window => window.IsTarget == isTarget)), 3);
        static double[] Pattern(SpatialFilter filter) => Array.ConvertAll(filter.Pattern, value => Math.Round(value, 3));
        return new BandResult(
            fit.Band, Auc(fit.ForTarget, true), Auc(fit.ForBackground, false), fit.AveragePrecision, Pattern(fit.ForTarget), Pattern(fit.ForBackground));
    }

    // Chosen by their energy in the band, and shown without the band-pass, which would make them all sinusoids.
    private LoudWindows FindLoudest(BandFit fit, bool isTargetFilter, Window[] windows)
    {
        SpatialFilter filter = isTargetFilter ? fit.ForTarget : fit.ForBackground;
        Window[] byEnergy = [.. windows.Zip(Energies(filter, fit.BandPass, windows)).OrderByDescending(pair => pair.Second).Select(pair => pair.First)];
        LoudWindow[] Of(bool isTarget) =>
        [
            .. byEnergy.Where(window => window.IsTarget == isTarget).Take(LoudestCount)
                .Select(window => new LoudWindow(Set.Recordings[window.Recording], window.Second, filter.Project(window.Samples))),
        ];
        return new LoudWindows(fit.Band, isTargetFilter, Of(true), Of(false));
    }

    private RankedWaveform[] Rank(Codebook[] codebooks, int[][] assigned, Window[] windows) =>
    [
        .. codebooks.SelectMany((codebook, index) => codebook.Waveforms.Select((samples, waveform) =>
        {
            var table = Confusion.Of(windows.Select((window, i) => (assigned[index][i] == waveform, window.IsTarget)));
            string name = index == 0 ? Set.Target.ClassNames().Background : Set.Target.ClassNames().Target;
            return new RankedWaveform(name, Math.Round(table.ChiSquared, 2), (int)table.TruePositives, (int)table.FalsePositives, Array.ConvertAll(samples, sample => MathF.Round(sample, 4)));
        })).OrderByDescending(waveform => waveform.ChiSquared),
    ];
}
