using MathNet.Numerics.Distributions;

namespace EdgeWave.Training.Personal.Classifiers;

/// <summary>A way to learn a score from bags. A bag's features are sums over its windows: energy and rhythm of each measured source, then the waveform counts.</summary>
internal abstract record Classifier
{
    public abstract string Name { get; }

    public abstract LinearScore Fit(double[][] bags, bool[] isTarget, Random chance);
}

/// <summary>Multinomial naive Bayes on the counts, with add-one smoothing and even priors.</summary>
internal sealed record NaiveBayes : Classifier
{
    public override string Name => "naive Bayes";

    public override LinearScore Fit(double[][] bags, bool[] isTarget, Random chance)
    {
        double[] LogShares(bool target)
        {
            double[] counts = [.. bags[0].Select((_, waveform) => 1 + bags.Where((_, i) => isTarget[i] == target).Sum(bag => bag[waveform]))];
            double total = counts.Sum();
            return [.. counts.Select(count => Math.Log(count / total))];
        }

        return new LinearScore([.. LogShares(true).Zip(LogShares(false), (target, other) => target - other)], 0);
    }
}

/// <summary>Logistic regression on the counts times their inverse document frequency. <paramref name="C"/> is as in scikit-learn.</summary>
internal sealed record TfIdfLogistic(double C) : Classifier
{
    public override string Name => $"TF-IDF logistic regression, C = {C}";

    public override LinearScore Fit(double[][] bags, bool[] isTarget, Random chance)
    {
        double[] idf = [.. bags[0].Select((_, waveform) => Math.Log((1.0 + bags.Length) / (1 + bags.Count(bag => bag[waveform] > 0))) + 1)];
        return LogisticRegression.Fit(bags, isTarget, idf, 1 / (C * bags.Length));
    }
}

/// <summary>Shows one of the papers' classifiers the waveform counts alone.</summary>
internal sealed record OnCounts(Classifier Inner, int MeasuredSources) : Classifier
{
    public override string Name => Inner.Name;

    public override LinearScore Fit(double[][] bags, bool[] isTarget, Random chance)
    {
        LinearScore score = Inner.Fit([.. bags.Select(bag => bag[(2 * MeasuredSources)..])], isTarget, chance);
        return score with { Weights = [.. new double[2 * MeasuredSources], .. score.Weights] };
    }
}

/// <summary>Logistic regression on energy, rhythm and counts: cosines alone are blind to size.</summary>
/// <remarks>
/// A few minutes of background do not show how loud it can get. Each background bag is therefore made louder or quieter at random,
/// which makes the score lean on where and in which band the energy is, and on rhythm, more than on its size.
/// </remarks>
internal sealed record EnergyLogistic(int Sources, int BagWindows, bool WeighsCounts = true) : Classifier
{
    /// <summary>A standard deviation, in doublings of energy.</summary>
    private const double LoudnessSpread = 2.5;

    private const double Penalty = 0.02;

    // The penalty treats these changes as alike: a doubling of energy, and an eighth more of repeating signs.
    // A whole bag of one waveform counts a third as much, since a codebook fits the few seizures that it was learnt from too well.
    private const double RhythmScale = 8;
    private const double CountScale = 0.3;

    public override string Name => "logistic regression with energy and rhythm";

    public override LinearScore Fit(double[][] bags, bool[] isTarget, Random chance)
    {
        bool IsEnergy(int feature) => feature < 2 * Sources && feature % 2 == 0;
        double[] Louder(double[] bag, double doublings) => [.. bag.Select((sum, feature) => IsEnergy(feature) ? sum + (doublings * BagWindows) : sum)];
        double[][] varied = [.. bags.Select((bag, i) => isTarget[i] ? bag : Louder(bag, Normal.Sample(chance, 0, LoudnessSpread)))];
        double[] scales = [.. bags[0].Select((_, feature) => (IsEnergy(feature) ? 1 : feature < 2 * Sources ? RhythmScale : WeighsCounts ? CountScale : 0) / BagWindows)];
        return LogisticRegression.Fit(varied, isTarget, scales, Penalty);
    }
}
