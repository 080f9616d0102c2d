using EdgeWave.Sim.Metering;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Evaluation.Reports;

/// <summary>A replay's result together with the detector's working, second by second, which a report needs.</summary>
internal sealed record TracedReplay(ReplayResult Result, DetectorTrace Trace)
{
    // With a CPU speed the detector lives under the meter, so the trace must be made there too.
    public static TracedReplay Run(IEegSource source, ReplayOptions options) =>
        options.InstructionsPerSecond > 0 ? MeteredFirmware.Run(() => RunHere(source, options)) : RunHere(source, options);

    private static TracedReplay RunHere(IEegSource source, ReplayOptions options)
    {
        var trace = new DetectorTrace(source.Montage.Count);
        ReplayResult result = Replayer.Run(source, options with { OnRevision = options.OnRevision + trace.Observe });
        trace.MoveTo(result.DurationSeconds);
        return new TracedReplay(result, trace);
    }
}
