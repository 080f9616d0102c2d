using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Evaluation.Scoring;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Benchmarks;

/// <summary>Each wiring through the emulated chip and the whole device, with a detector that has not met whom it scores.</summary>
internal sealed class WiringTrials(TrialData data)
{
    // The other sets have too few electrodes to tell one wiring from another.
    private static readonly string[] SeizureFreeSets = ["bissau", "eegmat", "healthy"];

    /// <param name="others">More bipolar montages to try, such as "F7-T7,F8-T8".</param>
    public void Print(IEnumerable<string> others)
    {
        Console.WriteLine("| Wiring | Seizures found | Median latency | False alarms before them | False alarms, seizure-free people |\n|---|---|---|---|---|");
        PrintRow("Bipolar", new OpenOptions());
        PrintRow("Referential", new OpenOptions { Wiring = Wiring.Referential });
        foreach (string channels in others.Prepend("T7-P7,T8-P8").Prepend("F7-P7,C3-P3,F8-P8,C4-P4"))
        {
            int[] Ends(int end) => [.. channels.Split(',').Select(pair => Electrodes.Find(pair.Split('-')[end]))];
            PrintRow(channels, new OpenOptions { Montage = new Montage(Ends(0), Ends(1)) });
        }
    }

    private void PrintRow(string name, OpenOptions options)
    {
        AlarmScore seizures = Replay(data.Spliced.Select(entry => (entry, entry.Patient)), options);
        AlarmScore calm = Replay(SeizureFreeSets.SelectMany(set => data.Set(set).Select(entry => (entry, set))), options);
        Console.WriteLine($"| {name} | {seizures.Found} of {seizures.Seizures} | {seizures.MedianLatencySeconds:0} s "
            + $"| {seizures.FalseAlarms} in {seizures.Hours:0.0} h | {calm.FalseAlarms} in {calm.Hours:0.0} h |");
    }

    private AlarmScore Replay(IEnumerable<(CatalogueEntry Entry, string LeftOut)> recordings, OpenOptions options) => AlarmScore.Sum([.. recordings.AsParallel().Select(recording =>
    {
        var frames = FrameSource.Open(recording.Entry.Path, Profile.Wearable, options);
        ReplayResult result = Replayer.Run(frames, new ReplayOptions(frames.SettingsFor(Profile.Wearable)) { Models = [data.DetectorWithout(recording.LeftOut)] });
        return AlarmScore.Of(recording.Entry.Seizures, result.AlarmTimes, frames.DurationSeconds);
    })]);
}
