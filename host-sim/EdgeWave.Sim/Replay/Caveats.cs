using EdgeWave.Core;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Networks;
using EdgeWave.Device;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Faults;

namespace EdgeWave.Sim.Replay;

/// <summary>Puts into words what a replay could not have found, so that finding nothing is never mistaken for health.</summary>
internal static class Caveats
{
    private const double BlindShareWorthSaying = 0.1;
    private const int ChannelsForPapersNetwork = 3;
    private const int PapersBandTopHz = 125;

    private static readonly string[] CausesThatDoNotBlind =
        [.. new Enum[] { FaultKind.LinkLoss, FaultCause.LowBattery, FaultCause.Storage, FaultCause.Restarted }.Select(DeviceNames.Of)];

    public static IEnumerable<string> Of(ReplayResult result, DetectorSettings settings)
    {
        double blindShare = result.BlindSeconds / result.DurationSeconds;
        if (result.WatchedSeconds == 0 && result.DurationSeconds < result.WarmUpSeconds + 1)
        {
            yield return $"The recording is too short: it lasts {result.DurationSeconds:0.#} s, and the detector's warm-up takes {result.WarmUpSeconds} s, "
                + "during which only spike-and-wave discharges are looked for.";
        }
        else if (result.WatchedSeconds == 0)
        {
            yield return $"The detector was never armed: it did not get the {result.WarmUpSeconds} s of good signal that its warm-up needs.";
        }

        if (blindShare >= BlindShareWorthSaying)
        {
            string[] causes = [.. result.States.Select(change => change.Cause).OfType<string>().Except(CausesThatDoNotBlind)];
            yield return $"The detector was blind for {result.BlindSeconds:0} s, {100 * blindShare:0} % of the recording"
                + (causes.Length > 0 ? $" ({string.Join(", ", causes)})" : "") + ": a seizure then would have gone unseen.";
        }

        if (settings.Montage.Count < 2)
        {
            yield return "The distance and correlation networks could not run, since they need 2 or more channels to tell where a seizure starts.";
        }

        if (settings.Profile == Profile.Paper && settings.Montage.Count < ChannelsForPapersNetwork)
        {
            yield return $"Band power alone decided, since the paper's distance network needs {ChannelsForPapersNetwork} or more channels to confirm a seizure.";
        }
        else if (settings.Profile == Profile.Paper && NetworkBand.For(settings) is { HighHz: < PapersBandTopHz } band)
        {
            yield return $"The recording holds nothing above {settings.BandwidthHz} Hz, so the networks used {band.LowHz}-{band.HighHz} Hz in place of the paper's 80-125 Hz.";
        }

        if (settings.Profile == Profile.Paper && result.Events.Any(found => found.Kind == SeizureKind.SpikeWave))
        {
            yield return "The paper's spike-and-wave vote mostly measures amplitude, and takes much ordinary EEG for a discharge. The wearable profile adds the checks that tell them apart.";
        }

        if (result.PreictalScores is [])
        {
            yield return "The preictal model never had enough good signal to give a score.";
        }

        if (result.Shed != OptionalStages.None)
        {
            yield return $"The board was too slow for every stage, and turned off: {DeviceNames.Of(result.Shed)}.";
        }
    }
}
