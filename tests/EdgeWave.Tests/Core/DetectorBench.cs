using EdgeWave.Core;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;
using EdgeWave.Sim.Synthetic;

namespace EdgeWave.Tests.Core;

/// <summary>Plays microvolts straight into a detector, with no chip or device between, and notes each second's level.</summary>
internal sealed class DetectorBench(DetectorSettings settings)
{
    public DetectorBench(Profile profile = Profile.Wearable)
        : this(new DetectorSettings(profile, Montage.Wearable()))
    {
    }

    public SeizureDetector Detector { get; } = new(settings);

    /// <summary>By the second decided.</summary>
    public SortedDictionary<int, DetectorLevel> Levels { get; } = [];

    public int Allowance { get; set; } = SeizureDetector.FrameAllowance;

    /// <summary>By the frame's time in seconds.</summary>
    public Func<double, int> LeadOff { get; set; } = _ => 0;

    /// <summary>By the frame's number.</summary>
    public Func<int, bool> IsLost { get; set; } = _ => false;

    public Action<SeizureDetector> OnRevision { get; set; } = _ => { };

    public int? FirstAlarm => Levels.Where(level => level.Value == DetectorLevel.Alarm).Select(level => (int?)level.Key).FirstOrDefault();

    public static float[][] Synthetic(double seconds, params (PatternKind Kind, double Start, double Length)[] patterns) => new SyntheticEeg(
        Montage.Wearable(), seconds, 7, [.. patterns.Select(pattern => Pattern.Of(pattern.Kind, Montage.Wearable(), pattern.Start, pattern.Length, 7))]).ReadAll();

    public static int Counts(double microvolts) =>
        (int)Math.Clamp(Math.Round(microvolts * Sampling.CountsPerMillivolt / 1000), -Sampling.FullScaleCounts - 1, Sampling.FullScaleCounts);

    /// <summary>Rewrites a stretch of one channel from its time and its value.</summary>
    public static void Alter(float[] samples, double from, double to, Func<double, float, double> value)
    {
        for (int frame = (int)(from * Sampling.FramesPerSecond); frame < Math.Min(samples.Length, to * Sampling.FramesPerSecond); frame++)
        {
            samples[frame] = (float)value((double)frame / Sampling.FramesPerSecond, samples[frame]);
        }
    }

    public static void RunToEnd(Stage stage)
    {
        stage.Begin();
        for (int steps = 0; stage.Step(); steps++)
        {
            Assert.True(steps < 1_000_000, "the stage never ends");
        }
    }

    public IEnumerable<DetectorLevel> LevelsBetween(int first, int last) => Enumerable.Range(first, last - first + 1).Select(second => Levels[second]);

    public DetectorBench Play(float[][] microvolts)
    {
        int[] counts = new int[microvolts.Length];
        for (int frame = 0, lost = 0, revision = Detector.Revision; frame < microvolts[0].Length; frame++)
        {
            if (IsLost(frame))
            {
                lost++;
                continue;
            }

            for (int channel = 0; channel < counts.Length; channel++)
            {
                counts[channel] = Counts(microvolts[channel][frame]);
            }

            Detector.Skip(lost);
            Detector.Push(counts, LeadOff((double)frame / Sampling.FramesPerSecond), Allowance);
            lost = 0;
            if (revision != Detector.Revision)
            {
                revision = Detector.Revision;
                Levels[Detector.Trace.Second] = Detector.Level;
                OnRevision(Detector);
            }
        }

        return this;
    }
}
