using System.Runtime.InteropServices;
using System.Text.Json;
using EdgeWave.Core;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;
using EdgeWave.Core.Networks;
using EdgeWave.Core.Spectra;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Replay;
using Xunit.Abstractions;

namespace EdgeWave.Tests.Core.Profiles;

/// <summary>Each stage's numbers against the reference's. A reference with one of the paper's constants changed must disagree.</summary>
public class PaperReferenceTests(ITestOutputHelper output)
{
    private const string Michigan = "eeg/michigan/temporal.edf";

    [SkippableFact]
    public void On_real_recordings_each_epoch_has_the_references_pbi_threshold_network_decision_and_origin()
    {
        using var scratch = new ScratchFolder();
        string[] paths = [Needs.Shared(Michigan), Needs.Shared("eeg/healthy/S005.edf"), .. Directory.GetFiles(Spliced.Folder, "*.edf").Order(StringComparer.Ordinal).Where((_, i) => i % 3 == 0)];
        Run[] runs = [.. paths.Select((path, i) => Play(path, scratch.PathOf($"{i}.bin")))];

        JsonElement[][] answers = Mansouri.Ask(runs.Select(run => Mansouri.Question(run.Head)));

        (Epoch Ours, JsonElement Theirs)[] epochs = [.. runs.Zip(answers).SelectMany(pair => pair.First.Beside(pair.Second))];
        int located = epochs.Count(epoch => epoch.Ours.Seizure is not null);
        output.WriteLine($"{epochs.Length} epochs in {runs.Length} recordings, {epochs.Count(epoch => epoch.Ours.IsCandidate)} networks and {located} origins compared");
        Assert.InRange(epochs.Length, 500, 5000);
        Assert.InRange(located, 5, 100);
        Assert.All(epochs, epoch => Assert.True(Agrees(epoch.Ours, epoch.Theirs), $"{epoch.Ours} against {epoch.Theirs}"));
    }

    [SkippableFact]
    public void A_change_to_any_constant_of_the_band_power_or_its_threshold_shows()
    {
        using var scratch = new ScratchFolder();
        Run run = Play(Needs.Shared(Michigan), scratch.PathOf("eeg.bin"));
        (string, double)[] changes = [("low_hz", 4.5), ("high_hz", 13), ("j", 18), ("j", 16), ("alpha", 5.1), ("old_weight", 0.48)];

        JsonElement[][] answers = Mansouri.Ask(changes.Select(change => Mansouri.Question(run.Head, change)));

        Assert.All(changes.Zip(answers), pair => Assert.Contains(run.Beside(pair.Second), epoch => !Agrees(epoch.Ours, epoch.Theirs)));
    }

    // Real seizures lie far from the networks' limits, so these spectra are made to fall on both sides of each.
    [SkippableFact]
    public void The_networks_agree_on_both_sides_of_each_limit_and_a_change_to_any_of_their_constants_shows()
    {
        string[] names = ["Fp1", "Fp2", "F7", "F3", "Fz", "F4", "F8", "T7", "C3", "Cz", "C4", "T8", "P7", "P3", "Pz", "P4", "P8", "O1", "O2"];
        var montage = new Montage([.. names.Select(Electrodes.Find)], [.. names.Select(_ => Electrodes.None)]);
        var random = new Random(1);
        Networks[] ours = [.. Enumerable.Range(0, 300).Select(_ => new Networks(montage, random))];
        Dictionary<string, object> head = Mansouri.HeadOf(montage);
        head["spectra"] = ours.Select(networks => networks.Coefficients);
        (string, double)[] changes =
        [
            ("near", 0.095), ("near", 0.105), ("synchronised", 0.19), ("synchronised", 0.22), ("close", 0.84), ("close", 0.86),
            ("power_exponent", 2.9), ("started", 0.3), ("started", 0.5), ("generalized", 0.52), ("generalized", 0.62),
        ];

        JsonElement[][] answers = Mansouri.Ask([Mansouri.Question(head), .. changes.Select(change => Mansouri.Question(head, change))]);

        int Disagreements(JsonElement[] answer) => ours.Zip(answer).Count(pair => !pair.First.AgreesWith(pair.Second));
        Assert.Equal(0, Disagreements(answers[0]));
        Assert.DoesNotContain(changes.Zip(answers[1..].Select(Disagreements)), change => change.Second == 0);
    }

    private static bool Agrees(Epoch ours, JsonElement theirs)
    {
        bool IsNear(string name, double value) => Math.Abs(theirs.GetProperty(name).GetDouble() - value) <= 0.002 * (1 + value);
        return IsNear("pbi", ours.Pbi) && IsNear("threshold", ours.Threshold) && ours.IsSeizure == theirs.GetProperty("seizure").GetBoolean()
            && ours.IsCandidate == theirs.TryGetProperty("connection", out _) && (!ours.IsCandidate || Mansouri.AgreesOnConnection(theirs, ours.ConnectionPercent))
            && (ours.Seizure is not { } seizure
                || (Mansouri.AgreesOnOrigin(theirs, seizure.Origin, seizure.X, seizure.Y) && theirs.GetProperty("generalized").GetBoolean() == (seizure.Kind == SeizureKind.Generalized)));
    }

