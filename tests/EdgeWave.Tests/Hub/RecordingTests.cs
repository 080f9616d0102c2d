using EdgeWave.Core.Models;
using EdgeWave.Hub.Review;
using EdgeWave.Hub.Storage;
using EdgeWave.Hub.Watching;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;
using EdgeWave.Sim.Board;
using EdgeWave.Tests.Device;
using EdgeWave.Tests.Recordings;
using EdgeWave.Tests.Training.Personal;

namespace EdgeWave.Tests.Hub;

/// <summary>What the hub keeps of a night, in simulated time.</summary>
public sealed class RecordingTests : IDisposable
{
    private readonly Home _home = new(recordsNights: true);

    public void Dispose() => _home.Dispose();

    [SkippableFact]
    public void After_a_kill_MNE_finds_each_second_at_its_own_time_with_a_short_dropout_filled_and_a_long_one_marked()
    {
        foreach (int seconds in new[] { 12, 60 })
        {
            _home.InRange = false;
            _home.Run(seconds);
            _home.InRange = true;
            _home.Run(110);
        }

        _home.KillHub();
        Mne night = Mne.Read(Assert.Single(_home.Nights))[0];
        Annotation gap = Assert.Single(night.Annotations);
        Assert.InRange(gap.Duration, 30, 45);
        Assert.InRange(night.Samples[0].Length / 50, _home.Seconds - 10, _home.Seconds);
        int[] units = [.. night.Samples[3].Select(volts => (int)Math.Round(volts * 1e3 * EdgeWave.Core.Sampling.CountsPerMillivolt / 32))];
        int first = Enumerable.Range(0, 60).Single(second => ScriptedBoard.SampleAt(second, 3, 0) / 32 == units[0]);
        Assert.Equal(units.Select((_, i) => i / 50 >= gap.Onset && i / 50 < gap.Onset + gap.Duration ? 0 : ScriptedBoard.SampleAt(first + (i / 50), 3, i % 50) / 32), units);
    }

    [Fact]
    public void An_alarm_is_no_seizure_until_someone_says_so_and_the_later_verdict_holds()
    {
        double onset = _home.Seconds - ScriptedBoard.LatencySeconds;
        int alarm = SeizeAndAnswer();
        Assert.Equal(["unjudged_alarm"], Events().DiaryEvents.Select(row => row.Type));
        Assert.Empty(Events().Seizures);

        _home.Client.Request(CommandBytes.Judge(0, alarm, (int)Verdict.Seizure));
        _home.Run(5);
        Assert.InRange(Assert.Single(Events().Seizures).Onset, onset - 3, onset + 1);

        Assert.Equal(0, Outcome.OfEdgeWave("judge", _home.Folder, "1", "false-alarm", "--note", "a dream").ExitCode);
        Assert.Equal(["false_alarm"], Events().DiaryEvents.Select(row => row.Type));
        _home.Run(320);
        Assert.Empty(Events().Seizures);
    }

    [Fact]
    public void A_press_of_the_button_takes_the_minutes_before_it_out_of_the_background_and_can_be_given_its_times()
    {
        _home.Run(400);
        _home.Board.ButtonPressed = true;
        _home.Run(0.5);
        _home.Board.ButtonPressed = false;
        _home.Run(30);
        Seizure mark = Assert.Single(Events().DiaryEvents);
        Assert.Equal(("unjudged_mark", 301), (mark.Type, mark.Duration));

        DateTimeOffset began = new Logbook(new HubFiles(_home.Folder)).Entries[0].Onset.Value.ToLocalTime().AddSeconds(-100);
        Assert.Equal(0, Outcome.OfEdgeWave("judge", _home.Folder, "1", "seizure", "--onset", $"{began:HH:mm:ss}", "--seconds", "40").ExitCode);
        Assert.Equal(new Seizure(mark.End - 101, 40), Assert.Single(Events().Seizures));
    }

    [Fact]
    public void A_full_disk_takes_the_oldest_night_with_no_alarm_and_never_one_with_and_the_alarm_goes_on()
    {
        void NextNight()
        {
            _home.Board.PowerOff();
            _home.Run(5);
            _home.Board.PowerOn();
            _home.Run(400);
        }

        SeizeAndAnswer();
        NextNight();
        NextNight();
        NextNight();
        string[] nights = _home.Nights;
        _home.MostNights = 3;
        _home.Run(40);
        Assert.Equal([nights[0], nights[2], nights[3]], _home.Nights);
        Assert.Contains(_home.Said, line => line.Contains($"{Path.GetFileName(nights[1])} was deleted", StringComparison.Ordinal));

        _home.MostNights = 0;
        _home.Run(120);
        Assert.Equal([nights[0]], _home.Nights);
        Assert.Equal(1, _home.Count("The hub cannot record the EEG"));
        _home.Seize();
        Assert.Equal(CallKind.Alarm, _home.Hub.Situation.Call.Kind);

        _home.MostNights = 9;
        _home.Run(60);
        Assert.Equal(2, _home.Nights.Length);
    }

    [Fact]
    public void The_hours_on_record_are_those_in_which_the_wearable_could_see_also_while_the_hub_was_dead()
    {
        _home.KillHub();
        _home.Run(2000);
        _home.Board.Fault = EdgeWave.Device.FaultCause.LeadOff;
        _home.Run(500);
        _home.StartHub();
        _home.Run(30);
        Assert.InRange(new Logbook(new HubFiles(_home.Folder)).Watched.Sum(span => (span.To - span.From).TotalSeconds), 2050, 2060);
    }

    [Fact]
    public void A_model_is_sent_once_over_a_lossy_link_and_the_one_before_can_be_put_back()
    {
        string[] paths = [PlantedWearer.SamplePath("personal"), PlantedWearer.SamplePath("personal", version: 2)];
        byte[] After(params string[] words)
        {
            _home.KillHub();
            Assert.Contains("Once the hub reaches", Outcome.OfEdgeWave(["upload", _home.Folder, .. words]).Out);
            _home.StartHub();
            _home.Run(150);
            return _home.Board.RunningModels[ModelKind.Personal];
        }

        _home.Board.Radio.Impairment = new LinkImpairment(1, 0.1, 0, 0);
        Assert.Equal(File.ReadAllBytes(paths[0]), After(paths[0]));
        Assert.Equal(File.ReadAllBytes(paths[1]), After(paths[1]));
        Assert.Equal(File.ReadAllBytes(paths[0]), After("--undo"));

        var detector = new Core.DetectorBench().Detector;
        Assert.Equal(ModelProblem.None, detector.LoadModel(File.ReadAllBytes(paths[0])));
        Assert.Equal(ModelProblem.None, detector.LoadModel(After("--undo")));
        Assert.False(detector.Analysis.Codebooks.HasModel);
        Assert.Equal(4, _home.Said.Count(line => line.StartsWith("the wearable runs", StringComparison.Ordinal)));
    }

    private EventList Events() => EventsFile.Read(_home.Nights[0].Replace(".edf", "_events.tsv"));

    private int SeizeAndAnswer()
    {
        _home.Seize(20);
        int alarm = _home.Client.Alert.Alarm;
        _home.HoldButton();
        _home.Run(400);
        return alarm;
    }
}
