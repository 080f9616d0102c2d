using EdgeWave.Core;
using EdgeWave.Core.Codebooks;
using static EdgeWave.Tests.Training.Personal.PlantedWearer;

namespace EdgeWave.Tests.Core.Codebooks;

/// <summary>With the frozen sample models, on a recording of their synthetic wearer that they have not seen.</summary>
public class CodebookStageTests
{
    private static readonly float[][] Unseen = Recording(seed: 9);
    private static readonly byte[] Personal = StageBench.Sample("personal");
    private static readonly byte[] Preictal = StageBench.Sample("preictal");

    [Fact]
    public void A_personal_model_sees_the_seizure_from_soon_after_its_onset_until_soon_after_its_end()
    {
        StageState[] seeing = [.. new StageBench([Personal]).Play(Unseen).Where(state => state.SeesSeizure)];
        Assert.InRange(seeing[0].Second, OnsetSecond + 3, OnsetSecond + 10);
        Assert.InRange(seeing[^1].Second, EndSecond, EndSecond + 10);
        Assert.Equal(seeing[^1].Second - seeing[0].Second + 1, seeing.Length);
        Assert.All(seeing, state => Assert.InRange(state.OnsetSecond, OnsetSecond - 2, OnsetSecond + 2));
    }

    [Fact]
    public void A_higher_sensitivity_sees_it_sooner()
    {
        static int SeenAt(Sensitivity sensitivity) => new StageBench([Personal], sensitivity).Play(Unseen).First(state => state.SeesSeizure).Second;
        Assert.InRange(SeenAt(Sensitivity.Normal), SeenAt(Sensitivity.High) + 1, SeenAt(Sensitivity.Low) - 1);
    }

    [Fact]
    public void A_preictal_model_scores_once_its_bag_is_full_and_never_sees_a_seizure()
    {
        StageState[] states = new StageBench([Preictal]).Play(Unseen);
        Assert.Equal(-1, states[2].PreictalPercent);
        Assert.InRange(states[20..PreictalSecond].Average(state => state.PreictalPercent), 0, 30);
        Assert.InRange(states[(PreictalSecond + 10)..OnsetSecond].Average(state => state.PreictalPercent), 70, 100);
        Assert.DoesNotContain(states, state => state.SeesSeizure);
    }

    [Fact]
    public void Both_models_run_together_and_the_personal_one_loses_nothing()
    {
        StageState[] together = new StageBench([Personal, Preictal]).Play(Unseen);
        Assert.Equal(new StageBench([Personal]).Play(Unseen).Select(state => state.SeesSeizure), together.Select(state => state.SeesSeizure));
        Assert.InRange(together[35..PreictalSecond].Average(state => state.PreictalPercent), 0, 30);
        Assert.InRange(together[(OnsetSecond - 25)..OnsetSecond].Average(state => state.PreictalPercent), 70, 100);
    }

    [Fact]
    public void A_saturated_channel_that_mimics_the_seizure_raises_nothing_and_the_model_returns_with_the_channel()
    {
        float[] railing = [.. Unseen[1].Select((sample, frame) => frame / Rate is >= 30 and < 60 ? (frame / 25 % 2 * 400_000) - 200_000 : sample)];
        StageState[] states = new StageBench([Personal]).Play([Unseen[0], railing, .. Unseen[2..]]);
        Assert.InRange(states.First(state => state.SeesSeizure).Second, OnsetSecond, OnsetSecond + 10);
    }

    [Fact]
    public void A_stage_that_is_shed_during_a_seizure_lets_go_of_the_alarm_and_the_score()
    {
        const int ShedAt = EndSecond - 5;
        StageState[] states = new StageBench([Personal, Preictal]).Play(Unseen, second => second < ShedAt ? int.MaxValue : 0);
        Assert.True(states[ShedAt].SeesSeizure);
        Assert.All(states[(ShedAt + ModelScorer.MaxGapSeconds)..], state => Assert.Equal((false, -1), (state.SeesSeizure, state.PreictalPercent)));
    }

    [Fact]
    public void A_slow_board_that_drops_or_skips_every_other_second_still_sees_only_the_seizure()
    {
        StageState[] states = new StageBench([Personal, Preictal]).Play(Unseen, second => second % 2 == 0 ? int.MaxValue : second * 7 % 60);
        Assert.InRange(states.First(state => state.SeesSeizure).Second, OnsetSecond, EndSecond);
    }

    [Fact]
    public void Log_odds_become_a_percentage()
    {
        foreach (double score in Enumerable.Range(-100, 201).Select(tenths => tenths / 10.0).Append(7000))
        {
            Assert.Equal(100 / (1 + Math.Exp(-score)), LogOdds.ToPercent((int)(score * LogOdds.One)), 1.0);
        }
    }
}
