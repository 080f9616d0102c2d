using EdgeWave.Core;
using EdgeWave.Evaluation.Scoring;

namespace EdgeWave.Training.Detector;

/// <summary>How the whole device did on one person's recordings, with a classifier that had never seen them.</summary>
public sealed record HeldOutScore(string Patient, Sensitivity Sensitivity, AlarmScore Score);

/// <summary>Leaves each person out of training in turn, and replays their recordings through the emulated chip and the device.</summary>
public static class PatientsLeftOut
{
    public static IReadOnlyList<HeldOutScore> Score(DetectorCorpus corpus, Action<double> progress) =>
        ByPatient(HeldOutReplay.All(corpus, fold => fold.Set is null, progress));

    internal static IReadOnlyList<HeldOutScore> ByPatient(IEnumerable<HeldOutReplay> replays) =>
        [.. replays.Where(replay => replay.SetLeftOut is null).GroupBy(replay => (replay.Person.Patient, replay.Sensitivity), replay => replay.Alarms)
            .OrderBy(own => own.Key.Patient, StringComparer.Ordinal).ThenBy(own => own.Key.Sensitivity)
            .Select(own => new HeldOutScore(own.Key.Patient, own.Key.Sensitivity, AlarmScore.Sum(own)))];
}
