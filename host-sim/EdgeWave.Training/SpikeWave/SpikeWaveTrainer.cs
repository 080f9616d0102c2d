using EdgeWave.Core;
using EdgeWave.Core.Conditioning;
using EdgeWave.Core.SpikeWave;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;

namespace EdgeWave.Training.SpikeWave;

/// <summary>A trained table, and how the majority vote did on windows that were held out of it.</summary>
/// <param name="Model">The table.</param>
/// <param name="IsPersonal">The discharges were the recordings' own; otherwise they were synthetic.</param>
/// <param name="DischargeWindows">How many windows of discharges there were to choose from.</param>
/// <param name="BackgroundWindows">How many of background.</param>
/// <param name="Sensitivity">The share of the first that won the vote.</param>
/// <param name="Specificity">The share of the second that lost it; null when there were none.</param>
public sealed record SpikeWaveTraining(
    SpikeWaveModel Model, bool IsPersonal, int DischargeWindows, int BackgroundWindows, double Sensitivity, double? Specificity);

/// <summary>
/// Adds the marked discharges of a folder to the default table. Where nothing is marked, it builds a new table
/// from synthetic discharges laid over the recordings. The same input gives the same table.
/// </summary>
public static class SpikeWaveTrainer
{
    private const int LeastBackgroundWindows = 100;
    private const int Seed = 2019;

    /// <summary>A recording that cannot be read is left out, with a warning.</summary>
    public static SpikeWaveTraining Train(IReadOnlyList<CatalogueEntry> recordings, OpenOptions options, Action<string> warn, Action<double> progress)
    {
        var chance = new Random(Seed);
        var windows = new WindowCollector(chance);
        for (int i = 0; i < recordings.Count; i++)
        {
            try
            {
                int? fold = recordings.Count >= WindowCollector.Folds ? i * WindowCollector.Folds / recordings.Count : null;
                FrameSource source = FrameSource.Open(recordings[i].Path, Profile.Wearable, options);
                windows.Add(source, recordings[i].Seizures, fold);
                source.Warnings.ToList().ForEach(warn);
            }
            catch (BadInputException error)
            {
                warn(LeftOut.Warning(recordings[i], error));
            }

            progress((i + 1.0) / recordings.Count);
        }

        bool isPersonal = recordings.Any(recording => recording.Seizures.Count > 0);
        Example[] discharges = isPersonal ? MarkedExamples(windows) : SyntheticExamples(windows, chance);
        Example[] examples = [.. discharges, .. windows.Background.Select(background => Example.Of(background.Window, false, background.Fold))];
        Func<IReadOnlyList<Example>, NeighbourTable> build = isPersonal ? TableBuilder.Personalize : TableBuilder.Build;
        ILookup<bool, bool> correct = CrossValidate(examples, build);
        return new SpikeWaveTraining(
            new SpikeWaveModel(build(examples)), isPersonal, discharges.Length, windows.Background.Count, Share(correct[true]) ?? 0, Share(correct[false]));
    }

    private static Example[] MarkedExamples(WindowCollector windows) => windows.Marked.Count > 0
        ? [.. windows.Marked]
        : throw new BadInputException("no marked discharge can be used: one must last 2 s and lie in a readable recording with a good channel");

    private static Example[] SyntheticExamples(WindowCollector windows, Random chance)
    {
        if (windows.Background.Count < LeastBackgroundWindows)
        {
            throw new BadInputException(
                $"too little to train on: no marked discharge, and {windows.Background.Count} windows of good background where {LeastBackgroundWindows} are needed");
        }

        if (windows.Background.DistinctBy(background => background.Fold).Count() < 2)
        {
            throw new BadInputException("too little to train on: all the good background lies in one stretch, so none can be held out");
        }

        return [.. windows.Background.Select(background => Example.Of(Overlay(SyntheticDischarge.Draw(chance), background.Window), true, background.Fold))];
    }

    // The front end is linear, so the two can be added behind it.
    private static int[] Overlay(SyntheticDischarge discharge, int[] background)
    {
        var frontEnd = new FrontEnd(1);
        return frontEnd.Play([(discharge with { Seconds = 4 }).Render()])
            .Select(_ => background.Zip(frontEnd.Window.Channels[0], (first, second) => first + second).ToArray())
            .Last();
    }

    // By true class, whether each window was voted right by a table built without its fold.
    private static ILookup<bool, bool> CrossValidate(Example[] examples, Func<IReadOnlyList<Example>, NeighbourTable> build) =>
        examples.GroupBy(example => example.Fold).SelectMany(fold =>
        {
            NeighbourTable table = build([.. examples.Where(example => example.Fold != fold.Key)]);
            return fold.Select(example => (example.IsDischarge, Won: example.VotesIn(table) >= NeighbourVote.Majority));
        }).ToLookup(vote => vote.IsDischarge, vote => vote.Won == vote.IsDischarge);

    private static double? Share(IEnumerable<bool> outcomes) => outcomes.Average(outcome => (double?)(outcome ? 1 : 0));
}
