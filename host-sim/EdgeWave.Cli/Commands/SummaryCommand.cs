using System.CommandLine;
using System.Globalization;
using EdgeWave.Hub.Review;
using EdgeWave.Hub.Storage;
using EdgeWave.Recordings;

namespace EdgeWave.Cli.Commands;

internal sealed class SummaryCommand : EdgeWaveCommand
{
    private const int UsualDays = 30;
    private const int EarliestYear = 2020;
    private const int LatestYear = 2106;

    private readonly Argument<string> _folder = new("FOLDER") { Description = "The hub's folder." };
    private readonly Option<string> _report = new("--report") { HelpName = "OUT.html", Description = "Writes the one or two pages to print." };
    private readonly Option<string> _from = new("--from") { HelpName = "YYYY-MM-DD", Description = $"The first day. Default: so that there are {UsualDays}." };
    private readonly Option<string> _to = new("--to") { HelpName = "YYYY-MM-DD", Description = "The last day. Default: today." };

    public SummaryCommand(Terminal terminal)
        : base(terminal, "summary", "Sums up the hub's diary for the doctor.", "edgewave summary hub/ --from 2027-03-01 --to 2027-03-31 --report march.html")
    {
        Add(_folder);
        Array.ForEach<Option>([_report, _from, _to], Add);
    }

    protected override void Run(ParseResult arguments)
    {
        var files = HubFiles.Of(arguments.GetRequiredValue(_folder));
        var logbook = new Logbook(files);

        // A simulation that ran fast has got ahead of today.
        DateTimeOffset now = logbook.Entries.Select(entry => logbook.IsSimulated ? entry.Onset : null).Append(DateTimeOffset.Now).Max()!.Value;
        DateOnly to = ReadDate(arguments, _to) ?? DateOnly.FromDateTime(now.LocalDateTime), from = ReadDate(arguments, _from) ?? to.AddDays(1 - UsualDays);
        var summary = new Summary(logbook.Entries, logbook.Watched, from <= to ? from : throw new BadInputException($"--from lies after the last day, {to:yyyy-MM-dd}"), to, TimeZoneInfo.Local);
        string? path = arguments.GetValue(_report);
        if (path is not null)
        {
            new ProtectedFiles([files.Diary, files.Verdicts]).CheckOutput(path, "it is the diary");
            AtomicFile.WriteText(path, new SummaryPage(summary, logbook.IsSimulated).Render());
        }

        if (WantsJson(arguments))
        {
            Terminal.PrintJson(summary);
            return;
        }

        Tally total = summary.Total;
        Terminal.Print($"{from:yyyy-MM-dd} to {to:yyyy-MM-dd}{(logbook.IsSimulated ? ", of a simulation" : "")}");
        Terminal.PrintTable(
            ["Seizures", "Not judged", "False alarms", "Possible", "Discharges", "Hours watched"],
            [[$"{total.Seizures}", $"{total.Unjudged}", $"{total.FalseAlarms}", $"{total.Possible}", $"{total.Discharges}", $"{total.WatchedSeconds / 3600.0:0.0} of {TimeSpan.HoursPerDay * summary.Days}"]]);
        Terminal.Print(path is null ? "--report OUT.html writes the pages to print." : $"Wrote {path}. Open it in a browser to print it.");
    }

    private static DateOnly? ReadDate(ParseResult arguments, Option<string> option) => arguments.GetValue(option) is not { } text ? null
        : DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date) && date.Year is >= EarliestYear and <= LatestYear ? date
        : throw new BadInputException($"{option.Name} needs a date from {EarliestYear} to {LatestYear}, such as 2027-03-31, not '{text}'");
}
