using EdgeWave.Core;
using EdgeWave.Training.Personal.Data;
using DeviceSource = EdgeWave.Core.Codebooks.Source;

namespace EdgeWave.Training.Personal.Spatial;

/// <summary>One window through a source.</summary>
/// <param name="Signal">Microvolts.</param>
/// <param name="LogEnergy">To base 2.</param>
/// <param name="Rhythm">The share of its signs that repeat at the best lag; 0 unless the source is measured.</param>
internal sealed record Heard(float[] Signal, double LogEnergy, double Rhythm);

/// <summary>A CSP filter and a band-pass, which may have no section. The energy and rhythm of a measured source count in the score.</summary>
internal sealed record Source(SpatialFilter Filter, Biquad[] BandPass, bool IsMeasured)
{
    private const double Silence = 1e-6;

    /// <summary>The windows must be in order of time.</summary>
    public Heard[] Hear(Window[] windows)
    {
        var chain = new FilterChain(BandPass);
        var heard = new Heard[windows.Length];
        for (int i = 0; i < windows.Length; i++)
        {
            float[] signal = Filter.Project(windows[i].Samples);
            float[] earlier = i > 0 && windows[i].Follows(windows[i - 1]) ? heard[i - 1].Signal : chain.SettleBefore(signal);
            chain.Apply(signal, signal);
            heard[i] = new Heard(signal, Math.Log2(Vectors.Dot(signal, signal) + Silence), IsMeasured ? Rhythm(earlier, signal) : 0);
        }

        return heard;
    }

    // At the device's rate, whatever the signal's, so that a lag is the same time.
    private static double Rhythm(float[] earlier, float[] signal)
    {
        const int Count = Sampling.SlowSamplesPerSecond;
        Span<int> signs = stackalloc int[2 * Count];
        for (int i = 0; i < Count; i++)
        {
            signs[i] = earlier[i * signal.Length / Count] < 0 ? 1 : 0;
            signs[Count + i] = signal[i * signal.Length / Count] < 0 ? 1 : 0;
        }

        int fewest = DeviceSource.RhythmSamples;
        for (int lag = DeviceSource.ShortestLag; lag <= DeviceSource.LongestLag; lag++)
        {
            int mismatches = 0;
            for (int i = signs.Length - DeviceSource.RhythmSamples; i < signs.Length; i++)
            {
                mismatches += signs[i] ^ signs[i - lag];
            }

            fewest = Math.Min(fewest, mismatches);
        }

        return 1 - ((double)fewest / DeviceSource.RhythmSamples);
    }
}
