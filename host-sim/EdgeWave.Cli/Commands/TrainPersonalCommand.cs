using System.CommandLine;
using EdgeWave.Training.Personal;
using EdgeWave.Training.Personal.Data;

namespace EdgeWave.Cli.Commands;

internal sealed class TrainPersonalCommand : CodebookTrainingCommand
{
    private readonly BoundedOption<double> _falseAlarms =
        new("--false-alarms", "PER-DAY", new TrainingOptions().FalseAlarmsPerDay, 0, 500, "The most that the held-out background may raise; sets the threshold.");

    public TrainPersonalCommand(Terminal terminal)
        : base(terminal, Target.Seizure, "personal", "Learns a wearer's own seizures, from two or more, against their background.") => Add(_falseAlarms);

    protected override TrainingOptions ReadOwnOptions(ParseResult arguments) => new() { FalseAlarmsPerDay = _falseAlarms.Read(arguments) };
}
