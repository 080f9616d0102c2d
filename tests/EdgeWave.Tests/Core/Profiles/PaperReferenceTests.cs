using System.Runtime.InteropServices;
using System.Text.Json;
using EdgeWave.Core;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;
using EdgeWave.Core.Networks;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Replay;
using Xunit.Abstractions;

namespace EdgeWave.Tests.Core.Profiles;

public class PaperReferenceTests(ITestOutputHelper output)
{
    [SkippableFact]
    public void On_real_recordings_the_paper_profile_decides_and_locates_as_the_float64_reference_does()
    {
        using var scratch = new ScratchFolder();
        string[] paths = [Needs.Shared("eeg/michigan/temporal.edf"), Needs.Shared("eeg/healthy/S005.edf"), .. Directory.GetFiles(Spliced.Folder, "*.edf").Order(StringComparer.Ordinal).Where((_, i) => i % 3 == 0)];
        Run[] runs = [.. paths.Select((path, i) => Play(path, scratch.PathOf($"{i}.bin")))];

        JsonElement answers = Oracle.Ask("mansouri.py", runs.Select(run => run.Question));

        var epochs = runs.SelectMany((run, i) => answers[i].EnumerateArray()
            .Select(theirs => (Run: run, Second: theirs.GetProperty("second").GetInt32(), Theirs: theirs))).ToArray();
        int agreed = epochs.Count(epoch => epoch.Run.IsSeizure.GetValueOrDefault(epoch.Second) == epoch.Theirs.GetProperty("seizure").GetBoolean());
        var located = epochs.Where(epoch => epoch.Run.Origins.ContainsKey(epoch.Second) && epoch.Theirs.GetProperty("seizure").GetBoolean()).ToArray();
        output.WriteLine($"{agreed} of {epochs.Length} epochs agree in {runs.Length} recordings; {located.Length} origins compared");
        Assert.InRange((double)agreed / epochs.Length, 0.99, 1);
        Assert.InRange(located.Length, 5, 100);
        Assert.All(located, epoch =>
        {
            (Regions origin, int x, int y, SeizureKind kind) = epoch.Run.Origins[epoch.Second];
            int lobe = epoch.Theirs.GetProperty("lobe").GetInt32();
            Assert.Equal(lobe < 0 ? Regions.None : (Regions)(1 << lobe), origin);
            Assert.Equal(epoch.Theirs.GetProperty("centroid")[0].GetDouble(), x, tolerance: 1);
            Assert.Equal(epoch.Theirs.GetProperty("centroid")[1].GetDouble(), y, tolerance: 1);
            Assert.Equal(epoch.Theirs.GetProperty("generalized").GetBoolean(), kind == SeizureKind.Generalized);
        });
    }

    private static Run Play(string recording, string samplesPath)
    {
        FrameSource source = FrameSource.Open(recording, Profile.Paper);
        DetectorSettings settings = source.SettingsFor(Profile.Paper);
        float[][] eeg = source.ReadAll();
        File.WriteAllBytes(samplesPath, MemoryMarshal.AsBytes(eeg.SelectMany(samples => samples).ToArray().AsSpan()));
        var run = new Run(QuestionOf(samplesPath, settings), [], []);
        var bench = new DetectorBench(settings);
        bench.Detector.Shed = OptionalStages.SpikeWave;
        int located = 0;
        bench.OnRevision = detector =>
        {
            run.IsSeizure[detector.Trace.Second] = detector.Trace.Percent == 100;
            if (detector.Seizure is { Kind: not SeizureKind.Unknown } seizure && seizure.Number > located)
            {
                located = seizure.Number;

                // The reference knows nothing of signal quality, so it differs when a flat channel has dropped out.
                if (int.PopCount(detector.Analysis.Spectrum.Channels) == settings.Montage.Count)
                {
                    run.Origins[detector.Trace.Second] = (seizure.Origin, seizure.OriginX, seizure.OriginY, seizure.Kind);
                }
            }
        };

        // A second more lets the last epoch's analysis finish.
        bench.Play([.. eeg.Select(samples => samples.Concat(samples[^250..]).ToArray())]);
        return run;
    }

    private static object QuestionOf(string path, DetectorSettings settings)
    {
        int[] all = [.. Enumerable.Range(0, settings.Montage.Count)];
        int[] In(Regions regions) => [.. all.Where(channel => (settings.Montage.RegionsOf(channel) & regions) != 0)];
        NetworkBand band = NetworkBand.For(settings);
        return new
        {
            path,
            lobes = Enumerable.Range(0, 7).Select(lobe => In((Regions)(1 << lobe))),
            regions = new[] { Regions.Left, Regions.Right, Regions.Frontal, Regions.Temporal, Regions.Parietal, Regions.Occipital, Regions.Central }.Select(In).Append(all),
            positions = all.Select(channel => new[] { settings.Montage.X(channel), settings.Montage.Y(channel) }),
            mains = settings.MainsHz,
            band = new[] { band.LowHz, band.HighHz },
        };
    }

    private sealed record Run(object Question, Dictionary<int, bool> IsSeizure, Dictionary<int, (Regions, int, int, SeizureKind)> Origins);
}
