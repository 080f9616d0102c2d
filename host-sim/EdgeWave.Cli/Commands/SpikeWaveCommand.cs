using System.CommandLine;
using EdgeWave.Core;
using EdgeWave.Evaluation.Reports;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Cli.Commands;

internal sealed class SpikeWaveCommand : EdgeWaveCommand
{
    private const double SecondsPerHour = 3600;
    private const double BlindShareWorthSaying = 0.1;

    // A rate from less EEG than this says little about a day.
    private const double ShortSeconds = 600;

    private readonly Argument<string> _path = new("REC") { Description = "An EEG recording." };
    private readonly DetectorOptions _detector = new();
    private readonly RecordingOptions _recording = new();

    public SpikeWaveCommand(Terminal terminal)
        : base(terminal, "spike-wave", "Lists a recording's spike-and-wave discharges, with a count per hour.", "edgewave spike-wave day.edf --model wearer.ewm")
    {
        Add(_path);
        _detector.AddTo(this);
        _recording.AddTo(this);
    }

    protected override void Run(ParseResult arguments)
    {
        string path = arguments.GetRequiredValue(_path);
        var device = _detector.Read(arguments);
        FrameSource frames = _recording.OpenFrames(arguments, path, device.Profile, device.ModelPaths, Terminal);
        ReplayOptions options = device.OptionsFor(frames);
        ReplayResult result = Terminal.WithProgress(Path.GetFileName(path), progress => Replayer.Run(frames, options with { Progress = progress }));

        double seenSeconds = Math.Round(Math.Max(0, result.DurationSeconds - result.BlindSeconds), 2);
        double? perHour = seenSeconds >= 1 ? Math.Round(result.Discharges.Count * SecondsPerHour / seenSeconds, 2) : null;
        WarnOfLimits(result, device.Profile);
        if (WantsJson(arguments))
        {
            PrintJson(result, frames.Labels, seenSeconds, perHour);
        }
        else
        {
            Print(result.Discharges, frames.Labels, seenSeconds, perHour);
        }
    }

    private void WarnOfLimits(ReplayResult result, Profile profile)
    {
        if (result.BlindSeconds >= Math.Max(1, BlindShareWorthSaying * result.DurationSeconds))
        {
            Terminal.Warn($"too few channels were good for {result.BlindSeconds:0} of {result.DurationSeconds:0} s; the count per hour leaves that time out");
        }

        if (profile == Profile.Paper)
        {
            Terminal.Warn("the paper's vote alone takes most large EEG for a discharge; use it to compare methods, not to count");
        }
    }

    private void PrintJson(ReplayResult result, IReadOnlyList<string> labels, double seenSeconds, double? perHour) => Terminal.PrintJson(new
    {
        result.DurationSeconds,
        SeenSeconds = seenSeconds,
        Channels = labels,
        result.Discharges.Count,
        PerHour = perHour,
        Discharges = result.Discharges.Select(found => new
        {
            found.Onset,
            found.Duration,
            Channels = found.ChannelsAmong(labels),
            found.AlarmAt,
            CutShort = found.IsCutShort,
        }),
    });

    private void Print(IReadOnlyList<ReplayEvent> discharges, IReadOnlyList<string> labels, double seenSeconds, double? perHour)
    {
        if (discharges.Count == 0)
        {
            Terminal.Print(perHour is null ? "No EEG could be judged." : $"No spike-and-wave discharge in {Words.Time(seenSeconds)} of EEG.");
            return;
        }

        Terminal.PrintTable(["Onset", "Seconds", "Alarm", "Channels"], discharges.Select(found => new[]
        {
            Words.Time(found.Onset),
            $"{found.Duration:0}{(found.IsCutShort ? " or more" : "")}",
            found.AlarmAt is { } alarmAt ? Words.Time(alarmAt) : "no",
            string.Join(", ", found.ChannelsAmong(labels)),
        }));
        string count = discharges.Count == 1 ? "1 discharge" : $"{discharges.Count} discharges";
        string rate = perHour is null ? "" : $": {perHour:0.#} an hour{(seenSeconds < ShortSeconds ? ", though so short a recording says little of the rate" : "")}";
        Terminal.Print($"{count}, {discharges.Sum(found => found.Duration):0} s in all, in {Words.Time(seenSeconds)} of EEG{rate}.");
    }
}
