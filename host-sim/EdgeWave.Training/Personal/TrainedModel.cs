using EdgeWave.Core;
using EdgeWave.Core.Codebooks;
using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Models;
using EdgeWave.Recordings.Frames;
using EdgeWave.Training.Personal.Classifiers;
using EdgeWave.Training.Personal.Data;
using EdgeWave.Training.SpikeWave;

namespace EdgeWave.Training.Personal;

/// <summary>A personal or preictal model, chosen and judged by cross-validation and then trained on all the data.</summary>
public sealed class TrainedModel
{
    private const double SignificantP = 0.05;
    private const double UsefulAuc = 0.6;
    private const int AmpleBackgroundSeconds = 3600;
    private const int AmplePreictalSeizures = 3;

    public TrainedModel(TrainingSet set, TrainingOptions options, Action<double> progress)
    {
        bool isForSeizures = set.Target == Target.Seizure;
        var menu = new ModelMenu(set, options);
        var folds = new Folds(set, menu.BagWindows, fewestEpisodes: isForSeizures ? 2 : 1);
        var validation = new CrossValidation(set, folds, menu, progress);
        ScoredBag[] heldOut = validation.HeldOutScores();
        double? threshold = isForSeizures ? AlarmThreshold.From(heldOut, options.FalseAlarmsPerDay) : null;
        Model = validation.TrainOnAll(validation.Best);
        File = ModelExport.ToFile(Model, isForSeizures ? ModelKind.Personal : ModelKind.Preictal, set.Montage, set.RateHz, threshold ?? 0);

        CandidateFigures FiguresOf(Candidate candidate) => new(
            candidate.Shape.Waveforms, candidate.Shape.Length, candidate.Shape.Stride, candidate.Classifier.Name, menu.Instructions(candidate.Shape), Math.Round(validation.Mcc(candidate), 3));
        double[] scores = [.. heldOut.Select(bag => bag.Score)];
        bool[] isTarget = [.. heldOut.Select(bag => bag.Last.IsTarget)];
        var figures = BagFigures.Of(scores, isTarget);
        double pValue = Ranking.PValue(scores, isTarget);
        var report = new TrainingReport
        {
            Data = DataSummary.Of(set, folds),
            Folds = folds.Count,
            Band = Model.Listener.Band,
            Chosen = FiguresOf(validation.Best),
            HeldOut = figures,
            Chance = BagFigures.ByChance(scores, isTarget),
            PValue = Math.Round(pValue, 3),
            BetterThanChance = pValue <= SignificantP && figures.Auc >= UsefulAuc && figures.Mcc > 0,
            Threshold = threshold is double exact ? Math.Round(exact, 3) : null,
            Alarms = isForSeizures ? AlarmThreshold.Try(heldOut, menu.BagWindows, options.FalseAlarmsPerDay) : null,
            Caveats = [],
            Candidates = [.. menu.Candidates.Select(FiguresOf)],
        };
        Report = report with { Caveats = [.. CaveatsOf(report)] };
    }

    /// <summary>The bytes of the model file.</summary>
    public byte[] File { get; }

    public TrainingReport Report { get; }

    internal WaveModel Model { get; }

    /// <summary>When the device's codebook stage alone, with no other detector beside it, would ask for the alarm in a recording.</summary>
    public IEnumerable<double> AlarmTimes(FrameSource recording)
    {
        var frontEnd = new FrontEnd(recording.Montage.Count);
        var stage = new CodebookStage(new DetectorSettings(Profile.Wearable, recording.Montage), frontEnd);
        if (stage.ReaderOf(File).ReadAll() is not ModelProblem.None and var problem)
        {
            throw new InvalidOperationException($"The device refuses the model: {problem}.");
        }

        bool sawSeizure = false;
        foreach (int second in frontEnd.Play(recording))
        {
            stage.RunToEnd();
            if (stage.SeesSeizure && !sawSeizure)
            {
                yield return second;
            }

            sawSeizure = stage.SeesSeizure;
        }
    }

    private static IEnumerable<string> CaveatsOf(TrainingReport report)
    {
        DataSummary data = report.Data;
        if (!report.BetterThanChance)
        {
            yield return $"the model is no better than chance on held-out data (AUC {report.HeldOut.Auc:F2}, p = {report.PValue:F3}): do not rely on it";
        }

        if (report.Alarms is { } alarms && alarms.Found < alarms.Seizures)
        {
            yield return $"the model missed {alarms.Seizures - alarms.Found} of {alarms.Seizures} held-out seizures";
        }

        if (data.Target == Target.Seizure && data.BackgroundSeconds < AmpleBackgroundSeconds)
        {
            yield return $"{data.BackgroundSeconds / 60.0:F0} min of background are too few to tell the rate of false alarms; add hours of sleep, meals and movement";
        }

        if (data.Target == Target.Preictal && data.Seizures < AmplePreictalSeizures)
        {
            yield return $"fewer than {AmplePreictalSeizures} seizures are too few to tell a preictal state from the time of day"
                + (data.Seizures == 1 ? "; with one, the held-out segments come before the very seizure that was learnt" : "");
        }

        if (data.RateHz != Sampling.SlowSamplesPerSecond)
        {
            yield return $"the model is for study only: it is made for {data.RateHz} Hz, and the device scores at {Sampling.SlowSamplesPerSecond} Hz";
        }
    }
}
