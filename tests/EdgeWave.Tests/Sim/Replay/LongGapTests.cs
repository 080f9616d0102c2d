using EdgeWave.Core;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Faults;
using EdgeWave.Sim.Replay;
using EdgeWave.Sim.Synthetic;
using EdgeWave.Tests.Recordings;

namespace EdgeWave.Tests.Sim.Replay;

public sealed class LongGapTests
{
    private const int Day = 86_400;

    [Fact]
    public void The_board_lives_through_minutes_of_a_long_gap_and_all_times_are_the_recordings()
    {
        SyntheticEeg demo = SyntheticEeg.Demo();
        int seconds = (int)SyntheticEeg.DemoOnsetSeconds + 40;
        float[][] once = [.. demo.ReadAll().Select(channel => channel[..(250 * seconds)])];
        using var files = new SampleFiles([.. Enumerable.Range(0, 8).Select(demo.Montage.Label)], 250, [.. once.Select(channel => (float[])[.. channel, .. channel])]);
        var frames = FrameSource.Open(files.EdfWithGaps([.. Enumerable.Range(0, 2 * seconds).Select(record => (double)(record % seconds) + (record / seconds * Day))]), Profile.Wearable);
        using var session = new ReplaySession(EegSource.Of(frames), new ReplayOptions(frames.SettingsFor(Profile.Wearable)) { Faults = [Fault.Parse("power-loss@50000+5")] });

        ReplayResult result = session.Finish();

        Assert.InRange(session.Board.Seconds, 2 * seconds, 1200);
        Assert.Equal([0, 1], result.Events.Where(found => found.AlarmAt is not null).Select(found => (int)(found.Onset / Day)));
        Assert.All(result.Events, found => Assert.InRange((found.AlarmAt ?? found.Onset) % Day, SyntheticEeg.DemoOnsetSeconds - 5, seconds));
        Assert.All(result.Events, found => Assert.InRange(found.Duration, 0, 400));
        Assert.Equal(50_000, result.States.Single(change => change.Cause == "power-loss").At, 0.2);
        Assert.InRange(result.BlindSeconds, Day - seconds - 60, Day);
    }
}
