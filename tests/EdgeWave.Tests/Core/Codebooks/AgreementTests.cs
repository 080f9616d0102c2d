using EdgeWave.Core;
using EdgeWave.Core.Codebooks;
using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Models;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;
using EdgeWave.Training.Personal;
using EdgeWave.Training.Personal.Data;
using EdgeWave.Training.SpikeWave;
using Xunit.Abstractions;

namespace EdgeWave.Tests.Core.Codebooks;

/// <summary>The device's integers against the floating-point model, on real EEG.</summary>
public class AgreementTests(ITestOutputHelper output)
{
    [SkippableTheory]
    [InlineData("chb01")]
    [InlineData("PN06")]
    public void A_personal_model_gives_the_same_class_on_99_percent_of_windows(string patient) => AssertAgreement(
        [.. Catalogue.Of(Spliced.Folder).Entries.Where(entry => entry.Name.StartsWith(patient, StringComparison.Ordinal))],
        new DataOptions { Target = Target.Seizure });

    [SkippableFact]
    public void A_preictal_model_gives_the_same_class_on_99_percent_of_windows() => AssertAgreement(
        Catalogue.Of(Needs.Shared("eeg/michigan")).Entries,
        new DataOptions { Target = Target.Preictal, Spans = new PreictalSpans { FromMinutes = 2.8, ToMinutes = 0, InterictalHours = 0.05 } });

    private static IEnumerable<(double Float, double Device)> Scores(TrainedModel trained, FrameSource recording)
    {
        var frontEnd = new FrontEnd(recording.Montage.Count);
        var reader = new CodebookReader(trained.File, recording.Montage);
        Assert.Equal(ModelProblem.None, reader.ReadAll());
        CodebookModel model = reader.Model;
        var scorer = new ModelScorer(model, frontEnd, null);
        List<Window> windows = [];
        List<float[]> baselines = [];
        Dictionary<int, double> onDevice = [];
        foreach (int second in frontEnd.Play(recording).Where(_ => (model.UsedChannels & ~frontEnd.Quality.GoodChannels) == 0))
        {
            // Both sides take their rises over the device's baselines, which training only estimates at a recording's start.
            baselines.Add([.. model.Sources.Select((source, i) => (float)(((source.Baseline?.Level ?? 0) / 256.0) - ModelExport.ExtraDoublings(trained.Model.Listener.Sources[i])))]);
            scorer.Begin();
            while (scorer.Step())
            {
            }

            windows.Add(new Window(0, second, Window.Background, WindowReader.NewestSecond(frontEnd.Window)) { Index = windows.Count });
            onDevice[second] = scorer.HasScore ? (double)scorer.Score / LogOdds.One : double.NaN;
        }

        Listener listener = trained.Model.Listener with { Baselines = model.HeedsDefault ? [.. model.Sources.Select((_, i) => baselines.Select(levels => levels[i]).ToArray())] : null };
        return (trained.Model with { Listener = listener }).ScoreBags([.. windows], step: 1).Skip(1).Select(bag => (Float: bag.Score, Device: onDevice[bag.Last.Second])).Where(pair => !double.IsNaN(pair.Device));
    }

    private void AssertAgreement(IReadOnlyList<CatalogueEntry> entries, DataOptions options)
    {
        var trained = new TrainedModel(TrainingSet.Read(entries, options, _ => { }, _ => { }), new TrainingOptions { SegmentSeconds = 10 }, _ => { });
        (double Float, double Device)[] scores = [.. entries.SelectMany(entry => Scores(trained, FrameSource.Open(entry.Path, Profile.Wearable)))];
        int same = scores.Count(pair => pair.Float > 0 == pair.Device > 0);
        output.WriteLine($"{same} of {scores.Length} windows agree; mean error {scores.Average(pair => Math.Abs(pair.Float - pair.Device)):F4}");
        Assert.InRange(scores.Count(pair => pair.Float > 0), 100, scores.Length - 100);
        Assert.InRange((double)same / scores.Length, 0.99, 1);
    }
}
