using EdgeWave.Core;
using EdgeWave.Core.Codebooks;
using EdgeWave.Training.Personal.Data;
using MathNet.Numerics.Statistics;

namespace EdgeWave.Training.Personal;

/// <summary>Sets a personal model's threshold from held-out scores, by playing them into the device's own <see cref="SeizureEvidence"/>.</summary>
internal static class AlarmThreshold
{
    // In log-odds. A floor stands in for all the background that was never recorded; it is lower where the seizures are faint.
    private const double UsualFloor = 0.4;
    private const double LowestFloor = -0.3;
    private const double Margin = 0.1;
    private const double Highest = 32;
    private const int Bisections = 14;

    // How far the threshold goes from the worst background towards a typical seizure.
    private const double ShareOfGap = 0.3;

    private const int SecondsPerAlarm = 90;
    private const double SecondsPerDay = 86400;

    public static double From(IEnumerable<ScoredBag> heldOut, double falseAlarmsPerDay)
    {
        (ScoredBag[] background, ScoredBag[][] seizures) = Split(heldOut);
        double allowed = falseAlarmsPerDay * background.Length / SecondsPerDay;
        double quiet = LowestWhere(threshold => Alarms(background, threshold).Count() <= allowed);
        double typical = seizures.Select(seizure => LowestWhere(threshold => !Alarms(seizure, threshold).Any())).DefaultIfEmpty(quiet).Median();
        double floor = Math.Clamp((quiet + typical) / 2, LowestFloor, UsualFloor);
        return Math.Max(floor, quiet + Math.Max(Margin, ShareOfGap * (typical - quiet)));
    }

    /// <summary>How each fold fares under a threshold that the other folds set.</summary>
    public static AlarmFigures Try(ScoredBag[] heldOut, int bagWindows, double falseAlarmsPerDay)
    {
        (int seizureCount, int falseAlarms) = (0, 0);
        List<double> latencies = [];
        foreach (IGrouping<int, ScoredBag> fold in heldOut.GroupBy(bag => bag.Last.Fold))
        {
            double threshold = From(heldOut.Where(bag => bag.Last.Fold != fold.Key), falseAlarmsPerDay);
            (ScoredBag[] background, ScoredBag[][] seizures) = Split(fold);
            (seizureCount, falseAlarms) = (seizureCount + seizures.Length, falseAlarms + Alarms(background, threshold).Count());
            latencies.AddRange(seizures.SelectMany(seizure => Alarms(seizure, threshold).Take(1).Select(alarm => (double)alarm.Second - seizure[0].Last.Second + bagWindows)));
        }

        double hours = heldOut.Count(bag => !bag.Last.IsTarget) / 3600.0;
        return new AlarmFigures(seizureCount, latencies.Count, falseAlarms, Math.Round(hours, 3), latencies.Count > 0 ? latencies.Median() : null);
    }

    private static (ScoredBag[] Background, ScoredBag[][] Seizures) Split(IEnumerable<ScoredBag> bags)
    {
        ILookup<int, ScoredBag> episodes = bags.ToLookup(bag => bag.Last.Episode);
        return ([.. episodes[Window.Background]], [.. episodes.Where(episode => episode.Key != Window.Background).Select(episode => episode.ToArray())]);
    }

    // An alarm that goes on counts again and again, or a threshold so low that it never ends would look quiet.
    private static IEnumerable<Window> Alarms(ScoredBag[] bags, double threshold)
    {
        static int Fixed(double logOdds) => (int)(Math.Clamp(logOdds, -2 * Highest, 2 * Highest) * LogOdds.One);
        static bool IsWithin(int seconds, Window? earlier, Window window) => earlier?.Recording == window.Recording && window.Second - earlier.Second <= seconds;

        var evidence = new SeizureEvidence(Fixed(threshold), Sensitivity.Normal);
        Window? previous = null, alarm = null;
        foreach ((Window window, double score) in bags)
        {
            if (!IsWithin(ModelScorer.MaxGapSeconds, previous, window))
            {
                evidence.Clear();
            }

            evidence.Add(Fixed(score), window.Second);
            previous = window;
            if (evidence.IsRaised && !IsWithin(SecondsPerAlarm, alarm, window))
            {
                yield return alarm = window;
            }
        }
    }

    private static double LowestWhere(Func<double, bool> holds)
    {
        (double low, double high) = (-Highest, Highest);
        for (int step = 0; step < Bisections; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = holds(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }
}
