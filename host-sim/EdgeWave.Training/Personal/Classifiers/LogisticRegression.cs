using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace EdgeWave.Training.Personal.Classifiers;

/// <summary>Logistic regression with an L2 penalty and a free intercept, by Newton's method. Both classes weigh the same in all.</summary>
internal static class LogisticRegression
{
    private const int MostRounds = 50;
    private const int MostHalvings = 30;
    private const double Tolerance = 1e-9;

    /// <summary>Minimises the mean loss plus <paramref name="penalty"/> / 2 times the squared weights of the scaled features.</summary>
    /// <returns>A score of the features as they were given.</returns>
    public static LinearScore Fit(double[][] rows, bool[] isTarget, double[] scales, double penalty)
    {
        int targets = isTarget.Count(target => target), size = scales.Length;
        double[] shares = [.. isTarget.Select(target => 0.5 / (target ? targets : rows.Length - targets))];
        double[][] design = [.. rows.Select(row => (double[])[.. row.Zip(scales, (value, scale) => value * scale), 1])];
        Vector<double> penalties = Vector<double>.Build.Dense(size + 1, i => i < size ? penalty : 0);
        double[] Scores(Vector<double> weights) => Array.ConvertAll(design, new LinearScore([.. weights], 0).Of);
        double Loss(Vector<double> weights) =>
            Scores(weights).Select((score, i) => shares[i] * SoftPlus(isTarget[i] ? -score : score)).Sum() + (weights.PointwiseMultiply(penalties) * weights / 2);

        Vector<double> weights = Vector<double>.Build.Dense(size + 1);
        double loss = Loss(weights), gain = double.PositiveInfinity;
        for (int round = 0; round < MostRounds && gain > Tolerance; round++)
        {
            (Vector<double> gradient, Matrix<double> hessian) = Derivatives(design, Scores(weights), isTarget, shares);
            Vector<double> step = (hessian + Matrix<double>.Build.DenseOfDiagonalVector(penalties + Tolerance)).Cholesky().Solve(gradient + weights.PointwiseMultiply(penalties));
            double next = Loss(weights - step);
            for (int halving = 0; halving < MostHalvings && next > loss; halving++)
            {
                step /= 2;
                next = Loss(weights - step);
            }

            (weights, gain, loss) = (weights - step, loss - next, next);
        }

        return new LinearScore([.. scales.Select((scale, i) => scale * weights[i])], weights[size]);
    }

    private static (Vector<double> Gradient, Matrix<double> Hessian) Derivatives(double[][] design, double[] scores, bool[] isTarget, double[] shares)
    {
        int size = design[0].Length;
        double[] gradient = new double[size];
        double[][] lower = [.. Enumerable.Range(1, size).Select(length => new double[length])];
        for (int i = 0; i < design.Length; i++)
        {
            double[] row = design[i];
            double chance = SpecialFunctions.Logistic(scores[i]), error = shares[i] * (chance - (isTarget[i] ? 1 : 0)), curvature = shares[i] * chance * (1 - chance);
            for (int j = 0; j < size; j++)
            {
                // A bag holds few of a big codebook's waveforms.
                if (row[j] == 0)
                {
                    continue;
                }

                gradient[j] += error * row[j];
                (double[] sums, double scale) = (lower[j], curvature * row[j]);
                for (int k = 0; k < sums.Length; k++)
                {
                    sums[k] += scale * row[k];
                }
            }
        }

        return (Vector<double>.Build.Dense(gradient), Matrix<double>.Build.Dense(size, size, (j, k) => lower[Math.Max(j, k)][Math.Min(j, k)]));
    }

    private static double SoftPlus(double x) => Math.Max(x, 0) + Math.Log(1 + Math.Exp(-Math.Abs(x)));
}
