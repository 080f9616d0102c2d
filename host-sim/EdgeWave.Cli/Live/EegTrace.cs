using EdgeWave.Core;
using EdgeWave.Core.Conditioning;
using EdgeWave.Sim.Board;

namespace EdgeWave.Cli.Live;

internal sealed record ChannelTrace(string Label, int[] Microvolts);

/// <summary>The last seconds of the detector's own filtered signal, faults and all.</summary>
internal sealed class EegTrace
{
    public const int Seconds = 8;

    private const int Rate = Sampling.SlowSamplesPerSecond;

    private readonly VirtualBoard _board;
    private ChannelTrace[] _channels = [];
    private SeizureDetector? _detector;
    private int _detectorSecond;
    private double _takenAtSeconds;

    public EegTrace(VirtualBoard board)
    {
        _board = board;
        board.DetectorRevised += Take;
    }

    /// <summary>The detector shows a whole second at a time. Running one second late lets the trace scroll evenly.</summary>
    public ChannelTrace[] Latest()
    {
        int start = (int)(Math.Min(1, _board.Seconds - _takenAtSeconds) * Rate);
        return [.. _channels.Select(channel => channel with { Microvolts = channel.Microvolts[start..(start + (Seconds * Rate))] })];
    }

    private void Take(SeizureDetector detector)
    {
        if (detector != _detector)
        {
            _detector = detector;
            _channels = [.. Enumerable.Range(0, detector.Settings.Montage.Count)
                .Select(channel => new ChannelTrace(detector.Settings.Montage.Label(channel), new int[(Seconds + 1) * Rate]))];
        }
        else if (detector.Seconds == _detectorSecond)
        {
            return;
        }

        (_detectorSecond, _takenAtSeconds) = (detector.Seconds, _board.Seconds);
        SlidingWindow signal = detector.Signal;
        for (int channel = 0; channel < _channels.Length; channel++)
        {
            int[] microvolts = _channels[channel].Microvolts;
            microvolts.AsSpan(Rate).CopyTo(microvolts);
            for (int back = 1; back <= Rate; back++)
            {
                microvolts[^back] = signal.Channels[channel][signal.Length - back] * 1000 / Sampling.CountsPerMillivolt;
            }
        }
    }
}
