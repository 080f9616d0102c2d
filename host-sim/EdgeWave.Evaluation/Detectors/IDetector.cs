using EdgeWave.Core;
using EdgeWave.Recordings.Frames;

namespace EdgeWave.Evaluation.Detectors;

/// <summary>Something to evaluate. It may be given several recordings at once.</summary>
public interface IDetector
{
    string Name { get; }

    /// <summary>Decides which of a recording's channels it is given.</summary>
    Profile Profile { get; }

    Detection Detect(FrameSource frames);
}
