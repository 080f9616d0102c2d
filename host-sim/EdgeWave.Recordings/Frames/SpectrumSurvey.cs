using System.Numerics;
using EdgeWave.Core;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;

namespace EdgeWave.Recordings.Frames;

/// <summary>The mean spectrum of a recording's first minute, which tells its mains frequency and how far up it holds anything.</summary>
internal sealed class SpectrumSurvey
{
    private const int SegmentLength = 512;
    private const int MostSegments = 30;
    private const double BinHz = (double)Sampling.FramesPerSecond / SegmentLength;

    // Above the beta band EEG and its noise fall gently; only a filter takes 30 dB off them.
    private const double FilteredShare = 1e-3;
    private const int BetaTopHz = 30;
    private const int BandwidthStepHz = 5;

    // A mains line stands this far above its neighbours, and a recorder's notch this far below.
    private const double LeastLineDecibels = 3;

    private static readonly double[] Taper = Window.HannPeriodic(SegmentLength);

    private readonly double[] _power = new double[SegmentLength / 2];

    public SpectrumSurvey(IEnumerable<FrameBlock> blocks, int channels)
    {
        List<float>[] samples = [.. Enumerable.Range(0, channels).Select(_ => new List<float>())];
        foreach (FrameBlock block in blocks.TakeWhile(block => block.FirstFrame < MostSegments * SegmentLength))
        {
            for (int channel = 0; channel < channels; channel++)
            {
                samples[channel].AddRange(block.Channel(channel));
            }
        }

        foreach (float[] segment in samples.SelectMany(channel => channel.Chunk(SegmentLength)).Where(segment => segment.Length == SegmentLength))
        {
            Add(segment);
        }
    }

    /// <summary>60 if that frequency stands out more than 50 does; otherwise 50.</summary>
    public int MainsHz(int bandwidthHz) =>
        bandwidthHz > 60 && LineDecibels(60) > Math.Max(LeastLineDecibels, LineDecibels(50)) ? 60 : 50;

    /// <summary>The top of the highest band that holds signal, up to what the sample rate allows.</summary>
    public int BandwidthHz(int nyquistHz)
    {
        double floor = FilteredShare * Band(BetaTopHz / 2, BetaTopHz).Median();
        int top = nyquistHz;
        while (top > BetaTopHz && Band(top - BandwidthStepHz, top).Median() < floor)
        {
            top -= BandwidthStepHz;
        }

        return top;
    }

    private double LineDecibels(int hertz) =>
        Math.Abs(10 * Math.Log10(Band(hertz - 0.5, hertz + 0.5).Mean() / Band(hertz - 5, hertz + 5).Median()));

    private double[] Band(double lowHz, double highHz) => _power[(int)Math.Ceiling(lowHz / BinHz)..(int)Math.Ceiling(highHz / BinHz)];

    private void Add(float[] segment)
    {
        double mean = segment.Average();
        Complex[] spectrum = [.. segment.Select((sample, i) => new Complex((sample - mean) * Taper[i], 0))];
        Fourier.Forward(spectrum);

        // Each segment counts alike, so that one artefact does not speak for the recording.
        double total = spectrum.Sum(bin => bin.MagnitudeSquared());
        for (int bin = 0; total > 0 && bin < _power.Length; bin++)
        {
            _power[bin] += spectrum[bin].MagnitudeSquared() / total;
        }
    }
}
