using System.CommandLine;
using EdgeWave.Cli.Evaluation;
using EdgeWave.Core;
using EdgeWave.Recordings;
using EdgeWave.Training.Personal;
using EdgeWave.Training.Personal.Data;

namespace EdgeWave.Cli.Commands;

/// <summary>What <c>train personal</c> and <c>train preictal</c> share.</summary>
internal abstract class CodebookTrainingCommand : EdgeWaveCommand
{
    private const int MostWaveforms = 512;
    private const int MostSamples = 500;

    private readonly TrainingSetOptions _data;
    private readonly Option<string> _out = new("--out") { HelpName = "FILE", Required = true, Description = "Where to write the model." };
    private readonly Option<int[]> _waveforms = new("--waveforms") { HelpName = "K", Description = "A codebook size to try. May be repeated. Default: all that the profile allows." };
    private readonly Option<int[]> _lengths = new("--length") { HelpName = "SAMPLES", Description = "A waveform length to try. May be repeated. Default: all that the profile allows." };

    protected CodebookTrainingCommand(Terminal terminal, Target target, string name, string summary)
        : base(terminal, name, summary, $"edgewave train {name} wearer/ --out {name}.ewm")
    {
        Array.ForEach<Option>([_out, _waveforms, _lengths], Add);
        _data = new TrainingSetOptions(target, Profile.Wearable);
        _data.AddTo(this);
    }

    /// <summary>The options that only one of the commands has.</summary>
    protected abstract TrainingOptions ReadOwnOptions(ParseResult arguments);

    protected override void Run(ParseResult arguments)
    {
        string path = arguments.GetRequiredValue(_out);
        TrainingOptions options = ReadOwnOptions(arguments) with { Waveforms = ReadSizes(arguments, _waveforms, MostWaveforms), Lengths = ReadSizes(arguments, _lengths, MostSamples) };
        TrainingSet set = _data.Read(arguments, Terminal, path);
        Terminal.Note($"recordings read: {set.Recordings.Count}; cross-validating");
        Train(arguments, set, options, path);
    }

    protected virtual void Train(ParseResult arguments, TrainingSet set, TrainingOptions options, string path)
    {
        TrainedModel model = Terminal.WithProgress("Training", progress => new TrainedModel(set, options, progress));
        AtomicFile.WriteBytes(path, model.File);
        model.Report.Caveats.ToList().ForEach(Terminal.Warn);
        if (WantsJson(arguments))
        {
            Terminal.PrintJson(model.Report);
        }
        else
        {
            Print(model.Report);
            Terminal.Print($"Wrote {path}, {model.File.Length} bytes.{(model.Report.Chosen.InstructionsPerSecond is null ? "" : " Use it with --model.")}");
        }
    }

    protected void Print(Comparison comparison)
    {
        static string[] Row(string name, AlarmFigures figures) =>
            [name, $"{figures.Found} of {figures.Seizures}", Figures.Seconds(figures.MedianLatencySeconds), $"{figures.FalseAlarms}", $"{figures.BackgroundHours:F2}"];
        Terminal.PrintTable(
            ["The wearable on held-out EEG", "Found", "Median latency", "False alarms", "Hours"], [Row("Default detector", comparison.Default), Row("With this model", comparison.WithModel)]);
        Terminal.Print(comparison.IsBetter ? "It is better with this model." : "It is no better with this model.");
    }

    private static int[] ReadSizes(ParseResult arguments, Option<int[]> option, int most)
    {
        int[] sizes = arguments.GetValue(option) ?? [];
        return sizes.All(size => size >= 2 && size <= most) ? sizes : throw new BadInputException($"{option.Name} must be from 2 to {most}");
    }

    private void Print(TrainingReport report)
    {
        static string[] Row(string name, BagFigures figures) => [name, $"{figures.Mcc:F2}", $"{figures.Auc:F2}", $"{figures.Precision:F2}", $"{figures.Recall:F2}"];
        CandidateFigures chosen = report.Chosen;
        Terminal.Print($"Used {report.Data.Describe()}.");
        Terminal.Print($"Rejected as artefacts: {report.Data.DescribeRejected()}.");
        Terminal.Print($"Chose {report.Band}, {chosen.Waveforms} waveforms of {chosen.Length} samples per class, and {chosen.Classifier}.");
        if (chosen.InstructionsPerSecond is int instructions)
        {
            Terminal.Print($"It costs the device about {instructions:N0} instructions a second.");
        }

        Terminal.PrintTable(["", "MCC", "AUC", "Precision", "Recall"], [Row($"Held out, {report.Folds} folds", report.HeldOut), Row("Chance", report.Chance)]);
        Terminal.Print($"That is {(report.BetterThanChance ? $"better than chance (p = {report.PValue:F3})" : $"no better than chance: {string.Join("; ", TrainedModel.FailedTests(report))}")}.");
        Terminal.Print(report.Alarms is { } alarms
            ? $"Held out, it found {alarms.Found} of {alarms.Seizures} seizures{(alarms.MedianLatencySeconds is double latency ? $" after a median of {latency:F0} s" : "")},"
                + $" with {alarms.FalseAlarms} false alarms in {alarms.BackgroundHours:F2} h."
            : "The preictal score is experimental, and never raises an alarm.");
        if (report.Background is { } other)
        {
            Terminal.Print($"It adds {other.Alarms} alarms in {other.Hours:F2} h of --background.");
        }

        if (report.Comparison is { } comparison)
        {
            Print(comparison);
        }
    }
}
