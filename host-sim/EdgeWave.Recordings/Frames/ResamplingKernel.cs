using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics;

namespace EdgeWave.Recordings.Frames;

/// <summary>A Kaiser-windowed sinc that cuts at half the lower rate, sampled at each offset that an output can have between two inputs.</summary>
internal sealed class ResamplingKernel
{
    // Together: flat to 0.46 of the lower rate, and 80 dB down from 0.54.
    private const int TapsAtLowerRate = 64;
    private const double KaiserBeta = 8;

    // Where the rates' ratio needs more phases, the nearest is off by under 1/4000 of a sample.
    private const int MostPhases = 2048;
    private const double MicrohertzPerHertz = 1e6;

    private readonly float[]?[] _phases;
    private readonly double _cutoff;

    public ResamplingKernel(double fromHz, double toHz)
    {
        long from = (long)Math.Round(fromHz * MicrohertzPerHertz);
        long to = (long)Math.Round(toHz * MicrohertzPerHertz);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(from, nameof(fromHz));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(to, nameof(toHz));
        long common = Euclid.GreatestCommonDivisor(from, to);
        (Inputs, Outputs) = (from / common, to / common);
        _cutoff = Math.Min(1, toHz / fromHz);

        // A multiple of every vector width, so that the taps do not depend on the processor.
        Taps = from == to ? 1 : (int)Math.Ceiling(TapsAtLowerRate / _cutoff / 16) * 16;
        _phases = new float[Math.Min(Outputs, (long)Math.Ceiling(MostPhases * _cutoff)) + 1][];
    }

    /// <summary>So many inputs give exactly <see cref="Outputs"/> outputs.</summary>
    public long Inputs { get; }

    public long Outputs { get; }

    public int Taps { get; }

    /// <summary>Taps before the input at or just ahead of an output.</summary>
    public int Lead => (Taps - 1) / 2;

    /// <summary>The output that lies <paramref name="offset"/> / <see cref="Outputs"/> of a sample after input <see cref="Lead"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Apply(ReadOnlySpan<float> inputs, long offset)
    {
        if (Taps == 1)
        {
            return inputs[0];
        }

        int steps = _phases.Length - 1;
        int phase = (int)(steps == Outputs ? offset : ((offset * steps) + (Outputs / 2)) / Outputs);
        float[] taps = _phases[phase] ??= Design(phase / (double)steps);

        // The slice is the one bounds check: this loop is a fifth of a replay.
        ref float sample = ref MemoryMarshal.GetReference(inputs[..taps.Length]), weight = ref MemoryMarshal.GetArrayDataReference(taps);
        Vector<float> sums = Vector<float>.Zero;
        for (nuint tap = 0, width = (nuint)Vector<float>.Count; tap < (nuint)taps.Length; tap += width)
        {
            sums += Vector.LoadUnsafe(ref weight, tap) * Vector.LoadUnsafe(ref sample, tap);
        }

        return Vector.Sum(sums);
    }

    private float[] Design(double fraction)
    {
        double[] taps = new double[Taps];
        for (int tap = 0; tap < Taps; tap++)
        {
            double distance = tap - Lead - fraction;
            double edge = distance / (Taps / 2);
            taps[tap] = Trig.Sinc(distance * _cutoff) * SpecialFunctions.BesselI0(KaiserBeta * Math.Sqrt(1 - (edge * edge)));
        }

        // Every phase passes a constant exactly, or an electrode's offset would come out as a tone.
        double sum = taps.Sum();
        return Array.ConvertAll(taps, tap => (float)(tap / sum));
    }
}
