using EdgeWave.Core;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;
using EdgeWave.Evaluation.Reports;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Cli.Replay;

/// <summary>Prints a replay's result, for a program or for a person.</summary>
internal sealed class ReplayOutput(Terminal terminal, ReplayResult result, ReplayOptions options, IReadOnlyList<string> labels)
{
    private const int MostLinesOfAKind = 20;

    // A phone that is in range has the alert well within this.
    private const double PromptDeliverySeconds = 3;

    public void PrintJson()
    {
        result.Caveats.ToList().ForEach(terminal.Warn);
        terminal.PrintJson(new
        {
            result.DurationSeconds,
            Channels = labels,
            options.Settings.Profile,
            Events = result.Events.Select(found => new
            {
                found.Onset,
                found.Duration,
                found.AlarmAt,
                found.DeliveredAt,
                Possible = found.IsPossible,
                found.Kind,
                found.Reason,
                Origin = NameOf(found.Origin),
                Centroid = found.Origin == Regions.None ? null : new { found.X, found.Y },
                Channels = found.ChannelsAmong(labels),
                CutShort = found.IsCutShort,
            }),
            result.States,
            Preictal = result.PreictalScores is null ? null : new { Experimental = true, Scores = result.PreictalScores },
            result.WarmUpSeconds,
            result.WatchedSeconds,
            result.BlindSeconds,
            result.LostFrames,
            Shed = Enum.GetValues<OptionalStages>().Where(stage => (result.Shed & stage) != 0),
            result.Caveats,
        });
    }

    public void PrintText(string title)
    {
        terminal.Print($"{title}: {Length(result.DurationSeconds)}, {DeviceNames.Of(options.Settings.Profile)} profile");
        terminal.Print($"Channels: {string.Join(", ", labels)}");
        terminal.Print();

        ReplayEvent[] seizures = [.. result.Events.Where(found => found.AlarmAt is not null)];
        foreach ((int index, ReplayEvent seizure) in seizures.Index())
        {
            PrintSeizure(index + 1, seizure);
        }

        PrintSome(result.PossibleSeizures.Select(found => $"Possible seizure at {Moment(found.Onset)} for {Length(found.Duration)}: logged, with no alarm"));
        PrintSome(result.Events.Except(seizures).Where(found => !found.IsPossible).Select(found =>
            $"Spike-and-wave discharge at {Moment(found.Onset)} for {Length(found.Duration)}, with no alarm"));
        PrintSome(Faults());
        if (result.PreictalScores?.MaxBy(score => score.Percent) is { } highest)
        {
            terminal.Print($"Preictal score (experimental, never alarms): highest {highest.Percent} of 100 at {Moment(highest.At)}, last {result.PreictalScores[^1].Percent}");
        }

        result.Caveats.ToList().ForEach(terminal.Print);
        if (result.WatchedSeconds > 0)
        {
            string found = seizures.Length switch { 0 => "No seizure found", 1 => "1 seizure found", var many => $"{many} seizures found" };
            string possible = result.PossibleSeizures.Count() is > 0 and int count ? $"; {Words.Count(count, "possible seizure")} logged" : "";
            terminal.Print($"{found} in the {Length(result.WatchedSeconds)} that the detector was armed and could see{possible}.");
        }
    }

    private static string NameOf(Regions origin) => origin == Regions.None ? "unknown" : DeviceNames.Of(origin);

    private static string Moment(double seconds) => $"{Words.Time(seconds)} ({(long)Math.Round(seconds)} s)";

    private static string Length(double seconds) => TimeSpan.FromSeconds(Math.Round(seconds)) switch
    {
        { TotalHours: >= 1 } time => $"{(int)time.TotalHours} h {time.Minutes} min",
        { TotalMinutes: >= 2 } time => $"{time.Minutes} min {time.Seconds} s",
        var time => $"{time.TotalSeconds} s",
    };

    private void PrintSeizure(int number, ReplayEvent seizure)
    {
        double alarmAt = seizure.AlarmAt!.Value;
        string kind = seizure.Kind switch
        {
            SeizureKind.Focal => "focal",
            SeizureKind.Generalized => "generalized",
            SeizureKind.SpikeWave => "spike-and-wave",
            _ => "of unknown kind",
        };
        terminal.Print($"Seizure {number}, {kind}");
        terminal.Print($"  began   {Moment(seizure.Onset)}");
        terminal.Print($"  alarm   {Moment(alarmAt)}, {Length(Math.Round(alarmAt) - Math.Round(seizure.Onset))} later");
        if (!(seizure.DeliveredAt - alarmAt < PromptDeliverySeconds) && alarmAt + PromptDeliverySeconds < result.DurationSeconds)
        {
            terminal.Print($"  phone   {(seizure.DeliveredAt is { } at ? $"not told until {Moment(at)}" : "never told")}; only the buzzer sounded at once");
        }

        terminal.Print($"  lasted  {Length(seizure.Duration)}{(seizure.IsCutShort ? " or more: its end was not seen" : "")}");
        terminal.Print($"  origin  {NameOf(seizure.Origin).Replace('-', ' ')}{(seizure.Channels == 0 ? "" : $"; seen on {string.Join(", ", seizure.ChannelsAmong(labels))}")}");
        terminal.Print();
    }

    private IEnumerable<string> Faults()
    {
        StateChange[] changes = [.. result.States.Where((change, i) => i == 0 || change.Cause != result.States[i - 1].Cause)];
        return changes.Index().Where(next => next.Item.Cause is not null).Select(next =>
            $"Fault from {Moment(next.Item.At)} to {(next.Index + 1 < changes.Length ? Moment(changes[next.Index + 1].At) : "the end")}: {next.Item.Cause}");
    }

    private void PrintSome(IEnumerable<string> lines)
    {
        List<string> all = [.. lines];
        all.Take(MostLinesOfAKind).ToList().ForEach(terminal.Print);
        if (all.Count > MostLinesOfAKind)
        {
            terminal.Print($"... and {all.Count - MostLinesOfAKind} more, which --json lists");
        }
    }
}
