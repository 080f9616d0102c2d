using EdgeWave.Core;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;
using MathNet.Numerics.Statistics;

namespace EdgeWave.Evaluation.Detectors;

/// <summary>The simplest detector in common use, to compare with: line length above three times its running median, on two channels at once.</summary>
/// <remarks>In floating point, on the wearable's channels, with no chip and no check of the signal's quality.</remarks>
public sealed class LineLengthBaseline : IDetector
{
    private const double TimesTheMedian = 3;
    private const int ChannelsToAgree = 2;
    private const int WindowSeconds = 5;
    private const int MedianSeconds = 120;
    private const int WarmUpSeconds = 30;

    // Seizure rhythms lie under 25 Hz; mains and most muscle, which would swamp the measure, lie above.
    private const int RateHz = 50;

    public string Name => "line-length";

    public Profile Profile => Profile.Wearable;

    public Detection Detect(FrameSource frames)
    {
        Channel[] channels = [.. frames.Labels.Select(_ => new Channel())];
        var alarms = new List<Seizure>();
        var alarmTimes = new List<double>();
        int second = 0;
        foreach (double[] lengths in LengthEachSecond(frames))
        {
            int raised = channels.Zip(lengths, (channel, length) => channel.IsRaisedAfter(length)).Count(isRaised => isRaised);
            if (++second > WarmUpSeconds && raised >= Math.Min(ChannelsToAgree, channels.Length))
            {
                if (alarms is [.., Seizure latest] && latest.End >= second - WindowSeconds)
                {
                    alarms[^1] = latest with { Duration = second - latest.Onset };
                }
                else
                {
                    alarms.Add(new Seizure(second - WindowSeconds, WindowSeconds));
                    alarmTimes.Add(second);
                }
            }
        }

        return new Detection(alarms, alarmTimes, WarmUpSeconds, Math.Max(0, second - WarmUpSeconds), []);
    }

    /// <summary>Each channel's sum of absolute steps.</summary>
    private static IEnumerable<double[]> LengthEachSecond(FrameSource frames)
    {
        float[] last = new float[frames.Montage.Count];
        double[] lengths = new double[last.Length];
        foreach (FrameBlock block in frames.Blocks(RateHz))
        {
            for (int index = 0; index < block.Count; index++)
            {
                long frame = block.FirstFrame + index;
                for (int channel = 0; channel < last.Length; channel++)
                {
                    float sample = block.Channel(channel)[index];
                    lengths[channel] += frame == 0 ? 0 : Math.Abs(sample - last[channel]);
                    last[channel] = sample;
                }

                if ((frame + 1) % RateHz == 0)
                {
                    yield return lengths;
                    Array.Clear(lengths);
                }
            }
        }
    }

    private sealed class Channel
    {
        private readonly MovingStatistics _window = new(WindowSeconds);
        private readonly Queue<double> _history = new();

        public bool IsRaisedAfter(double length)
        {
            _window.Push(length);
            _history.Enqueue(_window.Mean);
            if (_history.Count > MedianSeconds)
            {
                _history.Dequeue();
            }

            return _window.Mean > TimesTheMedian * _history.Median();
        }
    }
}
