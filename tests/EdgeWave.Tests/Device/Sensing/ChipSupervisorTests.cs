using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Device;
using EdgeWave.Device.Sensing;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Chip;

namespace EdgeWave.Tests.Device.Sensing;

public class ChipSupervisorTests
{
    private const int Channel3Settings = 0x07;

    private readonly VirtualBoard _board = new WiredBoard().Board;

    [Theory]
    [InlineData("reset", 0)]
    [InlineData("stall", 20)]
    [InlineData("garbled bus", 20)]
    [InlineData("changed register", 0)]
    public void A_failing_chip_is_a_fault_and_is_set_up_again_with_the_detectors_clock_kept(string failure, int seconds)
    {
        var phone = new VirtualCaregiver(_board);
        var seen = new List<(DeviceState, FaultCause)>();
        _board.RunUntil(30);
        double lag = _board.Seconds - _board.Device.Detector.Seconds;
        phone.Changed += () => seen.Add((phone.IsLinkLost ? DeviceState.WarmingUp : phone.Status.State, phone.Status.Cause));

        Fail(failure);
        _board.Run(seconds);
        (_board.Chip.IsStalled, _board.Chip.GarbledReads) = (false, 0);
        _board.RunUntil(70);

        Assert.Equal([(DeviceState.Fault, FaultCause.Chip), (DeviceState.Ok, FaultCause.None)], seen);
        Assert.Equal(lag, _board.Seconds - _board.Device.Detector.Seconds, tolerance: 1.1);
    }

    [Fact]
    public void A_chip_that_is_missing_at_the_start_is_a_fault_until_it_answers()
    {
        _board.Chip.IsStalled = true;
        var phone = new VirtualCaregiver(_board);
        _board.Run(40);
        Assert.Equal((false, DeviceState.Fault, FaultCause.Chip), (phone.IsLinkLost, phone.Status.State, phone.Status.Cause));

        _board.Chip.IsStalled = false;
        _board.Run(10);
        Assert.Equal(DeviceState.WarmingUp, _board.State);
        _board.Run(25);
        Assert.Equal(DeviceState.Ok, _board.State);
    }

    [Fact]
    public void A_chip_that_answers_late_is_tested_without_a_second_detector()
    {
        // The emulator's own garbage is counted too, but is the same for both.
        long saved = Enumerable.Range(0, 2).Min(_ => BytesToSetUp(isLate: false)) - BytesToSetUp(isLate: true);

        Assert.InRange(saved, 10_000, long.MaxValue);
    }

    [Fact]
    public void A_chip_with_too_few_channels_for_the_montage_is_a_fault()
    {
        VirtualBoard board = new WiredBoard(chip: new ChipOptions { ChannelsPerChip = 4 }).Board;
        var phone = new Phone(board);
        board.Run(5);
        Assert.Equal(FaultCause.Chip, board.Cause);

        phone.Ask(CommandBytes.SetMontage(1, new Montage([0, 2, 1, 3], [2, 7, 3, 8])), EdgeWave.Device.Protocol.MessageType.Result, 35);

        Assert.Equal(DeviceState.Ok, board.State);
    }

    [Theory]
    [InlineData(0x65, true)]
    [InlineData(0x55, false)]
    [InlineData(0x61, false)]
    public void The_test_signal_check_fails_for_one_channel_with_half_the_gain_or_no_signal(byte channelSettings, bool passes)
    {
        var driver = _board.Chip.CreateDriver();
        driver.Start(new() { Input = EdgeWave.Ads1299.ChannelInput.TestSignal });
        _board.Chip.Corrupt(Channel3Settings, channelSettings);

        Assert.Equal(passes, TestSignalCheck.Passes(driver, _board, 8, triesFilters: true));
    }

    [Fact]
    public void A_long_pause_of_the_loop_is_no_stall()
    {
        _board.RunUntil(30);
        var causes = new HashSet<FaultCause>();
        _board.StateChanged += (_, cause) => causes.Add(cause);

        _board.Clock.Advance(400_000_000);
        _board.Run(10);

        Assert.DoesNotContain(FaultCause.Chip, causes);
        Assert.InRange(_board.Device.LostFrames, 99, 100);
    }

    [Fact]
    public void Lead_off_currents_are_reversed_where_they_would_cancel() => Assert.Equal(0x22, LeadOffCurrents.Reversed(Montage.Wearable()));

    [Fact]
    public void The_paper_profile_runs_on_four_chips()
    {
        var settings = new DetectorSettings(Profile.Paper, new Montage([.. Enumerable.Range(0, 32)], [.. Enumerable.Repeat(Electrodes.None, 32)]));
        VirtualBoard board = new WiredBoard(new BoardOptions { Detector = settings }, new ChipOptions { ChipCount = 4 }).Board;

        board.Run(20);

        Assert.Equal((DeviceState.WarmingUp, 32), (board.State, board.Device.Detector.Quality.GoodCount));
    }

    private static long BytesToSetUp(bool isLate)
    {
        VirtualBoard board = new WiredBoard().Board;
        var chip = new ChipSupervisor(board.Chip.CreateDriver(), board, new Uptime(board));
        long before = GC.GetAllocatedBytesForCurrentThread();
        board.Chip.IsStalled = isLate;
        chip.Use(new DetectorSettings(Profile.Wearable, Montage.Wearable()));
        Assert.Equal(isLate, chip.IsDown);
        board.Chip.IsStalled = false;
        chip.Listen();
        if (!isLate)
        {
            // A late chip is set up once more, after its wait for VCAP1.
            chip.Listen();
        }

        Assert.Equal(FaultCause.None, chip.Fault());
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private void Fail(string failure)
    {
        _board.Chip.IsStalled = failure == "stall";
        _board.Chip.GarbledReads = failure == "garbled bus" ? int.MaxValue : 0;
        if (failure == "reset")
        {
            _board.Chip.Reset();
        }
        else if (failure == "changed register")
        {
            _board.Chip.Corrupt(Channel3Settings, 0x61);
        }
    }
}
