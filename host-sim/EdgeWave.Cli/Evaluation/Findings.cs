using EdgeWave.Evaluation.Corpus;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;

namespace EdgeWave.Cli.Evaluation;

/// <summary>All that <c>evaluate</c> has to print.</summary>
internal sealed record Findings(
    Scorecard Main,
    IReadOnlyList<Scorecard> Baselines,
    IReadOnlyList<(int ThresholdPercent, Scorecard Card)> Sweep,
    IReadOnlyList<CatalogueProblem> Problems,
    bool SkipsWarmUp)
{
    private const double WatchedShareWorthSaying = 0.75;

    public IEnumerable<string> Warnings => WarningSummary.Of(Main.Recordings.SelectMany(recording => recording.Warnings))
        .Concat(Problems.Select(problem => $"left out: {problem.Reason}")).Concat(Caveats);

    /// <summary>What would make the figures mislead.</summary>
    public IEnumerable<string> Caveats
    {
        get
        {
            if (Main.SeizuresInWarmUp > 0)
            {
                yield return $"seizures that end during the detector's warm-up {(SkipsWarmUp ? "were left out" : "are scored like any other")}: {Main.SeizuresInWarmUp}";
            }

            if (Main.WatchedHours < WatchedShareWorthSaying * Main.Hours)
            {
                yield return $"the detector was armed and could see for only {Figures.Percent(Main.WatchedHours / Main.Hours)} of the EEG, which flatters its rate of false alarms";
            }
        }
    }
}
