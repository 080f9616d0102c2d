using EdgeWave.Core;
using EdgeWave.Core.Codebooks;
using EdgeWave.Training.Personal.Data;
using MathNet.Numerics.Statistics;

namespace EdgeWave.Training.Personal;

/// <summary>When a personal model's scores raise the alarm. It is set from held-out scores, by playing them into the device's own <see cref="SeizureEvidence"/>.</summary>
/// <param name="Threshold">In log-odds.</param>
/// <param name="Gate">Null for a model that does not run beside the default detector.</param>
internal sealed record AlarmRule(double Threshold, double? Gate)
{
    // A floor stands in for all the background that was never recorded; it is lower where that brings faint seizures over it.
    private const double UsualFloor = 1.2;
    private const double LowestFloor = -0.3;
    private const double Margin = 0.1;
    private const double Highest = 32;
    private const int Bisections = 14;

    // How far the threshold goes from the worst background towards a typical seizure.
    private const double ShareOfGap = 0.3;

    // The gate lies this far under what the default detector gives the wearer's fainter seizures.
    private const double GateMargin = 2;
    private const double HighestGate = -2.5;
    private const double LowestGate = -4.5;

    private const double SecondsPerDay = 86400;

    public static AlarmRule From(IEnumerable<ScoredBag> heldOut, double falseAlarmsPerDay, bool heedsDefault)
    {
        ILookup<int, ScoredBag> episodes = heldOut.ToLookup(bag => bag.Last.Episode);
        ScoredBag[][] seizures = [.. episodes.Where(episode => episode.Key != Window.Background).Select(episode => episode.ToArray())];
        var open = new AlarmRule(0, heedsDefault ? -Highest : null);
        double quiet = open.QuietThreshold([.. episodes[Window.Background]], falseAlarmsPerDay);
        double typical = seizures.Select(seizure => LowestWhere(threshold => !(open with { Threshold = threshold }).Raised(seizure).Contains(true))).DefaultIfEmpty(quiet).Median();
        double floor = typical <= quiet ? UsualFloor : Math.Clamp((quiet + typical) / 2, LowestFloor, UsualFloor);
        double? faint = !heedsDefault ? null
            : seizures.Select(seizure => LowestWhere(gate => !new AlarmRule(-Highest, gate).Raised(seizure).Contains(true))).DefaultIfEmpty().QuantileCustom(0.25, QuantileDefinition.R7);
        return new AlarmRule(Math.Max(floor, quiet + Math.Max(Margin, ShareOfGap * (typical - quiet))), faint is { } level ? Math.Clamp(level - GateMargin, LowestGate, HighestGate) : null);
    }

    /// <summary>This rule, or a stricter one if that is what keeps some other background quiet.</summary>
    public AlarmRule QuietOn(ScoredBag[] background, double falseAlarmsPerDay) =>
        QuietThreshold(background, falseAlarmsPerDay) is var quiet && quiet > Threshold ? this with { Threshold = quiet + Margin } : this;

    /// <summary>For each bag, whether the model then asks for the alarm.</summary>
    public IEnumerable<bool> Raised(ScoredBag[] bags)
    {
        static int Fixed(double logOdds) => (int)(Math.Clamp(logOdds, -2 * Highest, 2 * Highest) * LogOdds.One);
        var evidence = new SeizureEvidence(Fixed(Threshold), Gate is { } gate ? Fixed(gate) : SeizureEvidence.NoGate, Sensitivity.Normal);
        Window? previous = null;
        foreach ((Window window, double score) in bags)
        {
            if (!window.IsWithin(ModelScorer.MaxGapSeconds, previous))
            {
                evidence.Clear();
            }

            evidence.Add(Fixed(score), Fixed(window.Default.Guidance), window.Second);
            previous = window;
            yield return evidence.IsRaised;
        }
    }

    public int AlarmsIn(ScoredBag[] background) => HeldOutTrial.Alarms(background, Raised(background)).Count();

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

    private double QuietThreshold(ScoredBag[] background, double falseAlarmsPerDay) =>
        LowestWhere(threshold => (this with { Threshold = threshold }).AlarmsIn(background) <= falseAlarmsPerDay * background.Length / SecondsPerDay);
}
