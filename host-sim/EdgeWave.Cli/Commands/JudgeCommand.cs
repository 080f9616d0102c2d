using System.CommandLine;
using System.Globalization;
using EdgeWave.Hub.Nights;
using EdgeWave.Hub.Review;
using EdgeWave.Hub.Storage;
using EdgeWave.Recordings;
using EdgeWave.Sim.Board;

namespace EdgeWave.Cli.Commands;

internal sealed class JudgeCommand : EdgeWaveCommand
{
    private const int LongestSeconds = 7200;

    private readonly Argument<string> _folder = new("FOLDER") { Description = "The hub's folder." };
    private readonly Argument<int?> _number = new("NUMBER") { Arity = ArgumentArity.ZeroOrOne, Description = "An event, as this command lists them when given none." };
    private readonly Argument<string?> _verdict = new Argument<string?>("VERDICT") { Arity = ArgumentArity.ZeroOrOne, Description = "none takes a verdict back." }
        .AcceptOnlyFromAmong("seizure", "false-alarm", "none");

    private readonly Option<string> _note = new("--note") { HelpName = "TEXT", Description = "For the doctor's summary." };
    private readonly Option<string> _onset = new("--onset") { HelpName = "HH:MM:SS", Description = "When it really began, which a press of the button does not say." };
    private readonly Option<int?> _seconds = new("--seconds") { HelpName = "N", Description = "How long it really lasted." };

    public JudgeCommand(Terminal terminal)
        : base(terminal, "judge", "Lists the alarms in the hub's folder, or says whether one was a seizure.", "edgewave judge hub/ 3 false-alarm --note \"brushing teeth\"")
    {
        Array.ForEach<Argument>([_folder, _number, _verdict], Add);
        Array.ForEach<Option>([_note, _onset, _seconds], Add);
    }

    protected override void Run(ParseResult arguments)
    {
        var files = HubFiles.Of(arguments.GetRequiredValue(_folder));
        int? number = arguments.GetValue(_number);
        bool saysSomething = (arguments.GetValue(_verdict) ?? arguments.GetValue(_note) ?? arguments.GetValue(_onset) ?? (object?)arguments.GetValue(_seconds)) is not null;
        if (saysSomething != number.HasValue)
        {
            throw new BadInputException(saysSomething ? "give the NUMBER of the event that this is about" : "give a verdict too: seizure, false-alarm or none");
        }

        if (number is { } chosen)
        {
            Judge(files, chosen, arguments);
        }

        (int Number, Entry Entry)[] shown = [.. Listed(new Logbook(files)).Select((entry, index) => (Number: index + 1, entry)).Where(row => row.Number == (number ?? row.Number))];
        if (WantsJson(arguments))
        {
            Terminal.PrintJson(new { Events = shown.Select(row => new { row.Number, row.Entry.Type, row.Entry.Onset, row.Entry.DurationSeconds, row.Entry.Verdict, row.Entry.Note }) });
        }
        else if (shown.Length == 0)
        {
            Terminal.Print("The diary holds no alarm, press of the button or possible seizure.");
        }
        else
        {
            Terminal.PrintTable(["Number", "Onset", "What", "Seconds", "Verdict", "Note"], shown.Select(row => (string[])
                [$"{row.Number}", $"{row.Entry.Onset?.ToLocalTime():yyyy-MM-dd HH:mm:ss}", DeviceNames.Of(row.Entry.Type), $"{row.Entry.DurationSeconds}", DeviceNames.Of(row.Entry.Verdict), row.Entry.Note]));
        }
    }

    private static Entry[] Listed(Logbook logbook) => [.. logbook.Entries.Where(entry => entry.Type != EntryType.Discharge)];

    // The time of day that lies nearest to the event, which may be on the other side of midnight.
    private static DateTimeOffset OnsetNear(Entry entry, string text)
    {
        DateTimeOffset logged = entry.Onset?.ToLocalTime() ?? throw new BadInputException("this event has no date, so --onset cannot place it");
        return TimeOnly.TryParseExact(text, ["H:mm:ss", "H:mm"], CultureInfo.InvariantCulture, DateTimeStyles.None, out TimeOnly time)
            ? logged.AddSeconds(Math.IEEERemainder((time.ToTimeSpan() - logged.TimeOfDay).TotalSeconds, TimeSpan.SecondsPerDay))
            : throw new BadInputException($"--onset needs a time of day such as 02:41:07, not '{text}'");
    }

    private void Judge(HubFiles files, int number, ParseResult arguments)
    {
        var logbook = new Logbook(files);
        Entry[] listed = Listed(logbook);
        Entry entry = listed.ElementAtOrDefault(number - 1) ?? throw new BadInputException($"there is no event {number}: the diary lists {listed.Length}");
        DiaryLine.Append(files.Verdicts,
        [
            new DiaryLine(DiaryLine.CurrentVersion, DateTimeOffset.UtcNow, DiaryLine.VerdictType)
            {
                Log = entry.Log,
                Alarm = entry.Number,
                Verdict = arguments.GetValue(_verdict),
                Note = arguments.GetValue(_note),
                Onset = arguments.GetValue(_onset) is { } onset ? OnsetNear(entry, onset) : null,
                Seconds = arguments.GetValue(_seconds) is { } seconds ? BoundedOption<int>.Within(_seconds, seconds, 1, LongestSeconds) : null,
            },
        ]);
        new NightFolder(files, logbook.IsSimulated).Label(entry);
    }
}
