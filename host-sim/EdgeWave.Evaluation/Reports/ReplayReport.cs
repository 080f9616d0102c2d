using EdgeWave.Core;
using EdgeWave.Drawing;
using EdgeWave.Recordings;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Evaluation.Reports;

/// <summary>One page on a replay, to hand to a doctor.</summary>
public sealed class ReplayReport
{
    private const int MaxTableRows = 2000;

    private readonly ReportSubject _subject;
    private readonly TracedReplay _replay;
    private readonly ReplayResult _result;

    internal ReplayReport(ReportSubject subject, TracedReplay replay) => (_subject, _replay, _result) = (subject, replay, replay.Result);

    /// <summary>Replays the subject, writes its report and returns what the device found.</summary>
    public static ReplayResult ReplayInto(string path, ReportSubject subject, ReplayOptions options)
    {
        var replay = TracedReplay.Run(subject.Eeg, options);
        if (options.Faults.Count > 0 || options.HumMicrovolts > 0)
        {
            subject = subject with { Notes = [.. subject.Notes, "Faults or hum were simulated in this replay. The EEG is drawn without them."] };
        }

        AtomicFile.WriteText(path, new ReplayReport(subject, replay).Render());
        return replay.Result;
    }

    internal string Render()
    {
        var sections = new EventSections(_subject, _replay, EventSections.MaxTraces);
        ReplayEvent[] drawn = [.. _result.Events.OrderBy(Rank).ThenByDescending(found => found.Duration).Take(sections.Capacity)];
        Dictionary<ReplayEvent, int> numbers = new(
            _result.Events.Select((found, index) => KeyValuePair.Create(found, index + 1)), ReferenceEqualityComparer.Instance);
        Html timeline = new TimelineFigure(0, _result.DurationSeconds).AddStates(_result).AddEvents(_result).AddWorking(_replay.Trace, _subject.Labels)
            .Draw("States, events, signal quality and band power over the recording");
        return Page.Render($"Seizure report: {_subject.Name}", Html.Of($"""
            {Introduction()}{Summary()}
            {Page.Notices(_result.Caveats)}
            <h2>Timeline</h2>{timeline}
            <p class="quiet">An alarm that is acknowledged while the seizure goes on shows as a warning. The band power index needs three minutes
            of background{(_subject.Settings.Profile == Profile.Wearable ? ", and in this profile it is the evidence below it that raises the alarm" : null)}.</p>
            {EventTable(drawn)}{SpikeWaveCounts()}{Blindness()}{Notes()}
            {sections.Draw(drawn, found => Html.Of(
                $"<h2 id=\"event-{numbers[found]}\">Event {numbers[found]} at {Words.Time(found.Onset)}: {Words.Kind(found)}</h2>"))}
            """));
    }

    private static int Rank(ReplayEvent found) => found.AlarmAt is not null ? 0 : found.IsPossible ? 1 : 2;

    private static Html Table(string[] headings, IEnumerable<object?[]> rows)
    {
        int count = rows.Count();
        Html remark = count > MaxTableRows ? Html.Of($"<p>The first {MaxTableRows} of {count} are listed.</p>") : Html.Empty;
        return Html.Of($"{Page.Table(headings, rows.Take(MaxTableRows))}{remark}");
    }

    private Html Introduction() => Html.Of($"""
        <p class="quiet">{(_subject.Patient is null ? null : $"Patient: {_subject.Patient}.")}
        {Words.Count(_subject.Labels.Count, "channel")},
        replayed through the simulated device with the {Words.Name(_subject.Settings.Profile)} profile at {Words.Name(_subject.Settings.Sensitivity)} sensitivity.
        Times count from the start of the recording{(_subject.StartTime is DateTime start ? Html.Of($", {start:yyyy-MM-dd HH:mm:ss}") : null)}.</p>
        """);

    private Html Summary() => Page.Facts(
        ("Alarms", $"{_result.AlarmTimes.Count()}"),
        ("Possible seizures", $"{_result.PossibleSeizures.Count()}"),
        ("Spike-and-wave discharges", $"{_result.Discharges.Count}"),
        ("Recording", Words.Length(_result.DurationSeconds)),
        ("Watched", Words.Length(_result.WatchedSeconds)),
        ("Blind", Words.Length(_result.BlindSeconds)));

    private Html EventTable(ReplayEvent[] drawn)
    {
        if (_result.Events.Count == 0)
        {
            return Html.Of($"<h2>Events</h2><p>{(_result.WatchedSeconds > 0
                ? $"None was found in the {Words.Length(_result.WatchedSeconds)} that the device watched."
                : "The device never got to watch, so this report says nothing about seizures.")}</p>");
        }

        // Alarms come first, so that a day of short discharges cannot push one off the list.
        Html table = Table(
            ["Event", "Began", "Alarm", "Lasted", "Kind", "Origin"],
            _result.Events.Index().OrderBy(row => Rank(row.Item)).Select(row => new object?[]
            {
                drawn.Contains(row.Item) ? Html.Of($"<a href=\"#event-{row.Index + 1}\">{row.Index + 1}</a>") : row.Index + 1,
                Words.Time(row.Item.Onset),
                row.Item.AlarmAt is double alarmAt ? Words.Time(alarmAt) : "none",
                Words.Length(row.Item.Duration),
                Words.Kind(row.Item),
                Words.Origin(row.Item.Origin),
            }));
        return Html.Of($"<h2>Events</h2>{table}{(drawn.Length < _result.Events.Count
            ? Html.Of($"<p>The EEG is drawn for {drawn.Length} of these {_result.Events.Count} events: alarms first, and of those the longest.</p>") : null)}");
    }

    private Html SpikeWaveCounts()
    {
        IReadOnlyList<ReplayEvent> discharges = _result.Discharges;
        return discharges.Count == 0 ? Html.Empty : Html.Of($"<h2>Spike-and-wave discharges</h2>{Table(
            ["Hour from", "Discharges", "In all", "Longest"],
            discharges.GroupBy(found => (int)(found.Onset / 3600)).Select(hour => new object?[]
            {
                Words.Time(3600 * hour.Key), hour.Count(), Words.Length(hour.Sum(found => found.Duration)), Words.Length(hour.Max(found => found.Duration)),
            }))}");
    }

    private Html Blindness()
    {
        List<object?[]> causes = [.. TimelineFigure.Stretches(_result).Where(stretch => stretch.State.State is "fault" or "warming-up")
            .GroupBy(stretch => stretch.State.State == "fault" ? $"fault: {stretch.State.Cause}" : "warming up").Select(cause => new object?[]
            {
                cause.Key,
                cause.Count(),
                Words.Time(cause.First().State.At),
                Words.Length(cause.Sum(stretch => stretch.To - stretch.State.At)),
                Words.Length(cause.Max(stretch => stretch.To - stretch.State.At)),
            })];
        return Html.Of($"""
            <h2>Warm-up and faults</h2>
            <p>{(_result.BlindSeconds > 0
                ? $"The device was blind for {Words.Length(_result.BlindSeconds)}: it had too few good channels, no frames or no power."
                : "The device was never blind.")} A seizure during a fault or a warm-up may be missed.</p>
            {Table(["State", "Times", "First at", "In all", "Longest"], causes)}
            """);
    }

    private Html Notes() => _subject.Notes.Count == 0 ? Html.Empty
        : Html.Of($"<h2>Notes</h2><ul>{_subject.Notes.Select(note => Html.Of($"<li>{note}</li>"))}</ul>");
}
