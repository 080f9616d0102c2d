using EdgeWave.Recordings;
using EdgeWave.Recordings.Edf;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Export;

namespace EdgeWave.Tests.Recordings;

public sealed class MneAgreementTests
{
    private const double BrainVisionStep = 0.5;

    [SkippableFact]
    public void Every_shared_file_opens()
    {
        string[] files = [.. Directory.GetFiles(Needs.Shared("eeg"), "*", SearchOption.AllDirectories).Where(path => Path.GetExtension(path) is not (".md" or ".py" or ".pyc"))];

        Assert.NotEmpty(files);
        Assert.All(files, path => Assert.True(Path.GetFileName(path).Split('_', '-')[^1] switch
        {
            "events.tsv" => EventsFile.Read(path).RecordingSeconds > 0,
            "summary.txt" => ChbMitSummary.Read(path).Count > 0,
            "Hypnogram.edf" => Recording.Open(path).ReadAnnotations().Count == 154,
            _ => Recording.Open(path).DurationSeconds > 0,
        }));
    }

    [SkippableFact]
    public void Edf_bdf_and_brainvision_give_the_same_samples_as_mne()
    {
        string[] paths = [.. FormatSamples(), Needs.Shared("eeg/michigan/temporal.edf"), Needs.Shared("eeg/chbmit/chb01_03_s1.edf")];

        Assert.All(paths.Zip(Mne.Read(paths)), pair => AssertAgree(Recording.Open(pair.First), pair.Second, StepsOf(pair.First)));
    }

    [SkippableFact]
    public void Mne_reads_back_what_convert_writes()
    {
        using var scratch = new ScratchFolder();
        var conversions = (
            from input in FormatSamples().Append(Needs.Shared("eeg/openbci/v6-blinks-jaw-alpha.txt"))
            from extension in new[] { ".edf", ".bdf" }
            select (Input: Recording.Open(input), Output: scratch.PathOf(Path.GetFileNameWithoutExtension(input) + extension))).ToList();

        conversions.ForEach(conversion => Converter.Convert(conversion.Input, conversion.Output));

        Assert.All(
            conversions.Zip(Mne.Read([.. conversions.Select(conversion => conversion.Output)])),
            pair => AssertAgree(pair.First.Input, pair.Second, StepsOf(pair.First.Output)));
    }

    private static IEnumerable<string> FormatSamples() =>
        Directory.GetFiles(Needs.Shared("eeg/formats")).Where(path => Path.GetExtension(path) is ".edf" or ".bdf" or ".vhdr" && !path.Contains("Hypnogram"))
            .Append(Needs.Shared("eeg/absence/discharge.edf"));

    private static double[] StepsOf(string path)
    {
        using FileStream stream = File.OpenRead(path);
        return path.EndsWith(".vhdr", StringComparison.Ordinal)
            ? [.. Enumerable.Repeat(BrainVisionStep, 32)]
            : [.. EdfHeader.Read(stream, path).Signals.Where(signal => !signal.IsAnnotations).Select(signal => Math.Abs(signal.Step) * (VoltageUnits.MicrovoltsPer(signal.Unit) ?? 1))];
    }

    private static void AssertAgree(Recording recording, Mne mne, double[] steps)
    {
        float[][] samples = recording.Samples();
        Assert.Equal(recording.Signals.Select(signal => signal.RateHz), mne.Rates);
        foreach ((int index, Signal signal) in recording.Signals.Index())
        {
            // MNE works in volts, and in siemens where a BrainVision channel has microsiemens.
            bool isMicro = signal.Unit is ['u' or '\u00B5', 'S'] && mne.Samples[index].Max(Math.Abs) < 1e-2;
            double scale = isMicro || VoltageUnits.MicrovoltsPer(signal.Unit) is not null ? 1e6 : 1;
            Assert.StartsWith(signal.Label, mne.Labels[index], StringComparison.Ordinal);
            Assert.Equal(samples[index].Length, mne.Samples[index].Length);
            Assert.InRange(samples[index].Zip(mne.Samples[index], (ours, theirs) => Math.Abs(ours - (theirs * scale))).Aggregate(Math.Max), 0, steps[index]);
        }

        Assert.Equal(
            recording.ReadAnnotations().Select(mark => (Math.Round(mark.Onset, 4), mark.Text)),
            mne.Annotations.Where(mark => mark.Text != "New Segment/").Select(mark => (Math.Round(mark.Onset, 4), mark.Text)));
    }
}
