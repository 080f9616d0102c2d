using System.Reflection;
using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Replay;
using EdgeWave.Sim.Synthetic;
using Xunit.Abstractions;

namespace EdgeWave.Tests.Device;

public class LongWearTests(ITestOutputHelper output)
{
    private const int Hour = 3600;
    private const int MaxFlashBytes = 150_000;

    /// <summary>EDGEWAVE_WEAR_HOURS=168 makes it a week, which takes minutes.</summary>
    [Fact]
    public void The_whole_device_ends_a_long_wear_with_the_memory_that_it_began_with_and_its_clocks_true()
    {
        int hours = int.TryParse(Environment.GetEnvironmentVariable("EDGEWAVE_WEAR_HOURS"), out int asked) ? asked : 1;
        var montage = Montage.Wearable();
        var eeg = new SyntheticEeg(montage, hours * Hour, 1);
        using var session = new ReplaySession(eeg, new ReplayOptions(new DetectorSettings(Profile.Wearable, montage)) { AcknowledgeAfterSeconds = null });
        var phone = new VirtualCaregiver(session.Board);
        session.RunUntil(1);
        HashSet<object> heldAtStart = ObjectsHeldBy(session.Board.Device);

        for (int hour = 0; hour < hours; hour++)
        {
            eeg.Patterns.Clear();
            eeg.Patterns.Add(Pattern.Of(PatternKind.TemporalSeizure, montage, (hour + 0.5) * Hour, 60, seed: 1));
            session.RunUntil((hour + 1) * Hour);
        }

        Wearable device = session.Board.Device;
        int[] alarmHours = [.. phone.Events.Where(entry => entry.Kind == EventKind.Alarm).Select(entry => entry.Time / Hour).Distinct()];
        output.WriteLine($"{hours} h: {heldAtStart.Count} objects, {phone.Events.Count} events, {FlashBytes(session.Board)} bytes of flash");
        Assert.True(heldAtStart.SetEquals(ObjectsHeldBy(device)));
        Assert.Equal((0, DeviceState.Ok, false), (device.LostFrames, phone.Status.State, phone.IsLinkLost));
        Assert.InRange(device.Detector.Seconds, (hours * Hour) - 1, hours * Hour);
        Assert.Equal(Enumerable.Range(0, hours), alarmHours);
        Assert.InRange(FlashBytes(session.Board), 0, MaxFlashBytes);
    }

    [Fact]
    public void In_a_week_of_alarms_the_heartbeat_never_goes_stale_and_the_caregiver_gets_every_event()
    {
        var board = new ScriptedBoard();
        var phone = new VirtualCaregiver(board);
        bool wasLost = false;
        phone.Changed += () => wasLost |= phone.IsLinkLost;
        for (int halfHour = 1; halfHour <= 7 * 48; halfHour++)
        {
            board.BeginSeizure();
            board.Run(60);
            board.EndSeizure();
            board.RunUntil(halfHour * Hour / 2);
        }

        Assert.False(wasLost);
        Assert.Equal(Enumerable.Range(1, phone.Events.Count), phone.Events.Select(entry => entry.Number));
        Assert.Equal(1 + (7 * 48 * 4), phone.Events.Count(entry => entry.Kind != EventKind.Watched));
        Assert.InRange(phone.Events.Where(entry => entry.Kind == EventKind.Watched).Sum(entry => entry.Seconds), (7 * 24 * Hour) - (Hour / 2) - 2, 7 * 24 * Hour);
        Assert.Equal((7 * 24 * Hour) - (Hour / 2), phone.Events.Last(entry => entry.Kind == EventKind.Alarm).Time);
        Assert.InRange(FlashBytes(board), 0, MaxFlashBytes);
    }

    [Fact]
    public void The_count_of_starts_wraps_and_each_start_is_still_fresher_than_the_last()
    {
        var board = new ScriptedBoard();
        var phone = new Phone(board);
        board.Run(2);
        for (int start = 0; start < 300; start++)
        {
            StatusReport before = phone.Status;
            phone.RestartDevice(1);

            Assert.True(phone.Status.Boot != before.Boot && phone.Status.IsFresherThan(before));
        }
    }

    [Fact]
    public void The_count_of_lost_frames_stops_at_its_limit()
    {
        VirtualBoard board = new WiredBoard().Board;
        board.Chip.IsStalled = true;
        board.Run(1);
        for (int month = 0; month < 4; month++)
        {
            board.Clock.Advance(30L * 24 * Hour * 1_000_000_000);
            board.Run(1);
        }

        board.Chip.IsStalled = false;
        board.Run(40);

        Assert.Equal((int.MaxValue, DeviceState.Ok), (board.Device.LostFrames, board.State));
    }

    private static int FlashBytes(SimulatedBoard board) => board.Flash.Files.Values.Sum(file => file.Count);

    // The firmware has no collection that grows, so the same objects are the same memory.
    private static HashSet<object> ObjectsHeldBy(Wearable device)
    {
        HashSet<object> held = new(ReferenceEqualityComparer.Instance);
        void Visit(object value)
        {
            bool isFirmware = value?.GetType().Assembly.GetName().Name is "EdgeWave.Core" or "EdgeWave.Device" or "EdgeWave.Ads1299";
            if ((value is Array || (isFirmware && value is not ValueType)) && held.Add(value))
            {
                Array.ForEach(value as object[] ?? [.. FieldsOf(value.GetType()).Select(field => field.GetValue(value))], Visit);
            }
        }

        Visit(device);
        return held;
    }

    private static IEnumerable<FieldInfo> FieldsOf(Type type) => type is null ? []
        : type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly).Concat(FieldsOf(type.BaseType));
}
