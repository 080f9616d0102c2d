using System.CommandLine;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;
using EdgeWave.Training.Personal;
using EdgeWave.Training.Personal.Data;

namespace EdgeWave.Cli.Commands;

internal sealed class TrainPersonalCommand : CodebookTrainingCommand
{
    private readonly BoundedOption<double> _falseAlarms =
        new("--false-alarms", "PER-DAY", new TrainingOptions().FalseAlarmsPerDay, 0, 500, "The most that the held-out background may raise; sets the threshold.");

    private readonly Option<string> _background = new("--background") { HelpName = "FOLDER", Description = "Other EEG, of anyone. A model that is not quiet there is made stricter, or refused." };
    private readonly Option<bool> _holdBack = new("--hold-back")
    {
        Description = "Also learns what this wearer does that looks like a seizure, and delays an alarm on that by up to 10 s. It needs no recorded seizure.",
    };

    public TrainPersonalCommand(Terminal terminal)
        : base(terminal, Target.Seizure, "personal", "Learns a wearer's own seizures, from two or more, against their background.") =>
        Array.ForEach<Option>([_falseAlarms, _background, _holdBack], Add);

    protected override TrainingOptions ReadOwnOptions(ParseResult arguments) => new() { FalseAlarmsPerDay = _falseAlarms.Read(arguments), HoldsBack = arguments.GetValue(_holdBack) };

    protected override void Train(ParseResult arguments, TrainingSet set, TrainingOptions options, string path)
    {
        string? folder = arguments.GetValue(_background);
        if (!set.HasDefault && (options.HoldsBack || folder is not null))
        {
            throw new BadInputException("--hold-back and --background do not go with --profile paper, whose models do not run on the wearable");
        }

        if (options.HoldsBack && set.Windows.Where(window => window.IsTarget).DistinctBy(window => window.Episode).Count() < 2)
        {
            TrainOnBackground(arguments, set, path);
        }
        else
        {
            base.Train(arguments, set, options with { Background = folder is null ? null : ReadBackground(folder, set, path) }, path);
        }
    }

    private TrainingSet ReadBackground(string folder, TrainingSet wearer, string outputPath)
    {
        var catalogue = Catalogue.Of(folder, takesUnlabelled: true);
        new ProtectedFiles(catalogue.Files).CheckOutput(outputPath, "it is one of the files to try the model on");
        catalogue.Remarks.ToList().ForEach(Terminal.Warn);

        // What the user said of units, rate and channels was said of the wearer's files.
        DataOptions options = wearer.Options with { Montage = wearer.Montage, Open = new OpenOptions() };
        return Terminal.WithProgress("Reading --background", progress => TrainingSet.Read(catalogue.Entries, options, Terminal.Warn, progress));
    }

    private void TrainOnBackground(ParseResult arguments, TrainingSet set, string path)
    {
        var model = new HabitModel(set);
        AtomicFile.WriteBytes(path, model.File);
        model.Report.Caveats.ToList().ForEach(Terminal.Warn);
        if (WantsJson(arguments))
        {
            Terminal.PrintJson(model.Report);
            return;
        }

        Terminal.Print($"Used {model.Report.Data.Describe()}.");
        Terminal.Print($"With fewer than two seizures, it learnt only habits: {model.Report.Habits}.");
        Print(model.Report.Comparison);
        Terminal.Print($"Wrote {path}, {model.File.Length} bytes. Use it with --model.");
    }
}
