namespace EdgeWave.Training.Personal.Data;

/// <summary>Why a second was rejected: the first rule that it broke, in this order.</summary>
public enum Artefact
{
    None,
    Missing,
    Flat,
    Rail,
    Mains,
    Spike,
    ShortRun,

    /// <summary>It passed the papers' rules, but the device would distrust a channel.</summary>
    BadChannel,
}

/// <summary>Gives the verdict on each second of a recording from its own symptoms and its neighbours'.</summary>
internal static class ArtefactRules
{
    /// <summary>Only the given channels count, a bit each.</summary>
    public static Artefact[] Judge(IReadOnlyList<Symptoms> seconds, int channels, ArtefactLimits limits)
    {
        Artefact[] verdicts = [.. seconds.Select(second => OwnArtefact(second, channels))];
        int margin = (int)Math.Min(Math.Ceiling(limits.SpikeMarginSeconds), verdicts.Length);
        int markedTo = 0;
        for (int second = 0; second < verdicts.Length; second++)
        {
            if ((seconds[second].Spike & channels) != 0)
            {
                Mark(verdicts, Math.Max(second - margin, markedTo), markedTo = Math.Min(second + margin + 1, verdicts.Length), Artefact.Spike);
            }
        }

        for (int start = 0, end = 0; end <= verdicts.Length; end++)
        {
            if (end == verdicts.Length || verdicts[end] != Artefact.None)
            {
                if (end - start < limits.ShortestRunSeconds)
                {
                    Mark(verdicts, start, end, Artefact.ShortRun);
                }

                start = end + 1;
            }
        }

        return verdicts;
    }

    private static Artefact OwnArtefact(Symptoms second, int channels) =>
        second.IsMissing ? Artefact.Missing
        : (second.Flat & channels) != 0 ? Artefact.Flat
        : (second.Rail & channels) != 0 ? Artefact.Rail
        : (second.Mains & channels) != 0 ? Artefact.Mains
        : Artefact.None;

    private static void Mark(Artefact[] verdicts, int from, int to, Artefact artefact) => verdicts.AsSpan(from..to).Replace(Artefact.None, artefact);
}
