using EdgeWave.Drawing;
using EdgeWave.Training.Personal.Data;
using EdgeWave.Training.Personal.Spatial;

namespace EdgeWave.Training.Personal.Waveforms;

/// <summary>A waveform search as one self-contained page.</summary>
public sealed class WaveformPage(WaveformSearch search)
{
    private readonly (string Target, string Background) _names = search.Data.Target.ClassNames();

    public string Render() => Page.Render($"Waveform search: {_names.Target} against {_names.Background}", Html.Of($"{Summary()}{Bands()}{Patterns()}{Loudest()}{Codebooks()}"));

    private Html Summary() => Html.Of($"""
        <p>{search.Data.Describe()}. Rejected as artefacts: {search.Data.DescribeRejected()}.</p>
        {Page.Facts(
            ("Best band", search.Band.ToString()),
            ("Its held-out AUC", $"{search.Bands.Single(result => result.Band == search.Band).TargetAuc:F2}"),
            ($"Held-out {_names.Target} EEG", $"{search.HeldOutTargetSeconds} s"),
            ($"Held-out {_names.Background} EEG", $"{search.HeldOutBackgroundSeconds} s"))}
        <p>Filters and waveforms were learnt from the earlier EEG. Every AUC, window and count below is of the last part, which was held out.</p>
        {search.Caveats.Select(caveat => Html.Of($"""<p class="notice">Caution: {caveat}.</p>"""))}
        {(search.Data.Seizures == 1 ? Html.Of($"""<p class="notice">There is only one seizure, so nothing here shows that a finding would return with the next.</p>""") : Html.Empty)}
        """);

    private Html Bands() => Html.Of($"""
        <h2>AUC per band</h2>
        <p>Each band has two spatial filters (CSP): one hears the most of the {_names.Target} EEG, the other of the {_names.Background} EEG.
        The AUC tells how well the energy of one second through a filter picks out its class: 0.5 is chance and 1 is perfect.
        Under 0.5, the other class is the louder even through this filter, as a seizure often is.
        The best band is the one with the largest area under the precision-recall curve on the earlier EEG.</p>
        {WaveformCharts.Aucs(search.Bands, _names)}
        """);

    private Html Patterns()
    {
        Html Head(Band band, string name, IReadOnlyList<double> pattern) => Html.Of($"""
            <figure>{new HeadDrawing(search.Set.Montage) { Weights = pattern }.Draw($"The {name} pattern in {band}")}
            <figcaption>{band}, {name} filter. Strongest in {search.Data.Channels[pattern.Index().MaxBy(channel => channel.Item).Index]}.</figcaption></figure>
            """);
        IEnumerable<BandResult> best = search.Bands.OrderByDescending(result => result.TrainingAveragePrecision).ThenByDescending(result => result.Band == search.Band).Take(3);
        return Html.Of($"""
            <h2>Spatial patterns</h2>
            <p>Where on the scalp each filter's signal shows, for the best bands. Red and blue are opposite polarities.</p>
            <div class="row">{best.Select(result => Head(result.Band, _names.Target, result.TargetPattern))}</div>
            <div class="row">{best.Select(result => Head(result.Band, _names.Background, result.BackgroundPattern))}</div>
            """);
    }

    private Html Loudest()
    {
        Html Pair(LoudWindows loudest)
        {
            double peak = loudest.Target.Concat(loudest.Background).Max(window => window.Signal.Max(Math.Abs));
            Html Column(string name, LoudWindow[] windows, string colour) =>
                Html.Of($"<figure><figcaption>{name} windows</figcaption>{WaveformCharts.Stack(windows, peak, colour, $"The {name} windows with the most energy")}</figure>");
            return Html.Of($"""
                <h3>{loudest.Band}, through the {(loudest.IsTargetFilter ? _names.Target : _names.Background)} filter</h3>
                <div class="row">{Column(_names.Target, loudest.Target, "red")}{Column(_names.Background, loudest.Background, "blue")}</div>
                """);
        }

        return Html.Of($"""
            <h2 class="new-page">The ten highest-energy windows of each class</h2>
            <p>Each is one second, chosen by its energy in the band and drawn with no band-pass, so that its shape shows. Both classes share a scale.</p>
            {search.Loudest.Select(Pair)}
            """);
    }

    private Html Codebooks()
    {
        object?[] Row(RankedWaveform waveform, int index) =>
        [
            index + 1,
            WaveformCharts.Shape(waveform.Samples, waveform.Codebook == _names.Target ? "red" : "blue", $"Waveform {index + 1}"),
            waveform.Codebook,
            $"{waveform.ChiSquared:F2}",
            $"{waveform.InTarget} ({100.0 * waveform.InTarget / search.HeldOutTargetSeconds:F0} %)",
            $"{waveform.InBackground} ({100.0 * waveform.InBackground / search.HeldOutBackgroundSeconds:F0} %)",
        ];
        return Html.Of($"""
            <h2 class="new-page">Codebooks, ranked by chi-squared</h2>
            <p>Waveforms of {1000 * search.Waveforms[0].Samples.Count / search.Data.RateHz} ms, learnt by shift-invariant k-means through the filters of {search.Band}.
            A waveform occurs in a window when it is its codebook's best match. Neighbouring windows are alike, so chi-squared ranks the waveforms and is no test of significance.</p>
            {Page.Table(["Rank", "Waveform", "Codebook", "Chi-squared", $"In {_names.Target} windows", $"In {_names.Background} windows"], search.Waveforms.Select(Row))}
            """);
    }
}
