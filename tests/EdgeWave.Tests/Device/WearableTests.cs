using EdgeWave.Core;
using EdgeWave.Core.Models;
using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Recordings;
using EdgeWave.Sim.Board;

namespace EdgeWave.Tests.Device;

public class WearableTests
{
    private readonly WiredBoard _wired = new();

    private VirtualBoard Board => _wired.Board;

    [Fact]
    public void The_device_is_armed_within_30_seconds_and_breaks_no_rule_of_the_chip()
    {
        var states = new List<DeviceState>();
        Board.StateChanged += (state, _) => states.Add(state);

        Board.PowerOn();
        Assert.InRange(Board.Seconds, 0.6, 1.6);
        Board.RunUntil(30);

        Assert.Equal([DeviceState.WarmingUp, DeviceState.Ok], states);
        Assert.Equal(0, Board.Device.LostFrames);
        Assert.Empty(Board.Chip.Violations);
    }

    [Theory]
    [InlineData(0b0000_0100, DeviceState.Ok, 0x00000100)]
    [InlineData(0b1111_1100, DeviceState.Fault, 0x11111100)]
    public void The_caregiver_sees_which_electrodes_are_off(int channels, DeviceState state, int contact)
    {
        var phone = new Phone(Board);
        Board.Run(30);
        _wired.LeadOffChannels = channels;
        Board.Run(4);

        Assert.Equal((state, contact), (phone.Status.State, phone.Status.Contact));
    }

    [Fact]
    public void A_fault_keeps_its_cause_until_the_detector_sees_again()
    {
        var causes = new List<FaultCause>();
        Board.Run(30);
        Board.StateChanged += (_, cause) => causes.Add(cause);

        _wired.LeadOffChannels = 0xFF;
        Board.Run(10);
        _wired.LeadOffChannels = 0;
        Board.Run(15);

        Assert.Equal((FaultCause.LeadOff, FaultCause.None), (causes[0], causes[^1]));
        Assert.DoesNotContain(FaultCause.DroppedFrames, causes);
    }

    [Fact]
    public void New_settings_take_effect_with_no_pause_and_a_new_montage_builds_a_detector_that_arms_itself()
    {
        var phone = new Phone(Board);
        Board.Run(30);

        Assert.Equal(ResultCode.Ok, phone.Tell(CommandBytes.SetSettings(1, 60, Sensitivity.High, 20)));
        Assert.Equal((DeviceState.Ok, Sensitivity.High), (Board.State, Board.Device.Detector.Settings.Sensitivity));
        Assert.Equal(ResultCode.Ok, phone.Tell(CommandBytes.SetMontage(2, new EdgeWave.Core.Head.Montage([0, 11], [2, 13]))));
        Assert.Equal((DeviceState.WarmingUp, Sensitivity.High), (Board.State, Board.Device.Detector.Settings.Sensitivity));
        Board.Run(30);
        Assert.Equal((DeviceState.Ok, 0), (Board.State, Board.Device.LostFrames));
    }

    [Fact]
    public void The_real_detector_takes_an_uploaded_model_refuses_nonsense_and_has_the_model_after_a_restart()
    {
        var phone = new Phone(Board);
        Assert.Equal(ResultCode.Ok, phone.Upload(File.ReadAllBytes(Repository.PathOf("tests/samples/spike-wave-model/v1.ewm"))));
        Assert.Equal(ResultCode.ModelRefused, phone.Upload(ModelFile.Wrap(ModelKind.SpikeWave, new byte[20])));
        Board.PowerOff();

        Assert.Equal(1, new Phone(Board).Ask(CommandBytes.Hello(), MessageType.Info)[0][18]);
    }

    [Fact]
    public void An_unhandled_error_is_logged_and_reboots_into_a_fault_that_waits_for_a_caregiver()
    {
        Board.Run(100);
        Board.InjectError(new InvalidOperationException());
        Board.Run(200);
        Assert.Equal((DeviceState.Fault, FaultCause.Restarted), (Board.State, Board.Cause));

        var phone = new Phone(Board);
        List<LogEvent> log = phone.Download();

        // Python: zlib.crc32(b"InvalidOperationException")
        Assert.Equal((EventKind.Error, 100, 0xD29B6639u), (log[1].Kind, log[1].Seconds, (uint)log[1].Value));
        Assert.Equal((EventKind.Started, 1), (log[2].Kind, log[2].Detail));
        Board.Run(60);
        Assert.Equal(DeviceState.Ok, phone.Status.State);
    }

    [Theory]
    [InlineData(5, 0)]
    [InlineData(100, 1)]
    public void An_error_soon_after_the_start_leaves_the_stored_models_alone_next_time(int errorSecond, int loadsTried)
    {
        var scripted = new ScriptedBoard();
        new Phone(scripted).Upload(ModelFile.Wrap(ModelKind.SpikeWave, new byte[20]));
        VirtualBoard board = new WiredBoard(new BoardOptions { Flash = scripted.Flash }).Board;
        board.Run(errorSecond);

        board.InjectError(new InvalidOperationException());
        board.Run(1);

        var phone = new Phone(board);
        Assert.Equal(loadsTried, phone.Download().SkipWhile(entry => entry.Kind != EventKind.Error).Count(entry => entry.Kind == EventKind.Model));
        Assert.Equal(StatusMarks.ModelNotLoaded, phone.Status.Flags);
    }

    [Fact]
    public void A_model_that_the_simulator_was_given_and_the_device_refuses_is_bad_input()
    {
        VirtualBoard board = new WiredBoard(new BoardOptions { Models = [new byte[40]] }).Board;

        Assert.Contains("not-a-model", Assert.Throws<BadInputException>(board.PowerOn).Message);
    }

    [Theory]
    [InlineData(int.MaxValue)]
    [InlineData(uint.MaxValue)]
    [InlineData(int.MaxValue * 1000L)]
    [InlineData(uint.MaxValue * 1000L)]
    [InlineData(long.MaxValue)]
    public void A_clock_started_just_short_of_a_limit_passes_it_unnoticed(long limitMicroseconds)
    {
        static List<string> Story(long offset)
        {
            VirtualBoard board = new WiredBoard(new BoardOptions { ClockOffsetMicroseconds = offset }).Board;
            var phone = new Phone(board);
            phone.Ask(CommandBytes.Mute(1, 35), MessageType.Result, 29);
            board.Chip.Reset();
            board.Run(15);
            return [.. phone.Heard.Select(Convert.ToHexString)];
        }

        Assert.Equal(Story(0), Story(limitMicroseconds - 30_000_000));
    }
}
