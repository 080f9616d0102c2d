using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace EdgeWave.Evaluation.Scoring;

/// <summary>A 95 % confidence interval. Each maker gives null when the data allow none.</summary>
public sealed record Interval(double Low, double High)
{
    private const double Tail = 0.025;
    private const int Resamples = 2000;

    /// <summary>Of a proportion, by Clopper and Pearson's exact method.</summary>
    public static Interval? OfShare(int hits, int trials) => trials == 0 ? null : new Interval(
        hits == 0 ? 0 : Beta.InvCDF(hits, trials - hits + 1, Tail),
        hits == trials ? 1 : Beta.InvCDF(hits + 1, trials - hits, 1 - Tail));

    /// <summary>Of a Poisson rate, by Garwood's exact method.</summary>
    public static Interval? OfRate(int count, double exposure) => exposure <= 0 ? null : new Interval(
        count == 0 ? 0 : Gamma.InvCDF(count, 1, Tail) / exposure,
        Gamma.InvCDF(count + 1, 1, 1 - Tail) / exposure);

    /// <summary>Of a median, from the order statistics. It takes six values or more.</summary>
    public static Interval? OfMedian(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        int rank = Enumerable.Range(0, sorted.Length / 2).TakeWhile(below => Binomial.CDF(0.5, sorted.Length, below) <= Tail).Count();
        return rank == 0 ? null : new Interval(sorted[rank - 1], sorted[^rank]);
    }

    /// <summary>Of a pooled ratio, by a seeded bootstrap over whole patients, whose seizures are not independent of each other.</summary>
    public static Interval? AcrossPatients(IEnumerable<(double Part, double Whole)> patients)
    {
        const int FewestPatients = 5;
        (double Part, double Whole)[] all = [.. patients.Where(patient => patient.Whole > 0)];
        if (all.Length < FewestPatients || all.All(patient => patient.Part / patient.Whole == all[0].Part / all[0].Whole))
        {
            return null;
        }

        var chance = new Random(1);
        double[] ratios = [.. Enumerable.Range(0, Resamples).Select(_ => chance.GetItems(all, all.Length))
            .Select(drawn => drawn.Sum(patient => patient.Part) / drawn.Sum(patient => patient.Whole))];
        return new Interval(ratios.Quantile(Tail), ratios.Quantile(1 - Tail));
    }
}
