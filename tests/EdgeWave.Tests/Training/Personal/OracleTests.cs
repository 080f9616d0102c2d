using System.Text.Json;
using EdgeWave.Training.Personal.Classifiers;
using EdgeWave.Training.Personal.Spatial;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace EdgeWave.Tests.Training.Personal;

public class OracleTests
{
    private const double C = 0.5;

    private static readonly Random Chance = new(1);

    // The second pair has 8 channels of rank 6, as a bipolar montage with closed loops has.
    private static readonly (Matrix<double> Own, Matrix<double> Other, double Regularisation)[] Covariances = [Pair(8, 0), Pair(6, SpatialFilter.Regularisation)];
    private static readonly (double Low, double High, int Rate, int Order)[] Bands = [(1.5, 4, 50, 1), (15, 24, 50, 1), (4, 8, 250, 2), (76, 120, 250, 2)];
    private static readonly bool[] Labels = [.. Enumerable.Range(0, 200).Select(i => i % 4 == 0)];
    private static readonly double[][] Bags =
        [.. Labels.Select(label => Enumerable.Range(0, 12).Select(waveform => (double)Poisson.Sample(Chance, 0.2 + (0.3 * waveform) + (label && waveform % 3 == 0 ? 1 : 0))).ToArray())];

    // Rounded, so that there are ties.
    private static readonly double[] Scores = [.. Labels.Select(label => Math.Round(Normal.Sample(Chance, label ? 0.5 : -0.5, 1), 1))];

    private static readonly Lazy<JsonElement> Answers = new(() => Oracle.Ask("personal.py", new
    {
        covariances = Covariances.Select(pair => new { own = pair.Own.ToRowArrays(), other = pair.Other.ToRowArrays(), regularisation = pair.Regularisation }),
        bands = Bands.Select(band => new { low = band.Low, high = band.High, rate = band.Rate, order = band.Order }),
        bags = Bags,
        labels = Labels,
        scores = Scores,
        c = C,
    }));

    [SkippableTheory]
    [InlineData(0)]
    [InlineData(1)]
    public void Csp_filters_agree_with_scipy_eigh_at_full_and_at_deficient_rank(int pair)
    {
        Vector<double> expected = Vector<double>.Build.Dense(Answers.Value.GetProperty("filters")[pair].Deserialize<double[]>());
        Vector<double> actual = Vector<double>.Build.Dense(SpatialFilter.For(Covariances[pair].Own, Covariances[pair].Other, Covariances[pair].Regularisation).Weights);
        Assert.Equal(1, Math.Abs(expected.Normalize(2) * actual.Normalize(2)), 1e-9);
    }

    [SkippableFact]
    public void Band_passes_agree_with_scipy_butter()
    {
        foreach ((int index, (double low, double high, int rate, int order)) in Bands.Index())
        {
            float[] response = [1, .. new float[rate - 1]];
            new FilterChain(Biquad.BandPass(low, high, rate, order)).Apply(response, response);
            AssertClose(Answers.Value.GetProperty("responses")[index], response.Select(sample => (double)sample), 1e-6);
        }
    }

    [SkippableFact]
    public void Naive_Bayes_agrees_with_scikit_learn() => AssertClose(Answers.Value.GetProperty("bayes"), Bags.Select(new NaiveBayes().Fit(Bags, Labels, Chance).Of), 1e-9);

    [SkippableFact]
    public void Tf_idf_logistic_regression_agrees_with_scikit_learn() =>
        AssertClose(Answers.Value.GetProperty("logistic"), Bags.Select(new TfIdfLogistic(C).Fit(Bags, Labels, Chance).Of), 1e-4);

    [SkippableFact]
    public void The_figures_agree_with_scikit_learn_and_scipy()
    {
        var table = Confusion.Of(Scores.Zip(Labels, (score, label) => (score > 0, label)));
        Assert.Equal(Answers.Value.GetProperty("auc").GetDouble(), Ranking.Auc(Scores, Labels), 1e-12);
        Assert.Equal(Answers.Value.GetProperty("averagePrecision").GetDouble(), Ranking.AveragePrecision(Scores, Labels), 1e-12);
        Assert.Equal(Answers.Value.GetProperty("mcc").GetDouble(), table.Mcc, 1e-12);
        Assert.Equal(Answers.Value.GetProperty("chiSquared").GetDouble(), table.ChiSquared, 1e-9);
    }

    [Fact]
    public void The_papers_worked_table_has_a_chi_squared_of_69_38() =>
        Assert.Equal(69.38, new Confusion(TruePositives: 41, FalsePositives: 19, FalseNegatives: 2719, TrueNegatives: 9161).ChiSquared, 0.005);

    private static void AssertClose(JsonElement expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected.Deserialize<double[]>(), actual, (first, second) => Math.Abs(first - second) <= tolerance);

    private static (Matrix<double>, Matrix<double>, double) Pair(int rank, double regularisation)
    {
        var normal = new Normal(Chance);
        Matrix<double> montage = Matrix<double>.Build.Random(8, rank, normal);
        Matrix<double> Covariance()
        {
            Matrix<double> samples = montage * Matrix<double>.Build.Random(rank, 20, normal);
            return samples.TransposeAndMultiply(samples);
        }

        return (Covariance(), Covariance(), regularisation);
    }
}
