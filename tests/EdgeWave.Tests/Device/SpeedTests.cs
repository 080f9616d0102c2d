using EdgeWave.Core;
using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Metering;
using EdgeWave.Sim.Replay;
using EdgeWave.Sim.Synthetic;

namespace EdgeWave.Tests.Device;

/// <summary>The firmware as compiled for nanoFramework, on a board where each instruction takes time.</summary>
public class SpeedTests
{
    private const double MichiganOnsetSeconds = 350;

    [Theory]
    [InlineData(400_000)]
    [InlineData(2_900_000)]
    public void The_device_measures_its_own_speed_within_one_percent_and_is_armed_within_30_seconds(int speed)
    {
        int[] outcome = MeteredFirmware.Run(() =>
        {
            VirtualBoard board = new WiredBoard(instructionsPerSecond: speed).Board;
            board.RunUntil(30);
            return new[] { board.Device.InstructionsPerSecond, (int)board.State };
        });

        Assert.InRange(outcome[0], speed * 0.99, speed * 1.01);
        Assert.Equal(DeviceState.Ok, (DeviceState)outcome[1]);
    }

    [Fact]
    public void At_a_million_instructions_a_second_an_hour_with_seizures_loses_no_frame_and_sheds_nothing()
    {
        var settings = new DetectorSettings(Profile.Wearable, EdgeWave.Core.Head.Montage.Wearable());
        var eeg = new SyntheticEeg(
            settings.Montage, 3600, 1, [.. Enumerable.Range(1, 3).Select(i => Pattern.Of(PatternKind.TemporalSeizure, settings.Montage, 1000 * i, 60, i))]);

        ReplayResult result = Replayer.Run(eeg, new ReplayOptions(settings) { InstructionsPerSecond = 1_000_000 });

        Assert.Equal((0, OptionalStages.None), (result.LostFrames, result.Shed));
        Assert.NotEmpty(result.AlarmTimes);
    }

    [SkippableFact]
    public void At_400000_instructions_a_second_the_michigan_seizure_is_found()
    {
        ReplayResult result = ReplayMichigan(options => options with { InstructionsPerSecond = 400_000 });

        Assert.InRange(Assert.Single(result.AlarmTimes), MichiganOnsetSeconds, MichiganOnsetSeconds + 30);
        Assert.NotEqual(OptionalStages.None, result.Shed);
        Assert.InRange(result.LostFrames, 0, result.DurationSeconds);
        Assert.DoesNotContain(result.States, change => change.Cause == "too-slow");
    }

    [Fact]
    public void A_slow_board_tells_the_caregiver_what_it_shed_and_a_hopeless_one_is_a_fault()
    {
        int[] seen = MeteredFirmware.Run(() =>
        {
            VirtualBoard slow = new WiredBoard(instructionsPerSecond: 450_000).Board, hopeless = new WiredBoard(instructionsPerSecond: 200_000).Board;
            var phone = new VirtualCaregiver(slow);
            slow.RunUntil(30);
            hopeless.Run(30);
            return new[] { (int)phone.Status.Shed, phone.Events.Single(entry => entry.Kind == EventKind.Shed).Detail, (int)hopeless.Cause };
        });

        Assert.Equal([(int)OptionalStages.Codebook, (int)OptionalStages.Codebook, (int)FaultCause.TooSlow], seen);
    }

    [SkippableFact]
    public void Slow_flash_and_garbage_collections_cost_frames_but_not_the_seizure()
    {
        ReplayResult smooth = ReplayMichigan(options => options);
        ReplayResult rough = ReplayMichigan(options => options with
        {
            OnBoard = board =>
            {
                int tenths = 0;
                board.Flash.WriteMilliseconds = 80;
                board.TimePassed += () => board.Clock.Advance(++tenths % 50 == 0 ? 40_000_000 : 0);
            },
        });

        Assert.InRange(rough.LostFrames, 700, 2000);
        Assert.Equal(smooth.AlarmTimes.Single(), rough.AlarmTimes.Single(), tolerance: 3);
        Assert.InRange(rough.Events.Single().Duration, 0.8 * smooth.Events.Single().Duration, double.MaxValue);
        Assert.DoesNotContain(rough.States, change => change.State == "fault");
        Assert.Equal(OptionalStages.None, rough.Shed);
    }

    [Fact]
    public void Serving_the_caregiver_allocates_nothing_and_keeps_every_frame_inside_the_budget()
    {
        Cost cost = MeteredFirmware.Measure(static () =>
        {
            var scripted = new ScriptedBoard();
            scripted.BeginSeizure();
            scripted.Run(30);
            VirtualBoard board = new WiredBoard(new BoardOptions { Flash = scripted.Flash }).Board;
            var phone = new Phone(board);
            phone.Ask(CommandBytes.Hello(), MessageType.Info, 2);
            phone.Tell(CommandBytes.SetClock(1, 1_800_000_000));
            phone.Acknowledge();
            phone.Tell(CommandBytes.Mute(1, 60));
            phone.Tell(CommandBytes.TestAlarm(1));
            phone.ReadClip(phone.Download(EventKind.Clip)[0].Value);
            phone.SendModel(new byte[2000]);
            return board.State;
        });

        Assert.Equal(0, cost.BytesAllocatedAfterStart);
        Assert.InRange(cost.WorstFrame, 0, 3000);
    }

    private static ReplayResult ReplayMichigan(Func<ReplayOptions, ReplayOptions> adjust)
    {
        var source = FrameSource.Open(Needs.Shared("eeg/michigan/temporal.edf"), Profile.Wearable);
        return Replayer.Run(source, adjust(new ReplayOptions(source.SettingsFor(Profile.Wearable))));
    }
}
