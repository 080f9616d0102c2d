namespace EdgeWave.Training.Personal.Spatial;

/// <summary>Runs one signal through filter sections in turn. With no section it copies.</summary>
internal sealed class FilterChain(Biquad[] sections)
{
    // Keeps the state of a filter that hears silence from dwindling into subnormal numbers, which are slow.
    private const double Trickle = 1e-20;

    private readonly (double W1, double W2)[] _state = new (double, double)[sections.Length];

    /// <summary>As if the input had always been at this level. The first section must block it.</summary>
    public void SettleAt(double level)
    {
        Array.Clear(_state);
        double held = level / (1 + sections[0].A1 + sections[0].A2);
        _state[0] = (held, held);
    }

    /// <summary>The input and the output may be the same.</summary>
    public void Apply(ReadOnlySpan<float> input, Span<float> output)
    {
        input.CopyTo(output);
        for (int section = 0; section < sections.Length; section++)
        {
            (double b0, double b1, double b2, double a1, double a2) = sections[section];
            (double w1, double w2) = _state[section];
            foreach (ref float sample in output)
            {
                double w = sample + Trickle - (a2 * w2) - (a1 * w1);
                sample = (float)((b0 * w) + (b1 * w1) + (b2 * w2));
                (w2, w1) = (w1, w);
            }

            _state[section] = (w1, w2);
        }
    }

    /// <summary>After a break in the signal, settles on the mirror image of what comes next, and returns the output for that image.</summary>
    public float[] SettleBefore(float[] next)
    {
        float[] mirrored = [.. next];
        Array.Reverse(mirrored);
        if (sections.Length > 0)
        {
            SettleAt(mirrored[0]);
        }

        Apply(mirrored, mirrored);
        return mirrored;
    }
}
