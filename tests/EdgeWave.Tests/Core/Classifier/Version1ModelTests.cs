using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Replay;
using EdgeWave.Sim.Synthetic;

namespace EdgeWave.Tests.Core.Classifier;

/// <summary>The expected events are those that the release which stored version 1 gives: onset, alarm, end, reason and origin.</summary>
public class Version1ModelTests
{
    private static readonly byte[] Model = File.ReadAllBytes(Repository.PathOf("tests/samples/detector-model/v1.ewm"));

    [Theory]
    [InlineData(PatternKind.TemporalSeizure, 8, Sensitivity.Normal, "131 136 181 Classifier LeftTemporal")]
    [InlineData(PatternKind.TemporalSeizure, 8, Sensitivity.Low, "131 136 179 Classifier LeftTemporal")]
    [InlineData(PatternKind.TemporalSeizure, 2, Sensitivity.High, "133 139 180 Classifier LeftFrontal")]
    [InlineData(PatternKind.Convulsion, 8, Sensitivity.Normal, "129 141 179 Classifier RightTemporal")]
    [InlineData(PatternKind.Convulsion, 1, Sensitivity.Low, "129 143 178 Convulsion LeftTemporal")]
    public void It_decides_synthetic_EEG_as_it_did(PatternKind kind, int channels, Sensitivity sensitivity, string expected)
    {
        Montage whole = Montage.Wearable();
        var montage = new Montage([.. Enumerable.Range(0, channels).Select(whole.Positive)], [.. Enumerable.Range(0, channels).Select(whole.Negative)]);
        var eeg = new SyntheticEeg(montage, 220, 3, Pattern.Of(PatternKind.Chewing, montage, 40, 30, 3), Pattern.Of(kind, montage, 130, 50, 3));

        ReplayResult result = Replayer.Run(eeg, new ReplayOptions(new DetectorSettings(Profile.Wearable, montage) { Sensitivity = sensitivity }) { Models = [Model] });

        Assert.Equal(expected, string.Join("; ", result.Events.Select(found => $"{found.Onset:0} {(int?)found.AlarmAt} {found.End:0} {found.Reason} {found.Origin}")));
    }

    [SkippableTheory]
    [InlineData("michigan/temporal", 361.9)]
    [InlineData("hour/chb01_03", 3005.1)]
    [InlineData("bissau/epilepsy33", 64.7)]
    [InlineData("eegmat/eegmat21", 152.7)]
    public void It_alarms_on_real_EEG_when_it_did_rightly_or_not(string recording, double alarmAt)
    {
        FrameSource frames = FrameSource.Open(Needs.Shared($"eeg/{recording}.edf"), Profile.Wearable);

        ReplayResult result = Replayer.Run(frames, new ReplayOptions(frames.SettingsFor(Profile.Wearable)) { Models = [Model] });

        Assert.Equal(alarmAt, Assert.Single(result.Events).AlarmAt.Value, tolerance: 0.3);
    }
}
