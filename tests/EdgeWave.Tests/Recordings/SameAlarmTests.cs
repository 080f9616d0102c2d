using System.Text;
using System.Text.Json;
using EdgeWave.Core;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Edf;
using EdgeWave.Recordings.Frames;
using EdgeWave.Tests.Recordings.Edf;
using Xunit.Abstractions;

namespace EdgeWave.Tests.Recordings;

/// <summary>One real seizure, saved again in every format and untidy way.</summary>
public sealed class SameAlarmTests(ITestOutputHelper output)
{
    private const int RateHz = 100;
    private const int Seconds = 390;

    private static readonly string[] Electrodes = ["Fp1", "F7", "T3", "T5", "C3", "P3", "Fp2", "F8", "T4", "T6", "C4", "P4"];
    private static readonly Lazy<double> OriginalAlarm = new(() => AlarmOf(Original));

    private static string Original => Needs.Shared("eeg/michigan/temporal.edf");

    [SkippableTheory]
    [InlineData("BDF")]
    [InlineData("BrainVision")]
    [InlineData("CSV")]
    [InlineData("OpenBCI")]
    [InlineData("BrainFlow")]
    [InlineData("EDF+D")]
    [InlineData("untidy EDF")]
    [InlineData("UTF-16, semicolons, a title, empty rows")]
    [InlineData("volts, a byte-order mark, no times")]
    public void The_alarm_comes_within_two_seconds_of_the_originals(string saving)
    {
        var original = Recording.Open(Original);
        float[][] samples = original.Samples();
        using var files = new SampleFiles(Electrodes, RateHz, [.. Electrodes.Select(label => samples[original.Signals.ToList().FindIndex(signal => signal.Label == label)][..(Seconds * RateHz)])]);

        // A Cyton has eight inputs at 250 Hz, so it holds the bipolar channels.
        var bipolar = new FrameSource(original, Profile.Wearable);
        using var cyton = new SampleFiles([.. bipolar.Labels], 250, [.. bipolar.ReadAll().Select(channel => channel[..(Seconds * 250)])]);
        string[] wornAs = ["--channels", string.Join(',', bipolar.Labels)];

        double alarm = AlarmOf(saving switch
        {
            "BDF" => [files.Edf("eeg.bdf")],
            "BrainVision" => [files.BrainVision("INT_32", isByChannel: true)],
            "CSV" => [files.Csv(files.CsvLines())],
            "OpenBCI" => [cyton.OpenBci(), .. wornAs],
            "BrainFlow" => [cyton.BrainFlow(), .. wornAs],
            "EDF+D" => [files.EdfWithGaps([.. Enumerable.Range(0, Seconds).Select(second => second + 0.25)])],
            "untidy EDF" => [UntidyEdf(files)],
            "UTF-16, semicolons, a title, empty rows" =>
                [files.Csv(["Ward 7", "", .. files.CsvLines("mV", 1e-3).Select((line, row) => line.Replace(',', ';').Replace('.', ',') + (row % 1000 == 0 ? "\r\n;;" : ""))], Encoding.Unicode)],
            _ => [files.Csv(files.CsvLines("", 1e-6).Select(line => line[(line.IndexOf(',') + 1)..]), Encoding.UTF8), "--rate", "100", "--units", "V"],
        });

        output.WriteLine($"{alarm} s against {OriginalAlarm.Value} s");
        Assert.Equal(OriginalAlarm.Value, alarm, tolerance: 2);
    }

    private static double AlarmOf(params string[] arguments) =>
        Outcome.OfEdgeWave(["replay", "--json", .. arguments]).Json.GetProperty("events").EnumerateArray()
            .Select(found => found.GetProperty("alarmAt")).First(alarmAt => alarmAt.ValueKind == JsonValueKind.Number).GetDouble();

    /// <summary>Odd labels, repeats, dummies, ECG, triggers, mixed rates, millivolts, a reversed range, no record count and a cut last record.</summary>
    private static string UntidyEdf(SampleFiles files)
    {
        float[] heart = Waves.Sine(1.2, 2000, 500, Seconds);
        (string Label, float[] Microvolts)[] signals =
        [
            ("-", new float[Seconds]),
            ("ECG", heart),
            .. files.Labels.Zip(files.Microvolts).Select((signal, index) => (index % 2 == 0 ? $"EEG {signal.First.ToUpperInvariant()}-REF" : signal.First.PadRight(4, '.'), signal.Second)),
            ("EEG T7-REF", files.Microvolts[2]),
            ("Status", heart),
            ("-", new float[Seconds]),
        ];
        EdfSignal[] stored = [.. signals.Select(signal => new EdfSignal(signal.Label, "mV", 8, -8, short.MinValue, short.MaxValue, signal.Microvolts.Length / Seconds))];
        using (FileStream stream = File.Create(files.PathOf("untidy.edf")))
        {
            var writer = new EdfWriter(stream, new EdfHeader(IsBdf: false, RecordSeconds: 1, [.. stored, EdfSignal.Annotations(30, isBdf: false)]));
            for (int second = 0; second < Seconds; second++)
            {
                writer.WriteRecord(second, [.. signals.Zip(stored, (signal, header) =>
                    signal.Microvolts.Skip(second * header.SamplesPerRecord).Take(header.SamplesPerRecord).Select(microvolts => microvolts / 1000).ToArray())]);
            }
        }

        return files.PathOf("untidy.edf").WithField(EdfEdits.RecordCount, "-1").WithLength(length => length - 777);
    }
}
