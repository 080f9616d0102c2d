using EdgeWave.Training.Personal.Spatial;

namespace EdgeWave.Training.Personal.Data;

/// <summary>For each rule, a bit per channel that broke it in one second.</summary>
internal readonly record struct Symptoms(bool IsMissing, int Flat, int Rail, int Mains, int Spike);

/// <summary>The papers' preprocessing of one recording: removes drift and mains, and notes each second's artefacts.</summary>
internal sealed class ArtefactScreen
{
    private const double DriftHz = 1;
    private const double NotchWidthHz = 1;
    private const double MainsMarginHz = 5;

    // Resampling leaves a ripple, so "the same amplitude" needs a tolerance: in microvolts, and as a share of the second's range.
    private const float FlatTolerance = 0.01f;
    private const float RailTolerance = 0.005f;

    private readonly ArtefactLimits _limits;
    private readonly int _flatSamples;
    private readonly Channel[] _channels;
    private readonly float[] _scratch;
    private readonly bool _hasMains;
    private bool _hasStarted;

    public ArtefactScreen(ArtefactLimits limits, int channels, int rateHz, int mainsHz, int bandwidthHz)
    {
        _limits = limits;
        _flatSamples = (int)Math.Min(limits.FlatMilliseconds * rateHz / 1000, int.MaxValue);
        _scratch = new float[rateHz];
        _hasMains = mainsHz + MainsMarginHz <= bandwidthHz;
        Biquad[] cleaning =
        [
            Biquad.HighPass(DriftHz, rateHz),
            .. Enumerable.Range(1, 3).Where(harmonic => 2 * harmonic * mainsHz < rateHz).Select(harmonic => Biquad.Notch(harmonic * mainsHz, NotchWidthHz, rateHz)),
        ];
        Biquad[] Around(double hz) => Biquad.BandPass(hz - MainsMarginHz, hz + MainsMarginHz, rateHz, order: 1);
        _channels = [.. Enumerable.Range(0, channels).Select(_ => new Channel(new(cleaning), new(Around(mainsHz)), new(Around(mainsHz - (2 * MainsMarginHz)))))];
    }

    /// <summary>Cleans the next second where it is.</summary>
    public Symptoms Clean(float[][] second, bool isMissing)
    {
        int flat = 0, rail = 0, mains = 0, spike = 0;
        for (int index = 0; index < second.Length; index++)
        {
            (float[] samples, Channel channel, int bit) = (second[index], _channels[index], 1 << index);
            flat |= LongestFlatRun(samples, channel) > _flatSamples ? bit : 0;
            rail |= 100.0 * SamplesAtRail(samples) / samples.Length > _limits.RailPercent ? bit : 0;
            if (!_hasStarted)
            {
                channel.Cleaning.SettleAt(samples[0]);
            }

            channel.Cleaning.Apply(samples, samples);
            spike |= LargestStep(samples, channel) > _limits.SpikeMicrovolts ? bit : 0;
            mains |= _hasMains && EnergyIn(channel.AtMains, samples) > _limits.MainsRatio * EnergyIn(channel.BelowMains, samples) ? bit : 0;
        }

        _hasStarted = true;
        return new Symptoms(isMissing, flat, rail, mains, spike);
    }

    private static int LongestFlatRun(float[] samples, Channel channel)
    {
        int longest = 0;
        foreach (float sample in samples)
        {
            (channel.FlatRun, channel.FlatLevel) = Math.Abs(sample - channel.FlatLevel) <= FlatTolerance ? (channel.FlatRun + 1, channel.FlatLevel) : (1, sample);
            longest = Math.Max(longest, channel.FlatRun);
        }

        return longest;
    }

    private static int SamplesAtRail(float[] samples)
    {
        float top = samples.Max(), bottom = samples.Min(), tolerance = (top - bottom) * RailTolerance;
        int atTop = 0, atBottom = 0;
        foreach (float sample in samples)
        {
            atTop += sample >= top - tolerance ? 1 : 0;
            atBottom += sample <= bottom + tolerance ? 1 : 0;
        }

        return Math.Max(atTop, atBottom);
    }

    private static float LargestStep(float[] samples, Channel channel)
    {
        float largest = 0;
        foreach (float sample in samples)
        {
            largest = Math.Max(largest, Math.Abs(sample - channel.Previous));
            channel.Previous = sample;
        }

        return largest;
    }

    private double EnergyIn(FilterChain band, float[] samples)
    {
        band.Apply(samples, _scratch);
        return Vectors.Dot(_scratch, _scratch);
    }

    private sealed record Channel(FilterChain Cleaning, FilterChain AtMains, FilterChain BelowMains)
    {
        public int FlatRun { get; set; }

        public float FlatLevel { get; set; }

        public float Previous { get; set; }
    }
}
