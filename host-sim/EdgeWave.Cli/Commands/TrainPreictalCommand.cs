using System.CommandLine;
using EdgeWave.Training.Personal;
using EdgeWave.Training.Personal.Data;

namespace EdgeWave.Cli.Commands;

internal sealed class TrainPreictalCommand : CodebookTrainingCommand
{
    private readonly BoundedOption<int> _segment = new("--segment", "SECONDS", new TrainingOptions().SegmentSeconds, 1, TrainingOptions.LongestSegmentSeconds, "The EEG in one bag of waves.");

    public TrainPreictalCommand(Terminal terminal)
        : base(terminal, Target.Preictal, "preictal", "Learns the hour before a wearer's seizures. Experimental: its score never alarms.") => Add(_segment);

    protected override TrainingOptions ReadOwnOptions(ParseResult arguments) => new() { SegmentSeconds = _segment.Read(arguments) };
}
