using MathNet.Numerics.Statistics;

namespace EdgeWave.Training.Personal.Classifiers;

/// <summary>How well scores put the target class above the other, whatever the threshold. Both classes must be there.</summary>
internal static class Ranking
{
    private const int MostRotations = 1000;

    /// <summary>The area under the precision-recall curve, as a sum of steps.</summary>
    public static double AveragePrecision(double[] scores, bool[] isTarget)
    {
        double area = 0, found = 0, taken = 0;
        foreach (IGrouping<double, int> tied in Enumerable.Range(0, scores.Length).GroupBy(i => scores[i]).OrderByDescending(group => group.Key))
        {
            int hits = tied.Count(i => isTarget[i]);
            (found, taken) = (found + hits, taken + tied.Count());
            area += hits * found / taken;
        }

        return area / found;
    }

    /// <summary>The area under the ROC curve.</summary>
    public static double Auc(double[] scores, bool[] isTarget)
    {
        int[] targets = PlacesOf(isTarget);
        double count = targets.Length;
        return (RankSum(scores.Ranks(), targets, 0) - (count * (count + 1) / 2)) / (count * (scores.Length - count));
    }

    /// <summary>The chance of so high an AUC from labels that have nothing to do with the scores, both in order of time.</summary>
    /// <remarks>The labels are rotated and not shuffled: neighbouring windows are alike, and shuffling would count each as new evidence.</remarks>
    public static double PValue(double[] scores, bool[] isTarget)
    {
        (double[] ranks, int[] targets) = (scores.Ranks(), PlacesOf(isTarget));
        int rotations = Math.Min(MostRotations, scores.Length);
        double observed = RankSum(ranks, targets, 0);
        return Enumerable.Range(0, rotations).Count(turn => RankSum(ranks, targets, (int)((long)turn * scores.Length / rotations)) >= observed) / (double)rotations;
    }

    private static int[] PlacesOf(bool[] isTarget) => [.. Enumerable.Range(0, isTarget.Length).Where(i => isTarget[i])];

    private static double RankSum(double[] ranks, int[] targets, int rotation) => targets.Sum(place => ranks[(place + rotation) % ranks.Length]);
}
