using System.Numerics;

namespace EdgeWave.Training.Personal.Codebooks;

/// <summary>A codebook's size: k waveforms of P samples, tried at every <paramref name="Stride"/>th shift.</summary>
internal readonly record struct CodebookShape(int Waveforms, int Length, int Stride = 1);

internal readonly record struct Match(int Waveform, int Shift, double Cosine);

/// <summary>Waveforms of unit norm and equal length.</summary>
internal sealed record Codebook(float[][] Waveforms, int Stride)
{
    /// <summary>The waveform and shift with the largest cosine to a signal (equation 3 of the codebook paper).</summary>
    public Match Match(float[] signal)
    {
        // Neighbouring shifts are worked on together, so the signal is padded to whole vectors.
        int length = Waveforms[0].Length, shifts = signal.Length - length + 1, lanes = Vector<float>.Count;
        Span<float> padded = stackalloc float[signal.Length + lanes];
        signal.CopyTo(padded);
        var best = new Match(0, 0, double.NegativeInfinity);
        for (int first = 0; first < shifts; first += lanes)
        {
            ReadOnlySpan<float> from = padded[first..];
            Vector<float> energy = Vector<float>.Zero, largest = new(float.NegativeInfinity);
            Vector<int> which = Vector<int>.Zero;
            for (int i = 0; i < length; i++)
            {
                var samples = new Vector<float>(from[i..]);
                energy += samples * samples;
            }

            for (int index = 0; index < Waveforms.Length; index++)
            {
                Vector<float> dot = Dots(Waveforms[index], from);
                which = Vector.ConditionalSelect(Vector.GreaterThan(dot, largest), new Vector<int>(index), which);
                largest = Vector.Max(dot, largest);
            }

            for (int shift = first; shift < Math.Min(first + lanes, shifts); shift++)
            {
                double cosine = energy[shift - first] > 0 ? largest[shift - first] / Math.Sqrt(energy[shift - first]) : 0;
                best = shift % Stride == 0 && cosine > best.Cosine ? new Match(which[shift - first], shift, cosine) : best;
            }
        }

        return best;
    }

    private static Vector<float> Dots(float[] waveform, ReadOnlySpan<float> from)
    {
        Vector<float> dots = Vector<float>.Zero;
        for (int i = 0; i < waveform.Length; i++)
        {
            dots += new Vector<float>(from[i..]) * waveform[i];
        }

        return dots;
    }
}
