using System.Globalization;
using EdgeWave.Drawing;

namespace EdgeWave.Hub.Review;

/// <summary>A summary as one or two sheets of paper, with the markup and the style of the caregiver's page.</summary>
internal sealed class SummaryPage(Summary summary, bool isSimulated)
{
    // So much fits on the second sheet.
    private const int MostLines = 52;
    private const int LettersPerLine = 60;
    private const int MostNoteLetters = 160;

    private const int HourWidth = 20;
    private const int BarHeight = 60;

    private static readonly string[] DurationNames = ["under 15 s", "15 to 30 s", "30 to 60 s", "1 to 2 min", "2 to 5 min", "5 min or more"];

    public string Render()
    {
        using var style = new StreamReader(typeof(SummaryPage).Assembly.GetManifestResourceStream("summary.css")!);
        Tally total = summary.Total;
        (string Name, string Value)[] facts =
        [
            ("Seizures", $"{total.Seizures}"), ("Not judged", $"{total.Unjudged}"), ("False alarms", $"{total.FalseAlarms}"), ("Possible, no alarm", $"{total.Possible}"),
            ("Spike-and-wave a day", $"{(double)total.Discharges / summary.Days:0.#}"), ("Hours watched", $"{Hours(total)} of {TimeSpan.HoursPerDay * summary.Days}"),
        ];
        return Page.Render("Seizure diary", style.ReadToEnd(), Html.Of($"""
            <main class="summary">
            <h2>Seizure diary, {Date(summary.From)} to {Date(summary.To)}</h2>
            {Page.Notices([.. Cautions()])}
            {Page.Facts(facts)}
            {Calendar()}
            {HoursOfDay()}
            <div class="columns">{Counts("Durations", DurationNames.Zip(summary.Durations))}{Counts("Where they began", summary.Origins.Select(place => (place.Key.Replace('-', ' '), place.Value)))}</div>
            {List()}
            <p class="small">A seizure is an event that a caregiver has confirmed. Durations and places are the wearable's estimates from a few electrodes.
            It can miss seizures, also while it is watching. EdgeWave is not a medical device.</p>
            </main>
            """));
    }

    private static string Hours(Tally tally) => (tally.WatchedSeconds / 3600.0).ToString(tally.WatchedSeconds < 36_000 ? "0.#" : "0", CultureInfo.InvariantCulture);

    private static string Date(DateOnly day) => day.ToString("d MMM yyyy", CultureInfo.InvariantCulture);

    private static Html Counts(string title, IEnumerable<(string Name, int Count)> rows) => Html.Of($"""
        <section><h3>{title}</h3><table><tbody>{rows.DefaultIfEmpty(("none", 0)).Select(row => Html.Of($"<tr><th scope=\"row\">{row.Item1}</th><td>{row.Item2}</td></tr>"))}</tbody></table></section>
        """);

    private IEnumerable<string> Cautions() => new[]
    {
        isSimulated ? "A simulation: nobody was watched." : "",
        summary.Total.WatchedSeconds == 0 ? "No watching is on record for these dates, so an empty day says nothing about seizures." : "",
        summary.Undated > 0 ? $"Events with no date, which are not counted: {summary.Undated}." : "",
    }.Where(caution => caution.Length > 0);

