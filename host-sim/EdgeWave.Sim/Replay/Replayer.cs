using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Metering;

namespace EdgeWave.Sim.Replay;

/// <summary>Plays EEG from start to end through the emulated chip, the driver and the device.</summary>
public static class Replayer
{
    public static ReplayResult Run(FrameSource frames, ReplayOptions options) => Run(EegSource.Of(frames), options);

    /// <remarks>A board with a speed runs under the instruction meter, where the options' hooks see only copies of what they capture.</remarks>
    public static ReplayResult Run(IEegSource source, ReplayOptions options) =>
        options.InstructionsPerSecond > 0 ? MeteredFirmware.Run(() => Play(source, options)) : Play(source, options);

    private static ReplayResult Play(IEegSource source, ReplayOptions options)
    {
        using var session = new ReplaySession(source, options);
        return session.Finish();
    }
}
