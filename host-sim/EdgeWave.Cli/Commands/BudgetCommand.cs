using System.CommandLine;
using EdgeWave.Core;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Metering;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Cli.Commands;

internal sealed class BudgetCommand : EdgeWaveCommand
{
    private const int DearestMethods = 40;

    private readonly Argument<string> _path = new("REC") { Description = "An EEG recording, best one with a seizure." };
    private readonly Option<bool> _detail = new("--detail") { Description = "Also lists the dearest methods, and who holds the memory." };
    private readonly ReplayOptionSet _replay = new();
    private readonly RecordingOptions _recording = new();

    public BudgetCommand(Terminal terminal)
        : base(terminal, "budget", "Counts the instructions and the memory that the firmware needs on nanoFramework.", "edgewave budget seizure.edf --detail")
    {
        Add(_path);
        Add(_detail);
        _replay.AddTo(this);
        _recording.AddTo(this);
    }

    protected override void Run(ParseResult arguments)
    {
        string path = arguments.GetRequiredValue(_path);
        Profile profile = _replay.ReadProfile(arguments);
        FrameSource frames = _recording.OpenFrames(arguments, path, profile, _replay.ReadModelPaths(arguments), Terminal);
        ReplayOptions options = _replay.Read(arguments, frames);
        Cost cost = Terminal.WithProgress(Path.GetFileName(path), progress =>
            Budget.Measure(EegSource.Of(frames), options with { Progress = progress }));
        if (cost.Seconds == 0)
        {
            throw new BadInputException($"{path}: no frame reached the device, so there is nothing to count");
        }

        if (frames.DurationSeconds < new SeizureDetector(options.Settings).WarmUpSeconds)
        {
            Terminal.Warn("the recording is shorter than the warm-up, so the stages that follow it never ran and the figures are too low");
        }

        if (WantsJson(arguments))
        {
            PrintJson(cost, Budget.PerSecond(options), frames, arguments.GetValue(_detail));
            return;
        }

        Terminal.Print($"{Path.GetFileName(path)}: {profile.ToString().ToLowerInvariant()} profile, {frames.Labels.Count} channels, {frames.DurationSeconds:0} s");
        PrintTotals(cost, Budget.PerSecond(options), profile);
        PrintStages(cost);
        if (arguments.GetValue(_detail))
        {
            PrintDetail(cost);
        }
    }

    private void PrintJson(Cost cost, int limit, FrameSource frames, bool withMethods) => Terminal.PrintJson(new
    {
        cost.MeanPerSecond,
        cost.BusiestPerSecond,
        cost.BusiestFromSecond,
        cost.PlatformPerSecond,
        cost.UnitsPerSecond,
        cost.BusiestUnitsPerSecond,
        cost.GarbageBytesPerSecond,
        cost.WorstFrame,
        cost.WorstFrameAtSecond,
        cost.IdlePoll,
        cost.BytesAllocatedAfterStart,
        cost.AllocatingMethods,
        cost.WorkingBytes,
        FitsBudget = Budget.Allows(cost, limit),
        frames.DurationSeconds,
        Channels = frames.Labels,
        Stages = cost.Stages.ToDictionary(stage => stage.Name, stage => stage.MeanPerSecond),
        StageDetails = cost.Stages,
        cost.WorkingBytesByOwner,
        Methods = cost.Methods.Take(withMethods ? DearestMethods : 0),
    });

    private void PrintTotals(Cost cost, int limit, Profile profile)
    {
        Terminal.PrintTable(
            ["IL instructions, a call as 3", "Counted", "Wearable's limit"],
            [
                ["Mean a second", $"{cost.MeanPerSecond:N0}", $"{limit:N0}"],
                [$"In the busiest {Cost.BusySpanSeconds} s, from {cost.BusiestFromSecond} s",
                    $"{cost.BusiestPerSecond:N0}", $"{limit:N0}"],
                [$"Worst frame, at {cost.WorstFrameAtSecond:0.00} s", $"{cost.WorstFrame:N0}", $"{Budget.InstructionsPerFrame:N0}"],
                ["Working memory, bytes", $"{cost.WorkingBytes:N0}", $"{Budget.WorkingBytes:N0}"],
                ["Bytes allocated after start-up", $"{cost.BytesAllocatedAfterStart:N0} {string.Join(", ", cost.AllocatingMethods)}", "0"],
            ]);
        Terminal.PrintTable(
            ["By weight, in the units of --cpu", "Counted", "Wearable's limit"],
            [
                ["Platform calls a second", $"{cost.PlatformPerSecond:N0}", ""],
                ["With the firmware's own work", $"{cost.UnitsPerSecond:N0}", $"{limit:N0}"],
                [$"In the busiest {Cost.BusySpanSeconds} s", $"{cost.BusiestUnitsPerSecond:N0}", ""],
                ["Garbage from platform calls, bytes a second", $"{cost.GarbageBytesPerSecond:N0}", $"{Budget.GarbageBytesPerSecond:N0}"],
            ]);
        Terminal.Print(Budget.Allows(cost, limit) ? "It fits the budget."
            : profile == Profile.Wearable ? "It does NOT fit the budget." : "The paper profile is not meant to fit the budget.");
        Terminal.Print($"Left out: start-up and its delays, time on the wire, and polls that find no frame ({cost.IdlePoll} each).");
    }

    private void PrintStages(Cost cost) => Terminal.PrintTable(
        ["Stage", "Mean a second", "In units", $"Its busiest {Cost.BusySpanSeconds} s", "In the worst frame", "Largest step"],
        cost.Stages.Select(stage => new[]
        {
            stage.Name, $"{stage.MeanPerSecond:N0}", $"{stage.UnitsPerSecond:N0}", $"{stage.BusiestPerSecond:N0}", $"{stage.InWorstFrame:#,#}", $"{stage.LargestStep:#,#}",
        }));

    private void PrintDetail(Cost cost)
    {
        Terminal.PrintTable(
            ["Method", "Mean a second", "In units"],
            cost.Methods.Take(DearestMethods).Select(method => new[] { method.Name, $"{method.MeanPerSecond:N0}", $"{method.UnitsPerSecond:N0}" }));
        Terminal.PrintTable(["Memory held by", "Bytes"], cost.WorkingBytesByOwner.Select(owner => new[] { owner.Key, $"{owner.Value:N0}" }));
    }
}