    private Html Calendar()
    {
        int days = summary.Calendar[0].Days;
        Html Cell(CalendarCell cell) => Html.Of($"""
            <div class="{(cell.Tally.WatchedSeconds == 0 ? "unwatched" : "")}"><span>{cell.From.ToString(days > 1 ? "d MMM yy" : "d MMM", CultureInfo.InvariantCulture)}</span>
            <b>{(cell.Tally.Seizures > 0 ? $"● {cell.Tally.Seizures} " : "")}{(cell.Tally.Unjudged > 0 ? $"○ {cell.Tally.Unjudged}" : "")}</b>
            <span>{(cell.Tally.Discharges > 0 ? $"SW {cell.Tally.Discharges} · " : "")}{(cell.Tally.WatchedSeconds == 0 ? "not watched" : $"{Hours(cell.Tally)} h")}</span></div>
            """);
        IEnumerable<Html> lead = days > 1 ? [] :
            [.. "Mon Tue Wed Thu Fri Sat Sun".Split(' ').Select(name => Html.Of($"<i>{name}</i>")), .. Enumerable.Repeat(Html.Of($"<i></i>"), ((int)summary.From.DayOfWeek + 6) % 7)];
        return Html.Of($"""
            <section><h3>{(days > 1 ? $"Calendar, {days} days a box" : "Calendar")}</h3><div class="calendar">{lead}{summary.Calendar.Select(Cell)}</div>
            <p class="small">● seizures, ○ alarms and button presses not judged, SW spike-and-wave discharges, h hours watched</p></section>
            """);
    }

    private Html HoursOfDay()
    {
        double unit = (double)BarHeight / Math.Max(3, summary.Hours.Max(hour => hour.Seizures + hour.Unjudged));
        Html Column(Tally hour, int index)
        {
            (double x, double seizures, double both) = ((index * HourWidth) + 2, hour.Seizures * unit, (hour.Seizures + hour.Unjudged) * unit);
            return Html.Of($"""
                {Svg.Box(x, 12 + BarHeight - both, HourWidth - 4, both, "open")}{Svg.Box(x, 12 + BarHeight - seizures, HourWidth - 4, seizures, "solid")}
                {(both > 0 ? Svg.Text(x + 8, 6 + BarHeight - both, $"{hour.Seizures + hour.Unjudged}") : Html.Empty)}{Svg.Text(x + 8, 80, $"{index}")}
                {Svg.Box(x, 88, (HourWidth - 4) * Math.Min(1, hour.WatchedSeconds / 3600.0 / summary.Days), 8, "watched")}{Svg.Box(x, 88, HourWidth - 4, 8, "open")}
                """);
        }

        return Html.Of($"""
            <section><h3>Hours of the day</h3>{Svg.Picture(TimeSpan.HoursPerDay * HourWidth, 98, "Hours of the day", Html.Of($"{summary.Hours.Select(Column)}"))}
            <p class="small">Above: seizures (solid) and events not judged (open). Below: the share of that hour that was watched.</p></section>
            """);
    }

    private Html List()
    {
        object?[] Row(Entry entry) =>
        [
            summary.Local(entry.Onset!.Value).ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture),
            entry.Verdict switch { Verdict.Seizure => "Seizure", Verdict.FalseAlarm => "False alarm", _ => $"{(entry.Type == EntryType.Mark ? "Button" : entry.Type)}, not judged" },
            entry.DurationSeconds is { } seconds ? (seconds < 60 ? $"{seconds} s" : $"{seconds / 60} min {seconds % 60} s") : "",
            Summary.PlaceOf(entry) is not "unknown" and var place ? place.Replace('-', ' ') : "",
            string.Concat(entry.Note.EnumerateRunes().Take(MostNoteLetters)) + (entry.Note.EnumerateRunes().Count() > MostNoteLetters ? "…" : ""),
        ];

        // What someone took the trouble to write down is kept first, and then the longest.
        int lines = 0;
        HashSet<Entry> kept = [.. summary.Listed.OrderByDescending(entry => (entry.Note.Length > 0, entry.DurationSeconds ?? 0))
            .TakeWhile(entry => (lines += 1 + (Math.Min(entry.Note.Length, MostNoteLetters) / LettersPerLine)) <= MostLines)];
        return summary.Listed.Count == 0 ? Html.Empty : Html.Of($"""
            <section class="list"><h3>Events and notes</h3>{Page.Table(["When", "What", "Lasted", "Began", "Note"], summary.Listed.Where(kept.Contains).Select(Row))}
            {(summary.Listed.Count > kept.Count ? Html.Of($"<p class=\"small\">Not listed, but counted above: {summary.Listed.Count - kept.Count}.</p>") : Html.Empty)}</section>
            """);
    }
}
