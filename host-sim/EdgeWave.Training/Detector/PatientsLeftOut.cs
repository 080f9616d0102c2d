using EdgeWave.Core;
using EdgeWave.Evaluation.Corpus;
using EdgeWave.Evaluation.Scoring;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Training.Detector;

/// <summary>How the whole device did on one person's recordings, with a classifier that had never seen them.</summary>
public sealed record HeldOutScore(string Patient, Sensitivity Sensitivity, AlarmScore Score);

/// <summary>Leaves each person out of training in turn, and replays their recordings through the emulated chip and the device.</summary>
public static class PatientsLeftOut
{
    public static IReadOnlyList<HeldOutScore> Score(DetectorCorpus corpus, Action<double> progress)
    {
        IReadOnlyList<string> patients = corpus.Patients;
        return [.. Jobs.Run(patients.Count, i => Score(corpus, patients[i]), progress).SelectMany(scores => scores)];
    }

    private static HeldOutScore[] Score(DetectorCorpus corpus, string patient)
    {
        byte[] model = ClassifierFile.Of(corpus.Fit(track => track.Patient != patient));
        return [.. Enum.GetValues<Sensitivity>().Select(sensitivity => new HeldOutScore(patient, sensitivity, AlarmScore.Sum(
            corpus.Recordings.Where(recording => recording.Patient == patient).Select(recording => Replay(corpus, recording, model, sensitivity)))))];
    }

    private static AlarmScore Replay(DetectorCorpus corpus, CatalogueEntry recording, byte[] model, Sensitivity sensitivity)
    {
        FrameSource frames = FrameSource.Open(recording.Path, Profile.Wearable, corpus.Opening);
        DetectorSettings settings = frames.SettingsFor(Profile.Wearable);
        settings.Sensitivity = sensitivity;
        ReplayResult result = Replayer.Run(frames, new ReplayOptions(settings) { Models = [model] });
        return AlarmScore.Of(recording.Seizures, result.AlarmTimes, frames.DurationSeconds);
    }
}
