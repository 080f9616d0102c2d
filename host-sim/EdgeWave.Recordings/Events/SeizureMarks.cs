namespace EdgeWave.Recordings.Events;

/// <summary>A row of an events table, or an annotation, that names a seizure or its end.</summary>
internal sealed record SeizureMark(double Onset, double Duration, string Text, string? Channels = null);

/// <summary>Makes seizures of marks: one with a duration, or one at the start and another at the end.</summary>
internal static class SeizureMarks
{
    // Some programs give every mark a nominal length, and a mark with more than this is a whole seizure whatever it says.
    private const double LongestInstant = 2;

    // Onsets this close before one end are stages of one seizure, such as its start in the EEG and its first sign.
    private const double LongestStage = 90;
    private const int MostListed = 8;

    /// <summary>Takes the marks in any order. A seizure with no marked end is given <paramref name="unmarkedSeconds"/>.</summary>
    public static List<Seizure> Pair(IEnumerable<SeizureMark> marks, Action<string> warn, double unmarkedSeconds = 0)
    {
        var seizures = new List<Seizure>();
        var strayEnds = new List<double>();
        bool isOpen = false;
        foreach (SeizureMark mark in marks.OrderBy(mark => mark.Onset))
        {
            bool isBare = SeizureWords.IsBareEdge(mark.Text);
            if (!SeizureWords.NamesEnd(mark.Text) || (mark.Duration > LongestInstant && !isBare && !(isOpen && seizures[^1].Duration <= LongestInstant)))
            {
                seizures.Add(new Seizure(mark.Onset, mark.Duration, SeizureWords.TypeOf(mark.Text), mark.Channels));
                isOpen = true;
            }
            else if (isOpen && (!isBare || seizures[^1].Duration <= LongestInstant))
            {
                int first = seizures.Count - 1;
                while (first > 0 && seizures[first - 1].Duration == 0 && seizures[first].Onset - seizures[first - 1].Onset <= LongestStage)
                {
                    first--;
                }

                seizures[first] = seizures[first] with { Duration = Math.Max(seizures[first].Duration, mark.Onset - seizures[first].Onset) };
                seizures.RemoveRange(first + 1, seizures.Count - first - 1);
                isOpen = false;
            }
            else if (!isBare)
            {
                strayEnds.Add(mark.Onset);
            }
        }

        seizures = WithoutOverlaps(seizures);
        if (seizures.FindAll(seizure => seizure.Duration == 0) is [_, ..] endless)
        {
            warn($"a seizure has no marked end, and is taken to last {unmarkedSeconds} s: at {Listed(endless.Select(seizure => $"{seizure.Onset:0.##} s"))}");
        }

        if (strayEnds.Count > 0)
        {
            warn($"the end of a seizure has no onset before it, and is not counted: at {Listed(strayEnds.Select(end => $"{end:0.##} s"))}");
        }

        return seizures.ConvertAll(seizure => seizure.Duration == 0 ? seizure with { Duration = unmarkedSeconds } : seizure);
    }

    /// <summary>One warning for all the labels that were not counted.</summary>
    public static void WarnOfUncounted(List<string> labels, Action<string> warn)
    {
        if (labels.Count > 0)
        {
            IEnumerable<string> types = labels.Distinct().OrderBy(label => SeizureWords.MeaningOf(label) != Meaning.Doubtful).Select(label => $"'{string.Concat(label.Take(60))}'");
            warn($"events not counted as seizures, since nothing says that they are ('sz' or 'seizure' does): {labels.Count}, labelled {Listed(types)}");
        }
    }

    // One seizure may have a row for each channel, or for each reader.
    private static List<Seizure> WithoutOverlaps(List<Seizure> seizures)
    {
        var joined = new List<Seizure>();
        foreach (Seizure seizure in seizures)
        {
            if (joined is [.., var last] && (seizure.Onset < last.End - 1e-6 || seizure.Onset == last.Onset))
            {
                string channels = string.Join(',', $"{last.Channels},{seizure.Channels}".Split(',', StringSplitOptions.RemoveEmptyEntries).Distinct());
                joined[^1] = last with { Duration = Math.Max(last.Duration, seizure.End - last.Onset), Channels = channels.Length > 0 ? channels : null };
            }
            else
            {
                joined.Add(seizure);
            }
        }

        return joined;
    }

    private static string Listed(IEnumerable<string> items) =>
        string.Join(", ", items.Take(MostListed)) + (items.Count() - MostListed is > 0 and int more ? $" and {more} more" : "");
}
