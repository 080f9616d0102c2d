using EdgeWave.Device.Protocol;
using EdgeWave.Hub.Routes.Ntfy;
using EdgeWave.Hub.Storage;
using EdgeWave.Hub.Watching;
using EdgeWave.Recordings;

namespace EdgeWave.Tests.Hub;

public sealed class DiaryTests : IDisposable
{
    private const int SampleLog = 534011718;

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_frozen_folder_opens_whole()
    {
        Array.ForEach(Directory.GetFiles(Repository.PathOf("tests/samples/hub/v1")), file => File.Copy(file, _scratch.PathOf(Path.GetFileName(file))));

        using var folder = new HubFolder(_scratch.Root, isSimulated: false, TimeProvider.System);

        DiaryLine[] lines = [.. DiaryLine.ReadAll(_scratch.PathOf("diary.jsonl"))];
        Assert.Equal(File.ReadAllLines(_scratch.PathOf("diary.jsonl")).Length, lines.Length);
        Assert.Equal(new PastAlarm(new AlarmId(SampleLog, 3), DateTimeOffset.Parse("2026-01-15T22:01:00Z", null)), Assert.Single(folder.Diary.Alarms));
        Assert.Equal(lines.Max(line => line.Event?.Number), folder.Diary.LastOf(SampleLog));
        Assert.Equal(("ntfy", 3), lines.Where(line => line.Type == "answer").Select(line => (line.Route, line.Alarm.Value)).Single());
        NtfyMemory ntfy = folder.Ntfy.Value;
        Assert.Equal((new DateOnly(2026, 1, 15), 32, new AlarmId(SampleLog, 3)), (ntfy.Day, ntfy.SwitchId.Length, Assert.Single(ntfy.Announced)));
    }

    [Fact]
    public async Task A_power_cut_at_any_byte_costs_only_the_line_that_was_cut()
    {
        byte[] whole = await File.ReadAllBytesAsync(Repository.PathOf("tests/samples/hub/v1/diary.jsonl"));
        string path = _scratch.PathOf("diary.jsonl");
        int start = Array.LastIndexOf(whole, (byte)'\n', whole.AsSpan().LastIndexOf("\"event\":"u8)) + 1;
        for (int cut = start; whole[cut] != '\n'; cut++)
        {
            // A file system may have made the file longer before it wrote the bytes.
            await File.WriteAllBytesAsync(path, [.. whole[..cut], .. new byte[cut % 2 * 40]]);
            var diary = new Diary(path, isSimulated: false, TimeProvider.System, Task.Run);
            int next = diary.LastOf(SampleLog) + 1;
            diary.Add(SampleLog, new LogEvent { Number = next, Kind = EventKind.Mark });
            await diary.Close();

            Assert.Equal(whole[..start].Count(letter => letter == '\n') + 3, DiaryLine.ReadAll(path).Count());
            Assert.Equal(Enumerable.Range(1, next), DiaryLine.ReadAll(path).Where(line => line.Event is not null).Select(line => line.Event.Number));
        }
    }

    [Fact]
    public void An_event_on_a_damaged_line_is_fetched_from_the_wearable_again()
    {
        using var home = new Home();
        home.Seize();
        home.HoldButton();
        home.KillHub();
        File.WriteAllText(home.DiaryPath, File.ReadAllText(home.DiaryPath).Replace("\"kind\":\"alarm\"", "\0\0\0"));
        home.StartHub();
        home.Run(30);

        Assert.Single(DiaryLine.ReadAll(home.DiaryPath), line => line.Event?.Is(EventKind.Alarm) == true);
        Assert.Single(home.Hub.Situation.Alarms);
    }

    [Fact]
    public void A_full_disk_stops_no_alarm_is_told_and_loses_nothing()
    {
        using var home = new Home { IsDiskFull = true };
        home.Seize();
        home.HoldButton();
        home.Run(30);
        Assert.Equal(["Seizure alarm", "Someone is coming", "The hub cannot write its diary"], home.Ntfy.Titles[1..]);

        home.IsDiskFull = false;
        home.Run(40);

        Assert.Equal(Enumerable.Range(1, home.Client.Status.NewestEvent), DiaryLine.ReadAll(home.DiaryPath).Where(line => line.Event is not null).Select(line => line.Event.Number));
    }

    [Fact]
    public async Task A_simulated_alarm_is_marked_and_is_never_taken_for_the_wearers()
    {
        using (var simulation = new HubFolder(_scratch.Root, isSimulated: true, TimeProvider.System))
        {
            simulation.Diary.Add(7, new LogEvent { Number = 1, Kind = EventKind.Alarm });
            await simulation.Close();
        }

        using var real = new HubFolder(_scratch.Root, isSimulated: false, TimeProvider.System);

        Assert.Empty(real.Diary.Alarms);
        Assert.True(Assert.Single(DiaryLine.ReadAll(_scratch.PathOf("diary.jsonl")), line => line.Event is not null).Simulated);
    }

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("""{"version":1,"announced":null}""")]
    [InlineData("""{"version":2,"sent":7}""")]
    public void A_damaged_memory_of_ntfy_does_not_keep_the_hub_from_starting(string text)
    {
        File.WriteAllText(_scratch.PathOf("ntfy.json"), text);

        using var folder = new HubFolder(_scratch.Root, isSimulated: false, TimeProvider.System);

        Assert.Equal((0, 0), (folder.Ntfy.Value.Sent, folder.Ntfy.Value.Announced.Count));
    }

    [Fact]
    public void A_second_hub_is_refused_the_folder()
    {
        using var first = new HubFolder(_scratch.Root, isSimulated: false, TimeProvider.System);

        Assert.Contains("another hub", Assert.Throws<BadInputException>(() => new HubFolder(_scratch.Root, isSimulated: false, TimeProvider.System)).Message);
    }
}
