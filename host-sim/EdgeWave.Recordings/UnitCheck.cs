using System.Text.RegularExpressions;
using EdgeWave.Recordings.Channels;
using MathNet.Numerics.Statistics;

namespace EdgeWave.Recordings;

/// <summary>Settles the unit of a recording's voltages, and warns of amplitudes that cannot be scalp EEG.</summary>
internal static partial class UnitCheck
{
    // The typical deviation within a second: quiet EEG has a few microvolts, and a raw board near mains some hundreds.
    private const double LeastMicrovolts = 1;
    private const double MostMicrovolts = 2000;
    private const double LeastRatioToNoise = 20;

    // A microvolt is 45 counts, so quiet EEG in counts passes for loud EEG. Whole numbers and a missing unit each give it away.
    private const double LeastCounts = 120;
    private const double LeastCountsWithOneSign = 250;

    // Beyond the range of DC-coupled amplifiers at their usual gain, and only 9 mV in counts.
    private const double MostOffsetMicrovolts = 400_000;

    /// <summary>Applies what the user and the header say.</summary>
    public static void ApplyStated(Recording recording)
    {
        if (recording.Options.Units is { } units)
        {
            // Where the header's unit is no voltage at all, such as "a.u.", the user's word makes the electrodes' signals voltages.
            bool hasVoltage = ChannelLabel.EegOf(recording.Signals).Count > 0;
            bool IsMislabelled(Signal signal) => !signal.IsVoltage
                && (ChannelLabel.Parse(0, signal.Label).Positive is not null || (!hasVoltage && !ChannelLabel.NamesOtherSignal(signal.Label)));
            bool areCounts = VoltageUnits.AreCounts(units);
            Change(recording, IsMislabelled, signal => signal with { Unit = areCounts ? VoltageUnits.Microvolts : units });
            Change(recording, signal => signal.IsVoltage, signal => signal with { Scale = areCounts ? Ads1299Range.MicrovoltsPerCount : VoltageUnits.MicrovoltsPer(units)!.Value });
        }
        else if (recording.Signals.FirstOrDefault(HasMangledMicro) is { } mangled)
        {
            Change(recording, HasMangledMicro, signal => signal with { Unit = VoltageUnits.Microvolts });
            recording.Warn($"its unit '{mangled.Unit}' is read as µV with the first letter lost; --units settles it");
        }
    }

    /// <summary>Judges the amplitudes of the EEG signals, and returns whether that changed their unit.</summary>
    public static bool ApplyMeasured(Recording recording, int[] eeg, InputSurvey[] surveys)
    {
        bool isUnknown = recording.Options.Units is null && eeg.All(signal => recording.Signals[signal].Unit.Length == 0);
        bool isWhole = recording.Options.Units is null && surveys.All(survey => survey.Deviations.Count == 0 || !survey.HasFractions);
        double typical = Typical(surveys, mayBeCounts: isWhole && isUnknown);
        bool isFarOff = isWhole && surveys.Any(survey => survey.Offset > MostOffsetMicrovolts);
        string? likelyUnit = typical >= LeastMicrovolts ? null : typical * 1e3 >= LeastMicrovolts ? "mV" : typical * 1e6 >= LeastMicrovolts ? "V" : null;
        if (likelyUnit is not null && isUnknown)
        {
            Change(recording, signal => signal.Unit.Length == 0, signal => signal with { Scale = VoltageUnits.MicrovoltsPer(likelyUnit)!.Value });
            recording.Warn($"it names no units, and its amplitudes (typically {typical:G2}) fit only {likelyUnit}, so it is read as that; --units settles it");
            return true;
        }

        if (typical is < LeastMicrovolts or > MostMicrovolts)
        {
            recording.Warn($"its amplitudes (typically {typical:G3} µV) cannot be scalp EEG; if its units are wrong, give --units uV, mV, V, nV or counts");
        }
        else if (isFarOff || ((isUnknown || isWhole) && typical > (isUnknown && isWhole ? LeastCounts : LeastCountsWithOneSign)))
        {
            recording.Warn($"its amplitudes (typically {typical:0}) are read as µV, but look like an ADS1299's raw counts, which raise false alarms; give --units counts, or --units uV");
        }

        return false;
    }

    /// <summary>Up to three inputs in four may be unwired, and far quieter or louder than the rest, so those that could be EEG decide.</summary>
    private static double Typical(InputSurvey[] surveys, bool mayBeCounts)
    {
        double[] levels = [.. surveys.Where(survey => survey.Deviations.Count > 0).Select(survey => survey.Deviations.Median()).OrderDescending()];
        double[] likely = mayBeCounts
            ? Array.FindAll(levels, level => level > levels[(levels.Length - 1) / 4] / LeastRatioToNoise)
            : Array.FindAll(levels, level => level is >= LeastMicrovolts and <= MostMicrovolts);
        return (4 * likely.Length >= levels.Length ? likely : levels).Median();
    }

    private static bool HasMangledMicro(Signal signal) => !signal.IsVoltage && MangledMicrovolts().IsMatch(signal.Unit);

    private static void Change(Recording recording, Predicate<Signal> applies, Func<Signal, Signal> change) =>
        recording.Signals = [.. recording.Signals.Select(signal => applies(signal) ? change(signal) : signal)];

    // Only the micro sign is outside ASCII, so only it is replaced by programs that keep to ASCII.
    [GeneratedRegex("^[^a-zA-Z0-9]{1,4}[Vv]$")]
    private static partial Regex MangledMicrovolts();
}
