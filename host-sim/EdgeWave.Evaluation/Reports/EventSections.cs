using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;
using EdgeWave.Drawing;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Evaluation.Reports;

/// <summary>A section for each event: why it alarmed, where it began, and its EEG.</summary>
/// <param name="subject">The recording.</param>
/// <param name="replay">What the device made of it.</param>
/// <param name="traces">The room for EEG, in pages times channels.</param>
internal sealed class EventSections(ReportSubject subject, TracedReplay replay, int traces)
{
    /// <summary>One channel of one page of EEG takes 10 to 18 kB, so this many keep a report under 10 MB.</summary>
    public const int MaxTraces = 400;

    private const double SecondsBeforeOnset = 3;
    private const double SecondsAfterAlarm = 2;
    private const double SecondsOfContext = 60;
    private const double FullColourDecibels = 20;

    /// <summary>How many events there is room for.</summary>
    public int Capacity => traces / subject.Labels.Count;

    /// <summary>Draws the first events that fit, by onset and mere discharges last.</summary>
    /// <remarks>Each gets the page of its onset, and that of its alarm too if all of those fit.</remarks>
    public Html Draw(IEnumerable<ReplayEvent> byImportance, Func<ReplayEvent, Html> heading)
    {
        ReplayEvent[] events = [.. byImportance.Take(Capacity)
            .OrderBy(found => found is { Kind: SeizureKind.SpikeWave, AlarmAt: null }).ThenBy(found => found.Onset)];
        bool hasRoom = events.Sum(found => PageStarts(found).Count()) <= Capacity;
        (ReplayEvent Event, double Start)[] pages = [.. events.SelectMany(found => PageStarts(found).Take(hasRoom ? 2 : 1).Select(start => (found, start)))];
        ILookup<ReplayEvent, EegExcerpt> excerpts = EegExcerpts.Read(subject.Eeg, [.. pages.Select(page => page.Start)], subject.Settings.MainsHz)
            .Zip(pages).ToLookup(pair => pair.Second.Event, pair => pair.First);
        return Html.Of($"""
            {events.Select(found => Html.Of($"""
                <section class="event">{heading(found)}{Findings(found)}{Eeg(found, excerpts[found])}</section>
                """))}
            """);
    }

    private IEnumerable<double> PageStarts(ReplayEvent found)
    {
        double last = Math.Max(0, Math.Ceiling(replay.Result.DurationSeconds) - EegExcerpt.Seconds);
        double first = Math.Clamp(Math.Round(found.Onset - SecondsBeforeOnset), 0, last);
        yield return first;
        if (found.AlarmAt >= first + EegExcerpt.Seconds)
        {
            yield return Math.Min(last, Math.Max(first + EegExcerpt.Seconds, Math.Round(found.AlarmAt.Value + SecondsAfterAlarm - EegExcerpt.Seconds)));
        }
    }

    private Html Eeg(ReplayEvent found, IEnumerable<EegExcerpt> excerpts)
    {
        int sensitivity = EegFigure.SensitivityFor(excerpts);
        return Html.Of($"{excerpts.Select(excerpt => new EegFigure(excerpt, subject.Labels, sensitivity).Draw(found, subject.Settings.MainsHz))}");
    }

    private Html Findings(ReplayEvent found)
    {
        string channels = found.Channels == 0 ? "" : $" Channels that took part: {string.Join(", ", found.ChannelsAmong(subject.Labels))}.";
        if (found.AlarmAt is not double alarmAt || replay.Trace.AlarmNear(alarmAt) is not { } evidence)
        {
            Html why = found.IsPossible && replay.Trace.PossibleFrom(found.Onset) is { } seen
                ? Html.Of($" <b>Why it was logged.</b> {Explanation.Of(found, seen, subject.Labels)}") : Html.Empty;
            return Html.Of($"<p>It lasted {Words.Length(found.Duration)} and raised no alarm.{why}{channels}</p>");
        }

        Html working = new TimelineFigure(Math.Max(0, found.Onset - SecondsOfContext), Math.Min(replay.Result.DurationSeconds, found.End + SecondsOfContext))
            .AddStates(replay.Result).AddBandPower(replay.Trace, 80).AddEvidence(replay.Trace, 60).Draw("Band power and evidence around the event");
        return Html.Of($"""
            <div class="row"><div>
            {Page.Facts(
                ("Began", Words.Time(found.Onset)),
                ("Alarm", $"{Words.Time(alarmAt)}, {Words.Length(alarmAt - found.Onset)} later"),
                ("Lasted", (found.IsCutShort ? "at least " : "") + Words.Length(found.Duration)),
                ("Origin", Words.Origin(found.Origin)))}
            <p><b>Why it alarmed.</b> {Explanation.Of(found, evidence, subject.Labels)}{channels}{Delivery(found)}</p>{working}
            </div>{Head(found, evidence)}</div>
            """);
    }

    private static string Delivery(ReplayEvent found) =>
        found.DeliveredAt is not double deliveredAt ? " The alert never reached the caregiver's phone."
        : deliveredAt - found.AlarmAt > 2 ? $" The alert reached the caregiver's phone only at {Words.Time(deliveredAt)}." : "";

    private Html Head(ReplayEvent found, AlarmEvidence evidence)
    {
        Montage montage = subject.Settings.Montage;
        if (montage.ChannelsIn((Regions)~0) == 0)
        {
            return Html.Empty;
        }

        // The paper profile measures no rise per channel.
        bool hasRises = evidence.RiseDecibels.Any(rise => rise > 0);
        double fullColour = Math.Max(FullColourDecibels, evidence.RiseDecibels.Max());
        var head = new HeadDrawing(montage)
        {
            Weights = [.. evidence.RiseDecibels.Select((rise, channel) => hasRises ? Math.Max(0, rise) / fullColour : found.Channels >> channel & 1)],
            Edges = evidence.Network,
            Origin = found.Origin == Regions.None ? null : (found.X, found.Y),
        };
        return Html.Of($"""
            <figure>{head.Draw($"The head from above. Origin: {Words.Origin(found.Origin)}")}
            <figcaption>Red: {(hasRises ? "the rise in power at the alarm" : "the channels that took part")}.
            Lines: the network of correlated channels. ✕: its centre, the estimated origin.</figcaption></figure>
            """);
    }
}
