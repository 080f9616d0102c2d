using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Metering;
using EdgeWave.Sim.Replay;
using EdgeWave.Tests.Core.SpikeWave;
using EdgeWave.Training.SpikeWave;

namespace EdgeWave.Tests.Device;

/// <summary>The firmware as compiled for nanoFramework, on a board where each instruction and each call into the platform takes time.</summary>
public class SpeedTests
{
    private const double MichiganOnsetSeconds = 350;
    private const int SlowestBoard = 500_000;
    private const int SlowestBoardForModels = 600_000;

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

    [SkippableTheory]
    [InlineData(Wiring.Bipolar)]
    [InlineData(Wiring.Referential)]
    public void At_500000_a_second_michigan_sheds_nothing_and_keeps_its_frames(Wiring wiring)
    {
        ReplayResult result = ReplayMichigan(options => options with { InstructionsPerSecond = SlowestBoard }, wiring);

        AssertKeepsUp(result);
        Assert.InRange(Assert.Single(result.AlarmTimes), MichiganOnsetSeconds, MichiganOnsetSeconds + 30);
    }

    [Theory]
    [InlineData(SlowestBoard, false, Wiring.Bipolar)]
    [InlineData(SlowestBoard, false, Wiring.Referential)]
    [InlineData(SlowestBoardForModels, true, Wiring.Bipolar)]
    [InlineData(SlowestBoardForModels, true, Wiring.Referential)]
    public void A_continuous_discharge_sheds_nothing_and_keeps_its_frames(int speed, bool hasModels, Wiring wiring)
    {
        using var folder = new ScratchFolder();
        string path = folder.PathOf("discharge.edf");
        float[][] eeg = Core.DetectorBench.Synthetic(300).With(new SyntheticDischarge { Seconds = 240, FirstRateHz = 3, LastRateHz = 3 }.Render(), 40);
        WearableEdf.Write(path, eeg[..Montage.Of(wiring).Count], wiring);
        byte[][] models = hasModels ? Core.Codebooks.CostTests.Largest(wiring) : [];

        ReplayResult result = Replay(path, options => options with { InstructionsPerSecond = speed, Models = models, Streams = hasModels }, wiring);

        AssertKeepsUp(result);
        Assert.NotEmpty(result.AlarmTimes);
    }

    [SkippableFact]
    public void Spliced_seizures_shed_nothing_at_500000_a_second_and_are_found_as_on_an_ideal_board_despite_its_pauses()
    {
        int differences = 0;
        List<double> delays = [];
        List<ReplayResult> results = [];
        foreach (string path in Directory.GetFiles(Spliced.Folder, "*.edf").Order(StringComparer.Ordinal).Where((_, index) => index % 18 == 0))
        {
            results.Add(Replay(path, options => options with { InstructionsPerSecond = SlowestBoard }));
            ReplayResult paused = Replay(path, options => options with { InstructionsPerSecond = SlowestBoard, HasPauses = true });
            ReplayResult ideal = Replay(path, options => options);
            differences += paused.AlarmTimes.Any() == ideal.AlarmTimes.Any() ? 0 : 1;
            delays.AddRange(paused.AlarmTimes.Zip(ideal.AlarmTimes, (late, early) => late - early));
        }

        AssertKeepsUp([.. results]);
        Assert.Contains(results, result => result.AlarmTimes.Any());
        Assert.Equal(0, differences);
        Assert.InRange(delays.Order().ElementAt(delays.Count / 2), -3, 3);
    }

    [SkippableTheory]
    [InlineData(400_000)]
    [InlineData(410_000)]
    public void On_a_slow_board_stages_are_shed_and_the_michigan_seizure_is_still_found(int speed)
    {
        ReplayResult result = ReplayMichigan(options => options with { InstructionsPerSecond = speed });

        Assert.InRange(Assert.Single(result.AlarmTimes), MichiganOnsetSeconds, MichiganOnsetSeconds + 30);
        Assert.NotEqual(OptionalStages.None, result.Shed);
        Assert.InRange(result.LostFrames, 0, 0.02 * result.DurationSeconds * Sampling.FramesPerSecond);
        Assert.DoesNotContain(result.States, change => change.Cause == "too-slow");
        Assert.Equal("ok", result.States[^1].State);
    }

    [Fact]
    public void Changing_settings_and_committing_the_largest_model_leave_the_detector_armed_and_cost_only_their_writes()
    {
        byte[] model = Core.Codebooks.CostTests.Largest()[1];
        int[] seen = MeteredFirmware.Run(() =>
        {
            VirtualBoard board = new WiredBoard(instructionsPerSecond: SlowestBoardForModels).Board;
            var phone = new Phone(board);
            board.RunUntil(30);
            int changes = 0;
            board.StateChanged += (_, _) => changes++;
            phone.SendModel(model);
            int lostBefore = board.Device.LostFrames;
            ResultCode[] results = [phone.Commit(), phone.Tell(CommandBytes.SetSettings(phone.NextToken, 60, Sensitivity.High, 10))];
            board.Run(5);
            return new[] { results.Count(result => result == ResultCode.Ok), changes, board.Device.LostFrames - lostBefore };
        });

        Assert.Equal([2, 0], seen[..2]);
        Assert.InRange(seen[2], 0, 15);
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

    private static void AssertKeepsUp(params ReplayResult[] results)
    {
        Assert.All(results, result => Assert.Equal(OptionalStages.None, result.Shed));
        Assert.DoesNotContain(results.SelectMany(result => result.States), change => change.Cause is "too-slow" or "dropped-frames");
        Assert.InRange(results.Sum(result => result.LostFrames), 0, 0.001 * results.Sum(result => result.DurationSeconds) * Sampling.FramesPerSecond);
    }

    private static ReplayResult ReplayMichigan(Func<ReplayOptions, ReplayOptions> adjust, Wiring wiring = Wiring.Bipolar) =>
        Replay(Needs.Shared("eeg/michigan/temporal.edf"), adjust, wiring);

    private static ReplayResult Replay(string path, Func<ReplayOptions, ReplayOptions> adjust, Wiring wiring = Wiring.Bipolar)
    {
        var source = FrameSource.Open(path, Profile.Wearable, new OpenOptions { Wiring = wiring });
        return Replayer.Run(source, adjust(new ReplayOptions(source.SettingsFor(Profile.Wearable))));
    }
}
