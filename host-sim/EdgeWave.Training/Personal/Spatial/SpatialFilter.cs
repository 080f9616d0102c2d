using MathNet.Numerics.LinearAlgebra;

namespace EdgeWave.Training.Personal.Spatial;

/// <summary>A filter of common spatial patterns (CSP).</summary>
/// <param name="Weights">One per channel; their absolute values sum to 1.</param>
/// <param name="Pattern">How strongly what the filter hears shows in each channel; the largest is 1.</param>
internal sealed record SpatialFilter(double[] Weights, double[] Pattern)
{
    /// <summary>The noise that every channel is taken to have, as a share of the other class's mean power.</summary>
    public const double Regularisation = 0.02;

    /// <summary>The filter that hears the most of one class for the least of the other (equation 1 of the waveform-search paper).</summary>
    /// <remarks>The ridge keeps it out of the null space of a rank-deficient montage, and from relying on fine cancellation.</remarks>
    public static SpatialFilter For(Matrix<double> own, Matrix<double> other, double regularisation = Regularisation)
    {
        int channels = own.RowCount;
        double ridge = ((regularisation * other.Trace()) + (1e-9 * own.Trace()) + 1e-30) / channels;
        Matrix<double> whitening = (own + other + (ridge * Matrix<double>.Build.DenseIdentity(channels))).Cholesky().Factor.Inverse();
        Matrix<double> whitened = whitening * own * whitening.Transpose();

        // Eigenvalues come in rising order.
        Vector<double> weights = whitening.TransposeThisAndMultiply(((whitened + whitened.Transpose()) / 2).Evd(Symmetricity.Symmetric).EigenVectors.Column(channels - 1));
        Vector<double> pattern = own * weights;
        double peak = pattern[pattern.AbsoluteMaximumIndex()];
        return new SpatialFilter([.. weights / (peak < 0 ? -weights.L1Norm() : weights.L1Norm())], [.. peak == 0 ? pattern : pattern / peak]);
    }

    public float[] Project(float[][] channels)
    {
        float[] signal = new float[channels[0].Length];
        for (int channel = 0; channel < channels.Length; channel++)
        {
            Vectors.AddScaled(signal, channels[channel], (float)Weights[channel]);
        }

        return signal;
    }
}
