using System.CommandLine;
using EdgeWave.Core;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;
using EdgeWave.Sim.Replay;
using EdgeWave.Training.Personal.Data;

namespace EdgeWave.Cli;

/// <summary>The arguments that turn a wearer's folder into labelled windows.</summary>
internal sealed class TrainingSetOptions(Target? target, Profile usualProfile)
{
    private static readonly DataOptions Usual = new();

    private readonly Argument<string> _folder = new("FOLDER") { Description = "One person's recordings, each with its events." };
    private readonly RecordingOptions _recording = new();
    private readonly Option<string> _profile = new Option<string>("--profile")
    {
        Description = "wearable: the device's channels and signal, within its budget. paper: all channels and bands at the full rate, for study only.",
        DefaultValueFactory = _ => usualProfile == Profile.Paper ? "paper" : "wearable",
    }.AcceptOnlyFromAmong("wearable", "paper");

    private readonly BoundedOption<int> _seed = new("--seed", "N", Usual.Seed, 0, int.MaxValue, "The same seed and data give the same result.");
    private readonly BoundedOption<double> _from = new("--preictal-from", "MINUTES", Usual.Spans.FromMinutes, 0, 10_000, "How long before a seizure the preictal state begins.");
    private readonly BoundedOption<double> _to = new("--preictal-to", "MINUTES", Usual.Spans.ToMinutes, 0, 10_000, "How long before a seizure it ends.");
    private readonly BoundedOption<double> _gap = new("--interictal-gap", "HOURS", Usual.Spans.InterictalHours, 0, 1000, "The least distance of interictal EEG from any seizure.");
    private readonly BoundedOption<double> _flat = new("--flat", "MS", Usual.Artefacts.FlatMilliseconds, 4, 1e6, "Rejects a channel that is constant for longer. The papers: 25.");
    private readonly BoundedOption<double> _rail = new("--rail", "PERCENT", Usual.Artefacts.RailPercent, 0, 100, "Rejects a second with more samples at its top or bottom. The papers: 5.");
    private readonly BoundedOption<double> _mains = new("--mains-ratio", "RATIO", Usual.Artefacts.MainsRatio, 0, 1e9, "Rejects more power around the mains, over that just below. The papers: 1.");
    private readonly BoundedOption<double> _spike = new("--spike", "MICROVOLTS", Usual.Artefacts.SpikeMicrovolts, 0, 1e9, "Rejects a larger step between two samples. The papers: 70.");
    private readonly BoundedOption<double> _margin = new("--spike-margin", "SECONDS", Usual.Artefacts.SpikeMarginSeconds, 0, 3600, "Rejects this much on each side of such a step. The papers: 60.");
    private readonly BoundedOption<double> _run = new("--shortest-run", "SECONDS", Usual.Artefacts.ShortestRunSeconds, 0, 3600, "Rejects shorter runs of clean EEG.");
    private readonly Option<string> _detector = new("--detector") { HelpName = "FILE", Description = "The detector model that the wearable runs, if not the built-in one." };

    public void AddTo(Command command)
    {
        command.Add(_folder);
        Option[] spans = target == Target.Seizure ? [_detector] : [_from, _to, _gap];
        Array.ForEach([_profile, _seed, .. spans, _flat, _rail, _mains, _spike, _margin, _run], command.Add);
        _recording.AddTo(command);
    }

    /// <summary>Reads the folder, printing progress and warnings, once it is sure that the output can be written. A command with no target of its own may name one.</summary>
    public TrainingSet Read(ParseResult arguments, Terminal terminal, string outputPath, Target? named = null)
    {
        var options = new DataOptions
        {
            Target = target ?? named,
            Profile = Enum.Parse<Profile>(arguments.GetRequiredValue(_profile), ignoreCase: true),
            Open = _recording.Read(arguments),
            Detector = target == Target.Seizure && arguments.GetValue(_detector) is { } detector ? ModelFiles.Read(detector) : null,
            Seed = _seed.Read(arguments),
            Spans = target == Target.Seizure ? Usual.Spans : ReadSpans(arguments),
            Artefacts = new ArtefactLimits
            {
                FlatMilliseconds = _flat.Read(arguments),
                RailPercent = _rail.Read(arguments),
                MainsRatio = _mains.Read(arguments),
                SpikeMicrovolts = _spike.Read(arguments),
                SpikeMarginSeconds = _margin.Read(arguments),
                ShortestRunSeconds = _run.Read(arguments),
            },
        };
        var catalogue = Catalogue.Of(arguments.GetRequiredValue(_folder));
        new ProtectedFiles(catalogue.Files).CheckOutput(outputPath, "it is one of the files to learn from");
        terminal.Note(catalogue.Summary);
        return terminal.WithProgress("Reading", progress => TrainingSet.Read(catalogue, options, terminal.Warn, progress));
    }

    private PreictalSpans ReadSpans(ParseResult arguments)
    {
        var spans = new PreictalSpans { FromMinutes = _from.Read(arguments), ToMinutes = _to.Read(arguments), InterictalHours = _gap.Read(arguments) };
        return spans.FromMinutes > spans.ToMinutes ? spans : throw new BadInputException($"{_from.Name} must be more than {_to.Name}, since both count back from the seizure");
    }
}
