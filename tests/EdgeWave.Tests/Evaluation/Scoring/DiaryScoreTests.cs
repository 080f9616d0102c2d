using EdgeWave.Evaluation.Scoring;
using EdgeWave.Recordings.Events;

namespace EdgeWave.Tests.Evaluation.Scoring;

public class DiaryScoreTests
{
    [Fact]
    public void A_possible_seizure_counts_for_the_seizure_that_it_overlaps_and_is_false_far_from_any()
    {
        Seizure[] seizures = [new(100, 30), new(500, 8), new(900, 60)];

        // On the short one, in the aftermath of the last, and nowhere near.
        Seizure[] possibles = [new(503, 10), new(990, 5), new(300, 5)];

        Assert.Equal(new DiaryScore(LongSeizures: 2, LongFound: 1, FoundOrPossible: 2, FalsePossibles: 1), DiaryScore.Of(seizures, [112], possibles));
    }
}
