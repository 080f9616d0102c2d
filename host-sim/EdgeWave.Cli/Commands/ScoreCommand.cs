using System.CommandLine;
using EdgeWave.Cli.Evaluation;
using EdgeWave.Evaluation.Scoring;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;

namespace EdgeWave.Cli.Commands;

internal sealed class ScoreCommand : EdgeWaveCommand
{
    private readonly Argument<string> _reference = new("REF.tsv") { Description = "The true seizures." };
    private readonly Argument<string> _hypothesis = new("HYP.tsv") { Description = "What a detector found." };
    private readonly Option<double?> _duration = new("--duration") { HelpName = "SECONDS", Description = "The recording's length, if neither file states it." };

    public ScoreCommand(Terminal terminal)
        : base(terminal, "score", "Scores detected seizures against true ones, by SzCORE's event rules.", "edgewave score night_events.tsv night_alarms.tsv")
    {
        Add(_reference);
        Add(_hypothesis);
        Add(_duration);
    }

    protected override void Run(ParseResult arguments)
    {
        (string referencePath, string hypothesisPath) = (arguments.GetRequiredValue(_reference), arguments.GetRequiredValue(_hypothesis));

        // The alarms that EdgeWave writes say when the recording began, which the reference's times of day need.
        EventList hypothesis = EventsFile.Read(hypothesisPath);
        EventList reference = EventsFile.Read(referencePath, hypothesis.RecordingStart, arguments.GetValue(_duration) ?? hypothesis.RecordingSeconds);
        Terminal.Note($"seizures read: {reference.Seizures.Count} from {referencePath}; detections: {hypothesis.Seizures.Count} from {hypothesisPath}");
        double? seconds = arguments.GetValue(_duration) ?? reference.RecordingSeconds ?? hypothesis.RecordingSeconds;
        if (seconds is null)
        {
            Terminal.Warn("neither file has a recordingDuration, so the rate of false positives is unknown; --duration gives it");
        }
        else if (seconds is not (> 0 and < double.PositiveInfinity))
        {
            throw new BadInputException($"the recording's duration must be above 0 s, not {seconds} s");
        }

        reference.Warnings.Concat(hypothesis.Warnings).ToList().ForEach(Terminal.Warn);
        if (Math.Abs(reference.RecordingSeconds - hypothesis.RecordingSeconds ?? 0) >= 1)
        {
            Terminal.Warn($"the files may be of different recordings: one lasts {reference.RecordingSeconds} s, the other {hypothesis.RecordingSeconds} s");
        }

        if (reference.Seizures.Concat(hypothesis.Seizures).Count(seizure => seizure.Onset >= seconds) is > 0 and var late)
        {
            Terminal.Warn($"events that begin after the recording's end at {seconds} s are not scored: {late}");
        }

        var score = EventScore.Of(reference.Seizures, hypothesis.Seizures, seconds);
        if (score.ReferenceEvents != reference.Seizures.Count(seizure => !(seizure.Onset >= seconds)))
        {
            Terminal.Note($"SzCORE joins seizures under 90 s apart and cuts long ones into pieces of 5 minutes, which makes {score.ReferenceEvents} to find");
        }

        if (WantsJson(arguments))
        {
            Terminal.PrintJson(score);
        }
        else
        {
            Figures.Lines(score).Prepend("SzCORE event scoring, with 95 % intervals").ToList().ForEach(Terminal.Print);
        }
    }
}
