using EdgeWave.Evaluation.Detectors;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Evaluation.Corpus;

/// <summary>A scorecard for each detector, all on the same recordings, and the files that had to be left out.</summary>
public sealed record Comparison(IReadOnlyList<Scorecard> Scorecards, IReadOnlyList<CatalogueProblem> Problems);

/// <summary>Runs detectors over a catalogue on all cores. The result does not depend on how many there are.</summary>
public sealed class Evaluator
{
    public OpenOptions Opening { get; init; } = new();

    /// <summary>Scores as Mansouri et al. do: a seizure that ends during the warm-up is left out, and one that outlasts it starts when it is over.</summary>
    public bool SkipsWarmUp { get; init; }

    /// <summary>Is told the share done, 0 to 1, by one thread at a time.</summary>
    public Action<double>? Progress { get; init; }

    /// <exception cref="BadInputException">No recording could be used.</exception>
    public Comparison Run(Catalogue catalogue, IReadOnlyList<IDetector> detectors)
    {
        IReadOnlyList<CatalogueEntry> entries = catalogue.Entries;
        var problems = new CatalogueProblem?[entries.Count];
        ScoredRecording?[] scored = Jobs.Run(entries.Count * detectors.Count, Score, Progress ?? (_ => { }));
        int[] usable = [.. Enumerable.Range(0, entries.Count).Where(entry => problems[entry] is null)];
        if (usable.Length == 0)
        {
            throw new BadInputException($"no recording could be evaluated: {problems[0]!.Reason}");
        }

        return new Comparison(
            [.. detectors.Select((detector, index) => new Scorecard(detector.Name, [.. usable.Select(entry => scored[(entry * detectors.Count) + index]!)]))],
            [.. catalogue.Problems, .. problems.OfType<CatalogueProblem>()]);

        ScoredRecording? Score(int job)
        {
            (int entry, int detector) = Math.DivRem(job, detectors.Count);
            try
            {
                IEnumerable<byte[]> models = detectors[detector] is SimulatedDevice device ? device.ModelPaths.Select(ModelFiles.Read) : [];
                FrameSource frames = FrameSource.Open(entries[entry].Path, detectors[detector].Profile, Opening).SuitedTo(models);
                return new ScoredRecording(entries[entry], frames, detectors[detector].Detect(frames), SkipsWarmUp);
            }
            catch (Exception error) when (error is BadInputException or IOException or UnauthorizedAccessException)
            {
                problems[entry] = new CatalogueProblem(entries[entry].Path, error.Message);
                return null;
            }
        }
    }
}
