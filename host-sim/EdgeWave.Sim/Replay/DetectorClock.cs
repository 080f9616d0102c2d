using EdgeWave.Core;

namespace EdgeWave.Sim.Replay;

/// <summary>Ties the detector's seconds, which count frames since power-on, to the seconds of the recording.</summary>
internal sealed class DetectorClock(double framesPerSecond, double durationSeconds)
{
    private readonly List<(SeizureDetector? Detector, int AfterSecond, double Seconds)> _skips = [];
    private SeizureDetector? _detector;
    private int _second;
    private double _secondEndedAt;

    /// <summary>How long 250 frames really take.</summary>
    public double TickSeconds => Sampling.FramesPerSecond / framesPerSecond;

    /// <summary>Returns whether the detector has finished another second.</summary>
    public bool Observe(SeizureDetector detector, double recordingSeconds)
    {
        if (detector == _detector && detector.Seconds == _second)
        {
            return false;
        }

        (_detector, _second, _secondEndedAt) = (detector, detector.Seconds, recordingSeconds);
        return _second > 0;
    }

    /// <summary>The recording has jumped ahead by a time that the detector did not count.</summary>
    public void Skip(double seconds)
    {
        _skips.Add((_detector, _second, seconds));
        _secondEndedAt += seconds;
    }

    public double TimeOf(int detectorSecond) => Tidy(_secondEndedAt + ((detectorSecond - _second) * TickSeconds)
        - _skips.Where(skip => skip.Detector == _detector && skip.AfterSecond >= detectorSecond).Sum(skip => skip.Seconds));

    /// <summary>Within the recording, in hundredths of a second.</summary>
    public double Tidy(double recordingSeconds) => Math.Min(Math.Round(Math.Max(0, recordingSeconds), 2), durationSeconds);
}
