using EdgeWave.Core;
using EdgeWave.Training.Personal.Codebooks;
using EdgeWave.Training.Personal.Data;
using EdgeWave.Training.Personal.Spatial;

namespace EdgeWave.Training.Personal;

/// <summary>The sources of a model, and which of them the background's codebook and the target's are matched against.</summary>
internal sealed record Listener(Band Band, Source[] Sources, int[] Matched)
{
    /// <summary>For each source, the baselines of the set that it is listening to; null where energies count as they are.</summary>
    public float[][]? Baselines { get; init; }

    /// <summary>Takes the best band for the codebooks.</summary>
    public static Listener From(BandFit[] bands, Target target, int rateHz)
    {
        static Source Measured(BandFit band, SpatialFilter filter) => new(ModelExport.Rounded(filter), band.BandPass, IsMeasured: true);
        BandFit best = BandFit.BestFirst(bands).First();
        Source[] perBand = target == Target.Seizure ? [.. bands.Select(band => Measured(band, band.ForTarget))] : [];
        if (rateHz != Sampling.SlowSamplesPerSecond)
        {
            return new Listener(best.Band, [.. perBand, .. AsInPapers(best).Sources], [perBand.Length, perBand.Length + 1]);
        }

        // The device has no time for a fifth source, so both of a personal model's codebooks listen to one of its four.
        return target == Target.Seizure
            ? new Listener(best.Band, perBand, [Array.IndexOf(bands, best), Array.IndexOf(bands, best)])
            : new Listener(best.Band, [Measured(best, best.ForBackground), Measured(best, best.ForTarget)], [0, 1]);
    }

    /// <summary>The papers' two sources, the background's first, which they do not band-pass.</summary>
    public static Listener AsInPapers(BandFit band) =>
        new(band.Band, [new Source(band.ForBackground, [], IsMeasured: false), new Source(band.ForTarget, [], IsMeasured: false)], [0, 1]);

    /// <summary>Ready to hear any of a set's windows.</summary>
    public Listener To(TrainingSet set) => this with { Baselines = set.HasDefault ? Array.ConvertAll(Sources, source => source.Baselines(set.Windows)) : null };

    /// <summary>As [source][window].</summary>
    public Heard[][] Hear(Window[] windows) => [.. Sources.Select((source, i) => source.Hear(windows, Baselines?[i]))];

    /// <summary>A codebook for the background, then one for the target, each from its own class's training windows.</summary>
    public Codebook[] Learn(Window[] windows, Heard[][] heard, Func<Window, bool> isTraining, CodebookShape shape, Random chance, int starts = 1) =>
    [
        .. Matched.Select((source, index) =>
            ShiftInvariantKMeans.Learn(Learnable(windows, isTraining, isTarget: index == 1).Select(i => heard[source][i].Signal), shape, chance, starts)).Select(ModelExport.Rounded),
    ];

    /// <summary>The best waveform of each codebook in each window, as [codebook][window].</summary>
    public int[][] Assign(Heard[][] heard, Codebook[] codebooks) =>
        [.. codebooks.Zip(Matched, (codebook, source) => Array.ConvertAll(heard[source], window => codebook.Match(window.Signal).Waveform))];

    /// <summary>Each bag's features (equation 5 of the codebook paper, after the measured sources' sums).</summary>
    public double[][] Describe(Heard[][] heard, Codebook[] codebooks, Bag[] bags)
    {
        Heard[][] measured = [.. heard.Where((_, source) => Sources[source].IsMeasured)];
        int[][] assigned = Assign(heard, codebooks);
        int waveforms = codebooks[0].Waveforms.Length;
        return Array.ConvertAll(bags, bag =>
        {
            double[] features = new double[(2 * measured.Length) + (codebooks.Length * waveforms)];
            for (int window = bag.First; window < bag.First + bag.Count; window++)
            {
                for (int source = 0; source < measured.Length; source++)
                {
                    features[2 * source] += measured[source][window].LogEnergy;
                    features[(2 * source) + 1] += measured[source][window].Rhythm;
                }

                for (int codebook = 0; codebook < codebooks.Length; codebook++)
                {
                    features[(2 * measured.Length) + (codebook * waveforms) + assigned[codebook][window]]++;
                }
            }

            return features;
        });
    }

    // The places of one class's clean training windows, or of all of them if none is clean.
    private static int[] Learnable(Window[] windows, Func<Window, bool> isTraining, bool isTarget)
    {
        int[] all = [.. Enumerable.Range(0, windows.Length).Where(i => windows[i].IsTarget == isTarget && isTraining(windows[i]))];
        return Array.FindAll(all, i => windows[i].IsClean) is { Length: > 0 } clean ? clean : all;
    }
}
