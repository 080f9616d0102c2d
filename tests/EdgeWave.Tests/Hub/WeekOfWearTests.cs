using System.Text.Json;
using EdgeWave.Recordings.Events;
using EdgeWave.Tests.Hub.StandIns;
using EdgeWave.Tests.Recordings;

namespace EdgeWave.Tests.Hub;

/// <summary>The commands of docs/personal-models.md on real EEG, with the hub as a process of its own.</summary>
public sealed class WeekOfWearTests : IDisposable
{
    private readonly ScratchFolder _scratch = new();

    private string Hub => _scratch.PathOf("hub");

    public void Dispose() => _scratch.Dispose();

    [SkippableFact]
    public void Michigan_through_the_link_alarms_within_3_s_of_the_original_and_MNE_opens_it_after_a_kill()
    {
        string original = Needs.Shared("eeg/michigan/temporal.edf");
        Watch(original, "KILL");
        string night = Assert.Single(Directory.GetFiles(Hub, "*.edf", SearchOption.AllDirectories));

        double alarm = Assert.Single(Alarms(original));
        Assert.InRange(Assert.Single(Alarms(night)), alarm - 3, alarm + 3);
        Assert.InRange(Mne.Read(night)[0].Samples[0].Length, 470 * 50, 503 * 50);
    }

    [SkippableFact]
    public void Nights_are_watched_and_judged_and_the_model_that_they_train_is_uploaded_and_finds_a_later_seizure()
    {
        // The second night's seizure is too faint for an alarm to judge.
        string[] nights = [.. Directory.GetFiles(Spliced.Folder, "chb18*.edf").Order().Where((_, night) => night != 1)];
        Array.ForEach(nights[..3], night => Watch(night, "INT"));
        string model = _scratch.PathOf("personal.ewm");
        Outcome.OfEdgeWave("train", "personal", Hub, "--out", model).AssertRefused("the recordings hold 0");

        foreach (JsonElement entry in Outcome.OfEdgeWave("judge", Hub, "--json").Json.GetProperty("events").EnumerateArray().Where(entry => entry.GetProperty("type").GetString() == "alarm"))
        {
            Assert.Equal(0, Outcome.OfEdgeWave("judge", Hub, $"{entry.GetProperty("number")}", "seizure").ExitCode);
        }

        Assert.Equal(3, Outcome.OfEdgeWave("train", "personal", Hub, "--out", model, "--json").Json.GetProperty("data").GetProperty("seizures").GetInt32());
        Assert.Equal(0, Outcome.OfEdgeWave("upload", Hub, model).ExitCode);
        string said = Watch(nights[3], "INT");
        Assert.Contains("the wearable runs the personal model 0001.ewm", said);
        Assert.Contains("Seizure alarm", said);

        Seizure later = EventsFile.Read(nights[3].Replace(".edf", "_events.tsv")).Seizures[0];
        Assert.InRange(Assert.Single(Alarms(nights[3], "--model", model)), later.Onset, Alarms(nights[3]).DefaultIfEmpty(later.End).First() - 1);
        JsonElement total = Outcome.OfEdgeWave("summary", Hub, "--json").Json.GetProperty("total");
        Assert.Equal((3, 1), (total.GetProperty("seizures").GetInt32(), total.GetProperty("unjudged").GetInt32()));
    }

    private static double[] Alarms(params string[] arguments) =>
    [
        .. Outcome.OfEdgeWave(["replay", .. arguments, "--json"]).Json.GetProperty("events").EnumerateArray()
            .Select(found => found.GetProperty("alarmAt")).Where(time => time.ValueKind == JsonValueKind.Number).Select(time => time.GetDouble()),
    ];

    private string Watch(string recording, string signal)
    {
        using Daemon hub = Tool.Start(_scratch, ["--simulate", recording, "--speed", "150", "--player", "true"]);
        hub.AwaitLine("the recording has ended");
        hub.AwaitLine("(flat)");
        hub.Signal(signal);
        return hub.Finish().Out;
    }
}
