using EdgeWave.Core.Decision;
using EdgeWave.Evaluation.Reports;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Tests.Evaluation.Reports;

public class ExplanationTests
{
    private static readonly string[] Labels = ["A", "B", "C"];

    [Fact]
    public void It_gives_the_rise_the_rhythm_and_the_field_that_were_measured()
    {
        string text = Explain(AlarmReason.Classifier, [4, 17, 1], fieldRise: 4);

        Assert.Contains("added up over 9 s", text);
        Assert.Contains("on 2 of 3 channels, and 17 dB over it on B, whose strongest rhythm was 5.5 Hz", text);
        Assert.Contains("A rise of 4 dB was left", text);
    }

    [Fact]
    public void It_claims_no_rise_where_there_was_none()
    {
        string text = Explain(AlarmReason.Classifier, [1, -2, 0], fieldRise: 0);

        Assert.Contains("was nowhere 3 dB over", text);
        Assert.Contains("No rise was left", text);
    }

    [Fact]
    public void A_convulsion_is_explained_by_its_muscle() =>
        Assert.Contains("80 µV at the median channel, and 300 µV at the highest", Explain(AlarmReason.Convulsion, [9, 9, 9], fieldRise: 9));

    private static string Explain(AlarmReason reason, double[] rises, int fieldRise) => Explanation.Of(
        new ReplayEvent(100, 30, SeizureKind.Focal) { Reason = reason },
        new AlarmEvidence(new TracedSecond(109, float.NaN, float.NaN, 100, 0), rises, [2, 5.5, 9]) { FieldRiseDecibels = fieldRise, MuscleMicrovolts = [300, 60, 80] },
        Labels);
}
