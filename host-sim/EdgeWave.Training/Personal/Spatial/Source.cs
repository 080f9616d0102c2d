using EdgeWave.Core;
using EdgeWave.Core.Arithmetic;
using EdgeWave.Core.Codebooks;
using EdgeWave.Training.Personal.Data;
using MathNet.Numerics.Statistics;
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
    private const double MostRise = (double)EnergyBaseline.MostRise / IntegerMath.LogUnit;

    // In a recording too short to settle, the median of so many windows stands in for what the device had learnt before it.
    private const int FirstBackground = 60;
    private const int FewestBackground = 4;

    /// <summary>The device's running median of the log energy, before each of a set's windows.</summary>
    public float[] Baselines(IReadOnlyList<Window> windows)
    {
        double[] levels = [.. Listen(windows, withRhythm: false).Select(heard => heard.LogEnergy * IntegerMath.LogUnit)];
        double[] Calm(IEnumerable<Window> some) => [.. some.Where(window => !window.IsTarget).Take(FirstBackground).Select(window => levels[window.Index])];
        float[] baselines = new float[levels.Length];
        foreach (IGrouping<int, Window> recording in windows.GroupBy(window => window.Recording))
        {
            double[] calm = Calm(recording) is { Length: >= FewestBackground } own ? own : Calm(windows.OrderBy(window => Math.Abs(window.Recording - recording.Key)));
            var baseline = new EnergyBaseline((int)calm.DefaultIfEmpty().Median());
            foreach (Window window in recording)
            {
                baselines[window.Index] = (float)baseline.Level / IntegerMath.LogUnit;
                baseline.RiseOf((int)levels[window.Index], window.IsTarget);
            }
        }

        return baselines;
    }

    /// <summary>The windows must be in order of time. Given their set's <see cref="Baselines"/>, each energy is a rise.</summary>
    public Heard[] Hear(Window[] windows, float[]? baselines = null) =>
    [
        .. Listen(windows, IsMeasured).Select((heard, i) =>
            baselines is null ? heard : heard with { LogEnergy = Math.Clamp(heard.LogEnergy - baselines[windows[i].Index], -MostRise, MostRise) }),
    ];

    private IEnumerable<Heard> Listen(IReadOnlyList<Window> windows, bool withRhythm)
    {
        var chain = new FilterChain(BandPass);
        float[] earlier = [];
        for (int i = 0; i < windows.Count; i++)
        {
            float[] signal = Filter.Project(windows[i].Samples);
            earlier = i > 0 && windows[i].Follows(windows[i - 1]) ? earlier : chain.SettleBefore(signal);
            chain.Apply(signal, signal);
            yield return new Heard(signal, Math.Log2(Vectors.Dot(signal, signal) + Silence), withRhythm ? Rhythm(earlier, signal) : 0);
            earlier = signal;
        }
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
