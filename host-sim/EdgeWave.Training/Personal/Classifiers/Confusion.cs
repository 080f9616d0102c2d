namespace EdgeWave.Training.Personal.Classifiers;

/// <summary>A two-by-two table of what was said against what is so.</summary>
internal readonly record struct Confusion(double TruePositives, double FalsePositives, double FalseNegatives, double TrueNegatives)
{
    public double Total => TruePositives + FalsePositives + FalseNegatives + TrueNegatives;

    public double Precision => Ratio(TruePositives, TruePositives + FalsePositives);

    public double Recall => Ratio(TruePositives, TruePositives + FalseNegatives);

    /// <summary>The Matthews correlation coefficient: 0 by chance, and when a row or column is empty.</summary>
    public double Mcc => Ratio(
        (TruePositives * TrueNegatives) - (FalsePositives * FalseNegatives),
        Math.Sqrt((TruePositives + FalsePositives) * (TruePositives + FalseNegatives) * (TrueNegatives + FalsePositives) * (TrueNegatives + FalseNegatives)));

    /// <summary>Pearson's statistic, without Yates's correction, as in the codebook paper.</summary>
    public double ChiSquared => Total * Mcc * Mcc;

    public static Confusion operator +(Confusion a, Confusion b) =>
        new(a.TruePositives + b.TruePositives, a.FalsePositives + b.FalsePositives, a.FalseNegatives + b.FalseNegatives, a.TrueNegatives + b.TrueNegatives);

    public static Confusion Of(IEnumerable<(bool Said, bool Is)> cases) => cases.Aggregate(default(Confusion), (table, one) => table + one switch
    {
        (true, true) => new Confusion(1, 0, 0, 0),
        (true, false) => new Confusion(0, 1, 0, 0),
        (false, true) => new Confusion(0, 0, 1, 0),
        _ => new Confusion(0, 0, 0, 1),
    });

    private static double Ratio(double part, double whole) => whole > 0 ? part / whole : 0;
}
