using EdgeWave.Core.Decision;
using EdgeWave.Drawing;
using EdgeWave.Evaluation.Corpus;
using EdgeWave.Evaluation.Detectors;
using EdgeWave.Evaluation.Scoring;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Evaluation.Reports;

/// <summary>One page on an evaluation: the scores, every recording at a glance, and a closer look at those that went worst.</summary>
public sealed class EvaluationReport(string name, SimulatedDevice device, Scorecard card)
{
    // Each of these is replayed again for its trace, and shares the room for EEG with the others.
    private const int MaxCloserLooks = 12;

    /// <summary>How the recordings were opened.</summary>
    public OpenOptions Opening { get; init; } = new();

    /// <summary>Other detectors and thresholds on the same recordings.</summary>
    public IReadOnlyList<Scorecard> Others { get; init; } = [];

    /// <summary>What would make the figures mislead, and the files that were left out.</summary>
    public IReadOnlyList<string> Caveats { get; init; } = [];

    public string Render()
    {
        ScoredRecording[] closer = [.. card.Recordings.OrderByDescending(Mistakes).Take(MaxCloserLooks)];
        IEnumerable<Html> closerLooks = closer.AsParallel().AsOrdered()
            .Select((recording, index) => CloserLook(recording, index, EventSections.MaxTraces / closer.Length));
        return Page.Render($"Evaluation: {name}", Html.Of($"""
            <p class="quiet">{Words.Count(card.Recordings.Count, "recording")} of {Words.Count(card.Patients.Count, "patient")}, replayed through the
            simulated device with the {device.Name} profile at {Words.Name(device.Sensitivity)} sensitivity.</p>
            {Summary()}{Page.Notices(Caveats)}
            <h2>Scores</h2>{Scores("Detector", [card, .. Others])}<p>{card.Diary.Describe(card.Alarms)}</p>
            <p class="quiet">A seizure is found when an alarm rises between 10 s before its onset and 10 s after its end. The last three
            columns are SzCORE's event scores, which allow more. In brackets: 95 % confidence intervals.</p>
            <h2>Patients</h2>{Scores("Patient", card.Patients)}
            <h2>Recordings</h2>{Recordings(closer)}
            <p class="quiet">In each strip, marked seizures are above and alarms below, with possible seizures in amber. A closer look follows at
            {(closer.Length == card.Recordings.Count ? "each" : $"the {closer.Length} with the most missed seizures and false alarms")};
            <code>edgewave replay --report</code> shows any recording in full.</p>
            {closerLooks}
            """));
    }

    private static int Mistakes(ScoredRecording recording) => recording.Alarms.Seizures - recording.Alarms.Found + recording.Alarms.FalseAlarms;

    private static string Figure(double? value, string format, Interval? interval = null) =>
        Words.Number(value, format) + (interval is null ? "" : $" ({Words.Number(interval.Low, format)} to {Words.Number(interval.High, format)})");

    private static Html Scores(string heading, IEnumerable<Scorecard> cards) => Page.Table(
        [heading, "Found", "Share found", "False alarms an hour", "Median latency, s", "Sensitivity", "Precision", "F1"],
        cards.Select(one => new object?[]
        {
            one.Name,
            $"{one.Alarms.Found} of {one.Alarms.Seizures}",
            Figure(one.Alarms.Sensitivity, "0%", Interval.OfShare(one.Alarms.Found, one.Alarms.Seizures)),
            Figure(one.Alarms.FalseAlarmsPerHour, "0.0#", Interval.OfRate(one.Alarms.FalseAlarms, one.Alarms.Hours)),
            Figure(one.Alarms.MedianLatencySeconds, "0"),
            Figure(one.Events.Sensitivity, "0%"),
            Figure(one.Events.Precision, "0%"),
            Figure(one.Events.F1, "0.00"),
        }));

