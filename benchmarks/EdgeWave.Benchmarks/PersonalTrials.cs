using EdgeWave.Core;
using EdgeWave.Evaluation.Scoring;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Replay;
using EdgeWave.Training.Personal;
using EdgeWave.Training.Personal.Data;

namespace EdgeWave.Benchmarks;

/// <summary>Personal models on seizures, background and people that they have not seen, each through the emulated chip and the whole device.</summary>
internal sealed class PersonalTrials(TrialData data)
{
    private const int LongSeizureSeconds = 30;

    private static readonly string[] CalmSets = ["healthy", "eegmat"];

    public void Print()
    {
        LeaveOneSeizureOut();
        TryOnOtherPeople();
        LearnFromFirstHalves();
    }

    private static TrainingSet Read(IEnumerable<CatalogueEntry> entries, byte[] detector) =>
        TrainingSet.Read([.. entries], new DataOptions { Target = Target.Seizure, Detector = detector }, _ => { }, _ => { });

    private static byte[] Train(TrainingSet set, TrainingOptions? options = null) => new TrainedModel(set, options ?? new TrainingOptions(), _ => { }).File;

    private static byte[] LearnHabits(TrainingSet set, Func<Window, bool> isKnown) => new HabitModel(set with { Windows = [.. set.Windows.Where(isKnown)] }).File;

    private static AlarmScore Replay(CatalogueEntry entry, byte[][] models, Sensitivity sensitivity = Sensitivity.Normal, double fromSeconds = 0)
    {
        var recording = FrameSource.Open(entry.Path, Profile.Wearable);
        DetectorSettings settings = recording.SettingsFor(Profile.Wearable);
        settings.Sensitivity = sensitivity;
        return AlarmScore.Of(entry.Seizures, Replayer.Run(recording, new ReplayOptions(settings) { Models = models }).AlarmTimes.Where(time => time >= fromSeconds), recording.DurationSeconds);
    }

    private static void PrintRow(string name, IReadOnlyList<AlarmScore[]> folds)
    {
        AlarmScore[] sums = [.. folds[0].Select((_, column) => AlarmScore.Sum(folds.Select(fold => fold[column])))];
        IEnumerable<string> cells = sums.Select(sum => $"{sum.Found}, {sum.FalseAlarms}, {(sum.MedianLatencySeconds is double latency ? $"{latency:0} s" : "none")}");
        Console.WriteLine($"| {name} | {sums[0].Seizures} | {string.Join(" | ", cells)} |");
    }

    // A seizure is played behind one half of its patient's background, and its model has seen only the other half.
    private void LeaveOneSeizureOut()
    {
        Console.WriteLine("Found, false alarms, median latency\n\n| Patient | Seizures | Default | With the model | No codebooks | Two seizures | With --hold-back | Habits alone |\n|---|---|---|---|---|---|---|---|");
        List<AlarmScore[]> all = [];
        int longLost = 0;
        for (int patient = 0; patient < data.Whole.Length; patient++)
        {
            AlarmScore[][] folds = [.. Enumerable.Range(0, data.Whole[patient].Length).AsParallel().AsOrdered().Select(i =>
            {
                (CatalogueEntry test, CatalogueEntry[] others) = (data.Halves[i % 2][patient][i], data.Halves[1 - (i % 2)][patient]);
                others = [.. others[(i + 1)..], .. others[..i]];
                byte[] detector = data.DetectorWithout(test.Patient);
                TrainingSet set = Read(others, detector);
                byte[][] models =
                [
                    Train(set), Train(set, new TrainingOptions { WeighsWaveforms = false }), Train(Read(others.Take(2), detector)),
                    Train(set, new TrainingOptions { HoldsBack = true }), LearnHabits(set, window => !window.IsTarget),
                ];
                return (AlarmScore[])[Replay(test, [detector]), .. models.Select(model => Replay(test, [detector, model]))];
            })];
            longLost += folds.Where((fold, i) => data.Whole[patient][i].Seizures[0].Duration >= LongSeizureSeconds && fold[^1].Found < fold[0].Found).Count();
            PrintRow(TrialData.CaseOf(data.Whole[patient][0]), folds);
            all.AddRange(folds);
        }

        PrintRow("All", all);
        Console.WriteLine($"\n{all.Sum(fold => fold[0].Hours):0.0} h. Seizures of {LongSeizureSeconds} s or more that habits alone lost: {longLost}");
    }

    private void TryOnOtherPeople()
    {
        (CatalogueEntry Entry, byte[] Detector)[] others = [.. CalmSets.SelectMany(set => data.Set(set).Select(entry => (entry, data.DetectorWithout(set))))];
        AlarmScore[] ReplayAll(params byte[][] models) => [.. others.AsParallel().AsOrdered().Select(other => Replay(other.Entry, [other.Detector, .. models]))];
        AlarmScore[] alone = ReplayAll();
        Console.WriteLine($"\nFalse alarms that each patient's model adds in {alone.Sum(score => score.Hours):0.0} h of healthy and eegmat, to the default's {alone.Sum(score => score.FalseAlarms)}:");
        foreach (CatalogueEntry[] patient in data.Whole)
        {
            AlarmScore[] with = ReplayAll(Train(Read(patient, data.DetectorWithout(patient[0].Patient))));
            Console.WriteLine($"{TrialData.CaseOf(patient[0])} {with.Zip(alone, (own, usual) => Math.Max(0, own.FalseAlarms - usual.FalseAlarms)).Sum()}");
        }
    }

    private void LearnFromFirstHalves()
    {
        Console.WriteLine("\nFalse alarms at high sensitivity in each person's second half, before and after learning habits from the first:");
        foreach (string name in new[] { "dublin", "muse", "bissau" })
        {
            (int Before, int After)[] people = [.. data.Set(name).GroupBy(entry => entry.Patient).AsParallel().Select(person => LearnFromFirstHalf([.. person], data.DetectorWithout(name)))];
            Console.WriteLine($"{name} {people.Sum(person => person.Before)} {people.Sum(person => person.After)}");
        }
    }

    private static (int Before, int After) LearnFromFirstHalf(CatalogueEntry[] person, byte[] detector)
    {
        TrainingSet set = Read(person, detector);
        Window middle = set.Windows[set.Windows.Count / 2];
        int FalseAlarms(params byte[][] models) => set.Recordings.Index().Skip(middle.Recording).Sum(recording =>
            Replay(person.Single(entry => entry.Name == recording.Item), [detector, .. models], Sensitivity.High, recording.Index == middle.Recording ? middle.Second : 0).FalseAlarms);
        int before = FalseAlarms();
        try
        {
            return (before, FalseAlarms(LearnHabits(set, window => window.Index < middle.Index)));
        }
        catch (BadInputException)
        {
            // The first half is too short to learn from.
            return (before, before);
        }
    }
}