    private static Run Play(string recording, string samplesPath)
    {
        FrameSource source = FrameSource.Open(recording, Profile.Paper);
        DetectorSettings settings = source.SettingsFor(Profile.Paper);
        float[][] eeg = source.ReadAll();
        File.WriteAllBytes(samplesPath, MemoryMarshal.AsBytes(eeg.SelectMany(samples => samples).ToArray().AsSpan()));
        NetworkBand band = NetworkBand.For(settings);
        var run = new Run(new(Mansouri.HeadOf(settings.Montage)) { ["path"] = samplesPath, ["mains"] = settings.MainsHz, ["band"] = new[] { band.LowHz, band.HighHz } }, []);
        var bench = new DetectorBench(settings);
        bench.Detector.Shed = OptionalStages.SpikeWave;
        int located = 0;
        bool hasAllChannels = true;
        bench.OnRevision = detector =>
        {
            // The reference knows nothing of signal quality, so it differs once a flat channel has dropped out.
            hasAllChannels &= detector.Seconds == 0 || detector.Quality.GoodCount == settings.Montage.Count;
            if (!hasAllChannels)
            {
                return;
            }

            Evidence trace = detector.Trace;
            var epoch = new Epoch(trace.PbiQ16 / 65536.0, trace.ThresholdQ16 / 65536.0, trace.IsCandidate, trace.ConnectionPercent, trace.Percent == 100);
            run.Epochs.TryAdd(trace.Second, epoch);
            if (detector.Seizure is { Kind: not SeizureKind.Unknown } seizure && seizure.Number > located)
            {
                located = seizure.Number;
                run.Epochs[trace.Second] = epoch with { Seizure = (seizure.Origin, seizure.OriginX, seizure.OriginY, seizure.Kind) };
            }
        };

        // A second more lets the last epoch's analysis finish.
        bench.Play([.. eeg.Select(samples => samples.Concat(samples[^250..]).ToArray())]);
        return run;
    }

    private sealed record Epoch(double Pbi, double Threshold, bool IsCandidate, int ConnectionPercent, bool IsSeizure)
    {
        public (Regions Origin, int X, int Y, SeizureKind Kind)? Seizure { get; init; }
    }

    private sealed record Run(Dictionary<string, object> Head, Dictionary<int, Epoch> Epochs)
    {
        public IEnumerable<(Epoch Ours, JsonElement Theirs)> Beside(JsonElement[] answer) =>
            answer.Select(theirs => (Ours: Epochs.GetValueOrDefault(theirs.GetProperty("second").GetInt32()), theirs)).Where(pair => pair.Ours is not null);
    }

    /// <summary>The network stages on random spectra, in which some channels share one source.</summary>
    private sealed class Networks
    {
        private readonly DistanceNetwork _distance;
        private readonly CorrelationNetwork _correlation;
        private readonly OriginSearch _origin;

        public Networks(Montage montage, Random random)
        {
            var settings = new DetectorSettings(Profile.Wearable, montage);
            var spectrum = new Spectrum(new int[montage.Count][], 64, 50, hannTaper: true) { Channels = (1 << montage.Count) - 1 };
            short[] bins = NetworkBand.For(settings).BinsOf(spectrum);
            double share = random.NextDouble(), noise = 0.3 * random.NextDouble();
            double[] source = [.. Enumerable.Range(0, 2 * bins.Length).Select(_ => random.NextDouble() - 0.5)];
            for (int channel = 0; channel < montage.Count; channel++)
            {
                (double shared, double own) = random.NextDouble() < share ? (1, noise * random.NextDouble()) : (0, random.NextDouble());
                for (int at = 0; at < source.Length; at++)
                {
                    (at < bins.Length ? spectrum.Real : spectrum.Imaginary)[channel][bins[at % bins.Length]] = (int)(1e6 * ((shared * source[at]) + (own * (random.NextDouble() - 0.5))));
                }
            }

            Coefficients = [.. spectrum.Real.Zip(spectrum.Imaginary, (real, imaginary) => new[] { real, imaginary }.Select(part => bins.Select(bin => part[bin]).ToArray()).ToArray())];
            var cross = new CrossPower(spectrum, NetworkBand.For(settings));
            _distance = new DistanceNetwork(cross, montage, EdgeWave.Core.Profiles.PaperAnalysis.EdgePercentOfSquare);
            _correlation = new CorrelationNetwork(cross);
            _origin = new OriginSearch(_correlation, montage);
            DetectorBench.RunToEnd(cross);
            DetectorBench.RunToEnd(_distance);
            DetectorBench.RunToEnd(_correlation);
            DetectorBench.RunToEnd(_origin);
        }

        public int[][][] Coefficients { get; }

        public bool AgreesWith(JsonElement theirs) =>
            Mansouri.AgreesOnConnection(theirs, _distance.ConnectionPercent) && theirs.GetProperty("synchronised").GetBoolean() == _distance.IsSynchronised
            && _correlation.Closeness.SelectMany(row => row).Zip(theirs.GetProperty("closeness").EnumerateArray())
                .Select(pair => (Ours: (double)pair.First / CorrelationNetwork.One, Theirs: pair.Second.GetDouble()))
                .All(pair => Math.Abs(pair.Ours - pair.Theirs) < 0.001 || Math.Abs(pair.Ours + pair.Theirs - 0.85) < 0.001)
            && theirs.GetProperty("generalized").GetBoolean() == _correlation.IsGeneralized && theirs.GetProperty("started").GetBoolean() == _origin.HasStarted
            && Mansouri.AgreesOnOrigin(theirs, _origin.Origin, _origin.X, _origin.Y);
    }
}
