using System.Collections.Concurrent;
using EdgeWave.Evaluation.Detectors;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;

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
        var scored = new ScoredRecording[entries.Count, detectors.Count];
        var problems = new CatalogueProblem?[entries.Count];
        var counting = new Lock();
        int done = 0;

        // Handed out one at a time, since recordings last from seconds to a day.
        OrderablePartitioner<int> jobs = Partitioner.Create(Enumerable.Range(0, scored.Length), EnumerablePartitionerOptions.NoBuffering);
        Parallel.ForEach(jobs, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, job =>
        {
            (int entry, int detector) = Math.DivRem(job, detectors.Count);
            try
            {
                var frames = FrameSource.Open(entries[entry].Path, detectors[detector].Profile, Opening);
                scored[entry, detector] = new ScoredRecording(entries[entry], frames, detectors[detector].Detect(frames), SkipsWarmUp);
            }
            catch (Exception error) when (error is BadInputException or IOException or UnauthorizedAccessException)
            {
                problems[entry] = new CatalogueProblem(entries[entry].Path, error.Message);
            }

            lock (counting)
            {
                Progress?.Invoke((double)++done / scored.Length);
            }
        });

        int[] usable = [.. Enumerable.Range(0, entries.Count).Where(entry => problems[entry] is null)];
        if (usable.Length == 0)
        {
            throw new BadInputException($"no recording could be evaluated: {problems[0]!.Reason}");
        }

        return new Comparison(
            [.. detectors.Select((detector, index) => new Scorecard(detector.Name, [.. usable.Select(entry => scored[entry, index])]))],
            [.. catalogue.Problems, .. problems.OfType<CatalogueProblem>()]);
    }
}
