using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Device.Storage;
using EdgeWave.Sim.Board;

namespace EdgeWave.Tests.Device.Storage;

public class EventLogTests
{
    private const int RecordBytes = 24;
    private const int Capacity = EventLog.EventsPerFile * EventLog.FileCount;

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    [InlineData(EventLog.EventsPerFile - 1)]
    [InlineData(Capacity - 1)]
    public void A_cut_at_every_byte_of_a_write_and_of_its_repair_loses_no_finished_event(int eventsBefore)
    {
        var start = new VirtualFlash();
        Mark(start, eventsBefore, []);
        for (int cut = 0; cut <= (2 * RecordBytes) + 2; cut++)
        {
            for (int secondCut = 0; secondCut <= 2 * RecordBytes; secondCut += eventsBefore < Capacity - 1 ? 1 : 12)
            {
                VirtualFlash flash = start.Copy();
                List<int> finished = [.. Enumerable.Range(1, eventsBefore).TakeLast(3)];
                flash.CutPowerAfterBytes(cut);
                Mark(flash, 2, finished);
                flash = flash.Copy();
                flash.CutPowerAfterBytes(secondCut);
                Mark(flash, 1, finished);
                flash = flash.Copy();
                Mark(flash, 1, finished);

                EventLog log = Open(flash);
                Assert.Equal(finished.Distinct().Order(), finished);
                Assert.Equal(finished[^1], log.Newest);
                Assert.All(finished, number => Assert.Equal(-number, log.Before(number + 1).Value));
            }
        }
    }

    [Fact]
    public void A_full_log_drops_its_oldest_file_and_tells_the_client_of_the_gap()
    {
        var flash = new VirtualFlash();
        Mark(flash, (2 * Capacity) + 10, []);

        List<LogEvent> events = new Phone(new ScriptedBoard(new BoardOptions { Flash = flash })).Download();

        int lastLost = Capacity + EventLog.EventsPerFile;
        Assert.Equal((EventKind.Gap, 1, lastLost), (events[0].Kind, events[0].Number, events[0].Value));
        Assert.Equal(Enumerable.Range(lastLost + 1, Capacity - EventLog.EventsPerFile + 10), events[1..^1].Select(entry => -entry.Value));
        Assert.InRange(flash.Files.Values.Sum(file => file.Count), 0, 25_000);
    }

    [Fact]
    public void A_flipped_bit_costs_only_its_own_event()
    {
        var start = new VirtualFlash();
        Mark(start, 3, []);
        for (int bit = 0; bit < 3 * RecordBytes * 8; bit++)
        {
            VirtualFlash flash = start.Copy();
            flash.Files["log0"][bit / 8] ^= (byte)(1 << (bit % 8));
            EventLog log = Open(flash);

            Assert.Equal(3, log.Newest);
            Assert.Equal([1 + (bit / 8 / RecordBytes)], Enumerable.Range(1, 3).Where(number => !log.Read(number, new byte[20])));
        }
    }

    [Fact]
    public void With_a_broken_flash_an_alarm_still_reaches_the_caregiver_and_the_log_heals_afterwards()
    {
        var board = new ScriptedBoard();
        var phone = new VirtualCaregiver(board);
        board.Run(10);
        board.Flash.IsBroken = true;
        board.BeginSeizure();
        board.Run(2);
        Assert.Equal((DeviceState.Alarm, FaultCause.Storage), (phone.Status.State, phone.Status.Cause));
        Assert.Contains(phone.Events, entry => entry.Kind == EventKind.Alarm);

        board.Flash.IsBroken = false;
        board.EndSeizure();
        board.Run(10);

        Assert.Equal(DeviceState.Ok, phone.Status.State);
        Assert.Equal(phone.Events[^1].Number, Open(board.Flash).Before(phone.Events[^1].Number + 1).Number);
    }

    private static EventLog Open(VirtualFlash flash) => new(new Flash(flash), new Uptime(new ScriptedBoard()));

    // Each event carries its own number, negated. Those whose write finished are added to the list.
    private static void Mark(VirtualFlash flash, int count, List<int> finished)
    {
        EventLog log = Open(flash);
        for (int i = 0; i < count; i++)
        {
            int number = log.Add(EventKind.Mark, 0, 0, -(log.Newest + 1));
            if (!flash.HasLostPower)
            {
                finished.Add(number);
            }
        }
    }
}
