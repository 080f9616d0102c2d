using EdgeWave.Recordings.Channels;

namespace EdgeWave.Recordings;

/// <summary>Finds the inputs that were not wired: a channel made from one is blind, or is not what its name says.</summary>
internal static class DeadInputs
{
    private const double LeastLiveShare = 0.25;

    /// <summary>Those that were dead at first are read to the end, since an electrode may have been put on late.</summary>
    public static HashSet<int> Find(Recording recording, int[] eeg, InputSurvey[] atFirst)
    {
        double mostMains = InputSurvey.MostMainsAmong(atFirst);
        int[] suspects = [.. eeg.Where((_, i) => atFirst[i].Trouble(2 * LeastLiveShare, mostMains) is not null)];
        if (suspects.Length == 0)
        {
            return [];
        }

        // A live one is read with them, or rows in which they are all empty would pass for a gap.
        (int Signal, InputSurvey Survey)[] dead =
            [.. suspects.Zip(InputSurvey.Of(recording, [.. suspects, .. eeg.Except(suspects).Take(1)], double.PositiveInfinity)).Where(input => input.Second.Trouble(LeastLiveShare, mostMains) is not null)];
        if (dead.Length == eeg.Length)
        {
            // Amplitudes that are too small or too large have had their own warning, about units.
            if (dead.All(input => input.Survey.Deviations.Count <= LeastLiveShare * input.Survey.Seconds))
            {
                recording.Warn("every input is flat or at the rail for most of the time; check the reference electrode");
            }

            return [];
        }

        if (dead.Length > 0)
        {
            string Name(int signal) => $"{signal + 1} ({ChannelLabel.Parse(signal, recording.Signals[signal].Label).Name})";
            recording.Warn(Describe(dead.Select(input => (Name(input.Signal), input.Survey.Trouble(LeastLiveShare, mostMains)!)))
                + $"; channels are chosen from the live ones, {string.Join(", ", eeg.Except(dead.Select(input => input.Signal)).Select(Name))}, unless --channels picks others");
        }

        return [.. dead.Select(input => input.Signal)];
    }

    public static string Describe(IEnumerable<(string Name, string Trouble)> inputs) =>
        "dead inputs: " + string.Join("; ", inputs.GroupBy(input => input.Trouble, (trouble, same) => $"{string.Join(", ", same.Select(input => input.Name))} {trouble}"));
}
