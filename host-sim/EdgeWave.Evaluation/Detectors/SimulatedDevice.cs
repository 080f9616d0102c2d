using EdgeWave.Core;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Evaluation.Detectors;

/// <summary>The device itself, freshly powered on for each recording.</summary>
public sealed record SimulatedDevice(Profile Profile) : IDetector
{
    public string Name => Profile.ToString().ToLowerInvariant();

    public Sensitivity Sensitivity { get; init; } = Sensitivity.Normal;

    public int ThresholdPercent { get; init; } = 100;

    public IReadOnlyList<string> ModelPaths { get; init; } = [];

    /// <inheritdoc cref="ReplayOptions.InstructionsPerSecond"/>
    public int InstructionsPerSecond { get; init; }

    /// <inheritdoc cref="ReplayOptions.HasPauses"/>
    public bool HasPauses { get; init; }

    /// <summary>How to replay a recording through this device. A model that does not suit the recording is bad input.</summary>
    public ReplayOptions OptionsFor(FrameSource frames) => OptionsFor(frames.SettingsFor(Profile));

    /// <summary>Completes settings that describe only the signal.</summary>
    public ReplayOptions OptionsFor(DetectorSettings settings)
    {
        settings.Sensitivity = Sensitivity;
        settings.ThresholdPercent = ThresholdPercent;
        return new ReplayOptions(settings)
        {
            Models = [.. ModelPaths.Select(path => ModelFiles.Read(path, settings))],
            InstructionsPerSecond = InstructionsPerSecond,
            HasPauses = HasPauses,
        };
    }

    public Detection Detect(FrameSource frames)
    {
        ReplayResult result = Replayer.Run(frames, OptionsFor(frames));
        return new Detection(result.Alarms(frames.Labels), [.. result.AlarmTimes], result.WarmUpSeconds, result.WatchedSeconds, result.Caveats)
        {
            PossibleSeizures = [.. result.PossibleSeizures],
        };
    }
}
