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
        (FrameSource Frames, IReadOnlyList<Seizure> Seizures)[] recordings = [.. corpus.Recordings.Where(recording => recording.Patient == patient)
            .Select(recording => (FrameSource.Open(recording.Path, Profile.Wearable, corpus.Opening), recording.Seizures))];
        return [.. Enum.GetValues<Sensitivity>().Select(sensitivity => new HeldOutScore(patient, sensitivity, AlarmScore.Sum(
            recordings.Select(recording => Replay(recording.Frames, recording.Seizures, model, sensitivity)))))];
    }

    private static AlarmScore Replay(FrameSource frames, IReadOnlyList<Seizure> seizures, byte[] model, Sensitivity sensitivity)
    {
        DetectorSettings settings = frames.SettingsFor(Profile.Wearable);
        settings.Sensitivity = sensitivity;
        ReplayResult result = Replayer.Run(frames, new ReplayOptions(settings) { Models = [model] });
        return AlarmScore.Of(seizures, result.AlarmTimes, frames.DurationSeconds);
    }
}