    private static Html Strip(ScoredRecording recording)
    {
        var plot = new Plot(0, recording.DurationSeconds);
        return Svg.Picture(Plot.Width, 44, "Marked seizures and alarms", style: "strip", content: Html.Of($"""
            {Svg.Box(Plot.Left, 0, Plot.Right - Plot.Left, 44, "lane")}{plot.Bars(recording.Entry.Seizures.Select(Span), 0, 20, "bar marked")}
            {plot.Bars(recording.Detection.PossibleSeizures.Select(Span), 24, 20, "bar possible")}{plot.Bars(recording.Detection.Alarms.Select(Span), 24, 20, "bar seizure")}
            """));

        static (double, double) Span(Seizure seizure) => (seizure.Onset, seizure.End);
    }

    private Html Summary() => Page.Facts(
        ("Seizures found", $"{card.Alarms.Found} of {card.Alarms.Seizures}"),
        ("False alarms", $"{card.Alarms.FalseAlarms} in {Words.Length(card.Alarms.Hours * 3600)}"),
        ("Median latency", card.Alarms.MedianLatencySeconds is double latency ? Words.Length(latency) : "–"),
        ("Recorded", Words.Length(card.Hours * 3600)),
        ("Watched", Words.Length(card.WatchedHours * 3600)));

    private Html Recordings(ScoredRecording[] closer) => Page.Table(
        ["Recording", "Length", "Watched", "Found", "False alarms", "Latency, s", "Over time"],
        card.Recordings.Select(recording => new object?[]
        {
            Array.IndexOf(closer, recording) is int index and >= 0
                ? Html.Of($"<a href=\"#recording-{index}\">{recording.Entry.Name}</a>") : recording.Entry.Name,
            Words.Length(recording.DurationSeconds),
            Words.Length(recording.Detection.WatchedSeconds),
            $"{recording.Alarms.Found} of {recording.Alarms.Seizures}",
            recording.Alarms.FalseAlarms,
            Figure(recording.Alarms.MedianLatencySeconds, "0"),
            Strip(recording),
        }));

    private Html CloserLook(ScoredRecording recording, int index, int traces)
    {
        var frames = FrameSource.Open(recording.Entry.Path, device.Profile, Opening);
        ReplayOptions options = device.OptionsFor(frames);
        var subject = ReportSubject.Of(frames, options.Settings);
        var replay = TracedReplay.Run(subject.Eeg, options);
        ReplayResult result = replay.Result;
        IReadOnlyList<Seizure> marked = recording.Entry.Seizures;
        ReplayEvent[] missed = [.. marked.Where(seizure => seizure.Onset < result.DurationSeconds && !AlarmScore.IsFound(seizure, result.AlarmTimes))
            .Select(seizure => new ReplayEvent(seizure.Onset, seizure.Duration, SeizureKind.Unknown))];
        ILookup<bool, ReplayEvent> alarms = result.Events.Where(found => found.AlarmAt is not null)
            .ToLookup(found => marked.Any(seizure => AlarmScore.IsFound(seizure, [found.AlarmAt!.Value])));
        Html timeline = new TimelineFigure(0, result.DurationSeconds).AddStates(result).AddMarked(marked).AddEvents(result)
            .AddWorking(replay.Trace, subject.Labels)
            .Draw("Marked seizures, alarms, signal quality and band power");
        int discharges = result.Discharges.Count;
        return Html.Of($"""
            <h2 id="recording-{index}" class="new-page">{recording.Entry.Name}</h2>
            <p>Blind for {Words.Length(result.BlindSeconds)}; {Words.Count(result.PossibleSeizures.Count(), "possible seizure")};
            {Words.Count(discharges, "spike-and-wave discharge")}.</p>
            {Page.Notices(result.Caveats)}{timeline}
            {new EventSections(subject, replay, traces).Draw([.. missed, .. alarms[false], .. alarms[true]], Heading)}
            """);

        Html Heading(ReplayEvent found)
        {
            string verdict = found.AlarmAt is null ? "Missed seizure" : alarms[true].Contains(found) ? "Seizure found" : "Alarm outside the marked seizures";
            return Html.Of($"<h3>{verdict} at {Words.Time(found.Onset)}</h3>");
        }
    }
}
