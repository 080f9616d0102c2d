using EdgeWave.Core;
using EdgeWave.Training.Personal.Classifiers;
using EdgeWave.Training.Personal.Data;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace EdgeWave.Training.Personal.Spatial;

/// <summary>Fits CSP filters in every band. Each window's covariances are worked out once, and serve all folds.</summary>
internal sealed class BandSearch
{
    private const int WindowsPerClass = 2500;

    // CSP is easily led by outliers, so no window counts for more than this many times its class's median power.
    private const double LoudestWindow = 2;

    private readonly Window[] _windows;
    private readonly int _channels;
    private readonly (Band Band, Biquad[] BandPass, float[][] Covariances)[] _bands;

    public BandSearch(TrainingSet set, Folds folds)
    {
        (_windows, _channels) = (folds.Sample(WindowsPerClass), set.Montage.Count);

        // The device can afford one section.
        int order = set.RateHz == Sampling.SlowSamplesPerSecond ? 1 : 2;
        _bands =
        [
            .. Band.Under(set.BandwidthHz, set.RateHz).AsParallel().AsOrdered().Select(band =>
            {
                Biquad[] bandPass = Biquad.BandPass(band.LowHz, band.HighHz, set.RateHz, order);
                return (band, bandPass, Covariances(bandPass));
            }),
        ];
    }

    /// <summary>From the lowest band up.</summary>
    public BandFit[] Fit(Func<Window, bool> isTraining)
    {
        // Artefacts that were kept in the background count too, so that the seizure's filter learns to ignore them.
        int[] both = [.. Enumerable.Range(0, _windows.Length).Where(i => isTraining(_windows[i]))];
        int[] target = Array.FindAll(both, i => _windows[i].IsTarget), background = [.. both.Except(target)];
        bool[] isTarget = [.. both.Select(i => _windows[i].IsTarget)];
        return
        [
            .. _bands.Select(band =>
            {
                Matrix<double> ofTarget = Mean([.. target.Select(i => band.Covariances[i])]), ofBackground = Mean([.. background.Select(i => band.Covariances[i])]);
                SpatialFilter forTarget = SpatialFilter.For(ofTarget, ofBackground), forBackground = SpatialFilter.For(ofBackground, ofTarget);
                double Precision(SpatialFilter filter, int sign)
                {
                    float[] outer = [.. filter.Weights.SelectMany(row => filter.Weights.Select(column => (float)(row * column)))];
                    return Ranking.AveragePrecision([.. both.Select(i => sign * Vectors.Dot(outer, band.Covariances[i]))], isTarget);
                }

                Vector<double> weights = Vector<double>.Build.Dense(forTarget.Weights);
                return new BandFit(band.Band, band.BandPass, forTarget, forBackground)
                {
                    AveragePrecision = Math.Round(Math.Max(Precision(forTarget, 1), Precision(forBackground, -1)), 3),
                    PowerRatio = weights * ofTarget * weights / (weights * ofBackground * weights),
                };
            }),
        ];
    }

    private Matrix<double> Mean(float[][] covariances)
    {
        double[] powers = [.. covariances.Select(covariance => Enumerable.Range(0, _channels).Sum(channel => (double)covariance[channel * (_channels + 1)]))];
        double limit = LoudestWindow * powers.Median();
        float[] sum = new float[_channels * _channels];
        for (int i = 0; i < covariances.Length; i++)
        {
            Vectors.AddScaled(sum, covariances[i], (float)(powers[i] > limit ? limit / powers[i] : 1));
        }

        return Matrix<double>.Build.Dense(_channels, _channels, (row, column) => (double)sum[(row * _channels) + column] / covariances.Length);
    }

    private float[][] Covariances(Biquad[] bandPass)
    {
        FilterChain[] chains = [.. Enumerable.Range(0, _channels).Select(_ => new FilterChain(bandPass))];
        float[][] filtered = [.. _windows[0].Samples.Select(samples => new float[samples.Length])];
        return
        [
            .. _windows.Select((window, i) =>
            {
                float[] covariance = new float[_channels * _channels];
                for (int row = 0; row < _channels; row++)
                {
                    if (i == 0 || !window.Follows(_windows[i - 1]))
                    {
                        chains[row].SettleBefore(window.Samples[row]);
                    }

                    chains[row].Apply(window.Samples[row], filtered[row]);
                    for (int column = 0; column <= row; column++)
                    {
                        covariance[(row * _channels) + column] = covariance[(column * _channels) + row] = (float)(Vectors.Dot(filtered[row], filtered[column]) / (filtered[row].Length - 1));
                    }
                }

                return covariance;
            }),
        ];
    }
}
