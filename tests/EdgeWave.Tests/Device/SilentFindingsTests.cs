using EdgeWave.Core;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;
using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Replay;
using EdgeWave.Sim.Synthetic;
using EdgeWave.Tests.Core;
using EdgeWave.Training.Detector;

namespace EdgeWave.Tests.Device;

/// <summary>What reaches the caregiver without a sound, from synthetic EEG through the whole device.</summary>
public class SilentFindingsTests
{
    private static readonly Montage Head = Montage.Wearable();

    [Fact]
    public void A_possible_seizure_is_logged_once_and_one_that_becomes_an_alarm_is_not()
    {
        var eeg = new SyntheticEeg(Head, 200, 1, Pattern.Of(PatternKind.Convulsion, Head, 50, 9, 1), Pattern.Of(PatternKind.Convulsion, Head, 120, 30, 2));
        var options = new ReplayOptions(new DetectorSettings(Profile.Wearable, Head)) { Models = [FeatureTrack.SilentModel] };
        using var session = new ReplaySession(eeg, options with { AcknowledgeAfterSeconds = null });
        var phone = new VirtualCaregiver(session.Board) { AcknowledgeAfterSeconds = 1 };

        ReplayResult result = session.Finish();

        Assert.Equal([(true, false), (false, true)], result.Events.Where(found => found.Kind != SeizureKind.SpikeWave).Select(found => (found.IsPossible, found.AlarmAt is not null)));
        Assert.All(result.States.Where(change => change.State == "alarm"), change => Assert.InRange(change.At, 120, 140));
        LogEvent logged = Assert.Single(phone.Events, entry => entry.Kind == EventKind.Possible);
        Assert.Equal(result.PossibleSeizures.Single().Duration, logged.Seconds);
    }

    [Fact]
    public void An_electrode_that_keeps_misbehaving_shows_as_poor_contact_until_it_has_calmed()
    {
        var take = new Take(Head, DetectorBench.Synthetic(230), []);
        var random = new Random(1);
        take.AddAt(Electrodes.Find("T7"), 40, [.. Enumerable.Range(0, 60 * 250).Select(_ => random.NextSingle())], gain: 1000);
        using var scratch = new ScratchFolder();
        WearableEdf.Write(scratch.PathOf("loose.edf"), take.Microvolts);
        var frames = EdgeWave.Recordings.Frames.FrameSource.Open(scratch.PathOf("loose.edf"), Profile.Wearable);
        using var session = new ReplaySession(EegSource.Of(frames), new ReplayOptions(frames.SettingsFor(Profile.Wearable)) { AcknowledgeAfterSeconds = null });
        var phone = new VirtualCaregiver(session.Board);

        (int, DeviceState) ShownAt(double seconds)
        {
            session.RunUntil(seconds);
            return (phone.Status.Contact, phone.Status.State);
        }

        Assert.Equal((0, DeviceState.Ok), ShownAt(60));
        Assert.Equal((StatusReport.PoorContact * 0x110, DeviceState.Ok), ShownAt(90));
        Assert.Equal((StatusReport.PoorContact * 0x110, DeviceState.Ok), ShownAt(150));
        Assert.Equal((0, DeviceState.Ok), ShownAt(220));
    }
}
