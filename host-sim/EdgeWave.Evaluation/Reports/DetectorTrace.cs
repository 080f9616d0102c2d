using EdgeWave.Core;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;
using EdgeWave.Core.Quality;

namespace EdgeWave.Evaluation.Reports;

/// <summary>The detector's view of one second. Band power and its threshold are not numbers until there is a baseline.</summary>
internal readonly record struct TracedSecond(float At, float BandPower, float Threshold, int EvidencePercent, int ConnectionPercent);

/// <summary>A channel's quality from a moment on.</summary>
internal readonly record struct QualityChange(double At, ChannelQuality Quality);

/// <summary>What the detector saw when it raised an alarm or began a possible seizure, and the network that it found afterwards.</summary>
internal sealed record AlarmEvidence(TracedSecond Second, double[] RiseDecibels, double[] RhythmHz)
{
    public int GoodChannelCount { get; init; } = RiseDecibels.Length;

    public int FieldRiseDecibels { get; init; }

    public int[] MuscleMicrovolts { get; init; } = [];

    public (int From, int To, double Strength)[] Network { get; init; } = [];
}

/// <summary>Copies down what a report shows of the detector's working, which the detector itself keeps for a second only.</summary>
internal sealed class DetectorTrace(int channelCount)
{
    private const float Q16 = 1 << 16;
    private const double LongestSilenceSeconds = 3;

    private double _observedAt;
    private int _tracedSecond;
    private int _alarmNumber;
    private int _possibleNumber;

    public List<TracedSecond> Seconds { get; } = [];

    /// <summary>Per channel. Each begins good.</summary>
    public List<QualityChange>[] Quality { get; } = [.. Enumerable.Range(0, channelCount).Select(_ => new List<QualityChange> { new(0, ChannelQuality.Good) })];

    public List<AlarmEvidence> Alarms { get; } = [];

    public List<AlarmEvidence> Possibles { get; } = [];

    /// <param name="detector">Just after its revision changed.</param>
    /// <param name="recordingSeconds">Where its latest whole second ended.</param>
    public void Observe(SeizureDetector detector, double recordingSeconds)
    {
        MoveTo(recordingSeconds);
        Evidence evidence = detector.Trace;
        var second = new TracedSecond(
            (float)(recordingSeconds - (detector.Seconds - evidence.Second)),
            evidence.HasBandPower ? evidence.PbiQ16 / Q16 : float.NaN,
            evidence.HasBandPower ? evidence.ThresholdQ16 / Q16 : float.NaN,
            evidence.Percent,
            evidence.ConnectionPercent);
        if (evidence.Second != _tracedSecond && evidence.Second > 0)
        {
            _tracedSecond = evidence.Second;
            Seconds.Add(second);
        }

        ObserveQuality(detector, recordingSeconds);
        ObserveSeizure(detector, second with { At = (float)recordingSeconds });
    }

    /// <summary>A detector that has been silent until this time had no frames or no power, which is not a good signal.</summary>
    public void MoveTo(double recordingSeconds)
    {
        if (recordingSeconds - _observedAt > LongestSilenceSeconds)
        {
            Array.ForEach(Quality, changes => changes.Add(new QualityChange(_observedAt, ChannelQuality.LostFrames)));
        }

        _observedAt = recordingSeconds;
    }

    /// <summary>The evidence for the alarm that rose at about this time.</summary>
    public AlarmEvidence? AlarmNear(double seconds) => Alarms.MinBy(alarm => Math.Abs(alarm.Second.At - seconds));

    /// <summary>The evidence for the possible seizure that began at this time.</summary>
    public AlarmEvidence? PossibleFrom(double onset) => Possibles.Find(possible => possible.Second.At >= onset);

    private AlarmEvidence EvidenceOf(SeizureDetector detector, TracedSecond second)
    {
        Evidence evidence = detector.Trace;
        IEnumerable<int> channels = Enumerable.Range(0, channelCount);
        return new AlarmEvidence(
            second, [.. channels.Select(channel => (double)evidence.RiseDecibels(channel))], [.. channels.Select(channel => evidence.RhythmDeciHz(channel) / 10.0)])
        {
            GoodChannelCount = detector.Quality.GoodCount,
            FieldRiseDecibels = evidence.FieldRiseDecibels,
            MuscleMicrovolts = [.. channels.Select(evidence.MuscleMicrovolts)],
        };
    }

    private void ObserveQuality(SeizureDetector detector, double recordingSeconds)
    {
        for (int channel = 0; channel < channelCount; channel++)
        {
            ChannelQuality quality = detector.Quality.Of(channel);
            if (quality != Quality[channel][^1].Quality)
            {
                Quality[channel].Add(new QualityChange(Math.Max(0, recordingSeconds - 1), quality));
            }
        }
    }

    private void ObserveSeizure(SeizureDetector detector, TracedSecond second)
    {
        SeizureEvent seizure = detector.Seizure;
        IEnumerable<int> channels = Enumerable.Range(0, channelCount);
        if (seizure.Number != _alarmNumber && seizure.Number > 0)
        {
            Alarms.Add(EvidenceOf(detector, second));
        }

        if (detector.PossibleSeizure.Number != _possibleNumber && detector.PossibleSeizure.Number > 0)
        {
            Possibles.Add(EvidenceOf(detector, second));
        }

        (_alarmNumber, _possibleNumber) = (seizure.Number, detector.PossibleSeizure.Number);
        if (seizure.Origin != Regions.None && Alarms is [.., { Network: [] } latest])
        {
            Alarms[^1] = latest with
            {
                Network = [.. channels.SelectMany(from => channels.Skip(from + 1)
                    .Select(to => (from, to, Strength: detector.ClosenessPercent(from, to) / 100.0)))
                    .Where(edge => edge.Strength > 0)],
            };
        }
    }
}
