using EdgeWave.Core;
using EdgeWave.Evaluation.Corpus;
using EdgeWave.Evaluation.Scoring;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Training.Detector;

/// <summary>One recording through the emulated chip and the device, with a model that owes nothing to its person, or to its whole set.</summary>
internal sealed record HeldOutReplay(Person Person, string? SetLeftOut, Sensitivity Sensitivity, AlarmScore Alarms, DiaryScore Diary)
{
    public static IReadOnlyList<HeldOutReplay> All(DetectorCorpus corpus, Func<Fold, bool> isWanted, Action<double> progress)
    {
        CrossValidation validation = corpus.Validate(_ => { });
        (string? Set, byte[] Model, CatalogueEntry Recording)[] jobs = [.. validation.Folds.Where(isWanted).SelectMany(fold =>
        {
            byte[] model = validation.ModelOf(fold);
            return corpus.Recordings.Where(recording => fold.Set is null ? fold.Patients.Contains(recording.Patient) : Person.Of(recording).Set == fold.Set)
                .Select(recording => (fold.Set, model, recording));
        })];
        return [.. Jobs.Run(jobs.Length, i => Of(corpus, jobs[i].Set, jobs[i].Model, jobs[i].Recording), progress).SelectMany(replays => replays)];
    }

    private static HeldOutReplay[] Of(DetectorCorpus corpus, string? set, byte[] model, CatalogueEntry recording)
    {
        FrameSource frames = FrameSource.Open(recording.Path, Profile.Wearable, corpus.Opening);
        return [.. Enum.GetValues<Sensitivity>().Select(sensitivity =>
        {
            DetectorSettings settings = frames.SettingsFor(Profile.Wearable);
            settings.Sensitivity = sensitivity;
            ReplayResult result = Replayer.Run(frames, new ReplayOptions(settings) { Models = [model] });
            return new HeldOutReplay(
                Person.Of(recording),
                set,
                sensitivity,
                AlarmScore.Of(recording.Seizures, result.AlarmTimes, frames.DurationSeconds),
                DiaryScore.Of(recording.Seizures, [.. result.AlarmTimes], [.. result.PossibleSeizures]));
        })];
    }
}
