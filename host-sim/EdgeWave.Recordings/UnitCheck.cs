using EdgeWave.Recordings.Channels;
using MathNet.Numerics.Statistics;

namespace EdgeWave.Recordings;

/// <summary>Settles the unit of a recording's voltages, and warns of amplitudes that cannot be scalp EEG.</summary>
internal static class UnitCheck
{
    private const double SurveySeconds = 60;
    private const int ShortestWindow = 8;

    // The typical deviation within a second: quiet EEG has a few microvolts, and a raw board near mains some hundreds.
    private const double LeastMicrovolts = 1;
    private const double MostMicrovolts = 2000;

    public static void Apply(Recording recording)
    {
        if (recording.Options.Units is { } units)
        {
            // Where the header's unit is no voltage at all, such as "a.u.", the user's word makes the electrodes' signals voltages.
            static bool IsMislabelled(Signal signal) => !signal.IsVoltage && ChannelLabel.Parse(0, signal.Label).Positive is not null;
            recording.Signals = [.. recording.Signals.Select(signal => IsMislabelled(signal) ? signal with { Unit = units } : signal)];
            Rescale(recording, units, signal => signal.IsVoltage);
        }

        int[] eeg = [.. ChannelLabel.EegOf(recording.Signals).Select(label => label.Signal)];
        double typical = TypicalAmplitude(recording, eeg);
        if (typical is not (< LeastMicrovolts or > MostMicrovolts))
        {
            return;
        }

        string? likelyUnit = typical >= LeastMicrovolts ? null : typical * 1e3 >= LeastMicrovolts ? "mV" : typical * 1e6 >= LeastMicrovolts ? "V" : null;
        if (likelyUnit is not null && recording.Options.Units is null && eeg.All(signal => recording.Signals[signal].Unit.Length == 0))
        {
            Rescale(recording, likelyUnit, signal => signal.Unit.Length == 0);
            recording.Warn($"it names no units, and its amplitudes (typically {typical:G2}) fit only {likelyUnit}, so it is read as that; --units settles it");
            return;
        }

        recording.Warn($"its amplitudes (typically {typical:G3} µV) cannot be scalp EEG; if its units are wrong, give --units uV, mV, V or nV");
    }

    private static void Rescale(Recording recording, string unit, Predicate<Signal> applies)
    {
        double scale = VoltageUnits.MicrovoltsPer(unit)!.Value;
        recording.Signals = [.. recording.Signals.Select(signal => applies(signal) ? signal with { Scale = scale } : signal)];
    }

    /// <summary>The median deviation of the seconds that are not flat; NaN if there are none.</summary>
    private static double TypicalAmplitude(Recording recording, int[] signals)
    {
        var deviations = new List<double>();
        RunningStatistics[] windows = [.. signals.Select(_ => new RunningStatistics())];
        foreach (SignalBlock block in recording.Read(signals).TakeWhile(block => block.StartSeconds < SurveySeconds))
        {
            for (int i = 0; i < signals.Length; i++)
            {
                double windowLength = Math.Max(ShortestWindow, recording.Signals[signals[i]].RateHz);
                foreach (float sample in block[i])
                {
                    windows[i].Push(sample);
                    if (windows[i].Count >= windowLength)
                    {
                        deviations.Add(windows[i].StandardDeviation);
                        windows[i] = new RunningStatistics();
                    }
                }
            }
        }

        return deviations.Where(deviation => deviation > 0).Median();
    }
}
