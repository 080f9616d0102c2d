using System.Numerics;
using EdgeWave.Core;
using EdgeWave.Core.Classifier;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;
using EdgeWave.Core.Models;
using EdgeWave.Core.Profiles;
using EdgeWave.Recordings;

namespace EdgeWave.Training.Personal.Data;

/// <summary>What the default detector made of one second.</summary>
/// <param name="Excess">Of its score over the alarm's threshold, in the unit of its scores.</param>
/// <param name="Channels">How many gave that score.</param>
/// <param name="Head">The head's features, if the second is evidence at any sensitivity.</param>
internal sealed record DefaultSecond(int Excess, int Channels, int[]? Head)
{
    /// <summary>Before it is armed.</summary>
    public static readonly DefaultSecond None = new(-WearableAnalysis.MostExcess, 0, null);

    public bool IsConvulsing { get; init; }

    public bool IsAlarm { get; init; }

    /// <summary>What a personal model is told, in log-odds.</summary>
    public double Guidance { get; init; } = (double)Excess / ChannelClassifier.ScoreUnit;
}

/// <summary>The default detector on one recording, for a personal model to learn beside.</summary>
internal sealed class DefaultListener
{
    private const int PrimingSeconds = 60;
    private const int Unlimited = 1 << 20;

    private readonly WearableAnalysis _analysis;
    private readonly EvidenceAccumulator _keenest = new(new Thresholds(), Sensitivity.High, 100);
    private readonly int[] _counts;
    private int _primedSeconds;

    public DefaultListener(Montage montage, byte[]? model)
    {
        Detector = new SeizureDetector(new DetectorSettings(Profile.Wearable, montage)) { Shed = OptionalStages.Networks | OptionalStages.SpikeWave };
        (_analysis, _counts) = ((WearableAnalysis)Detector.Analysis, new int[montage.Count]);
        if (model is not null && (ModelFile.KindOf(model) != ModelKind.Detector || Detector.LoadModel(model) != ModelProblem.None))
        {
            throw new BadInputException("--detector needs a model that 'train detector' wrote");
        }
    }

    public SeizureDetector Detector { get; }

    /// <summary>Gives a recording that starts too close to a seizure a baseline: some background, played back and forth until it meets the first frame.</summary>
    public void Prime(float[][] background, float[][] firstSecond)
    {
        int frames = PrimingSeconds * Sampling.FramesPerSecond, length = background[0].Length;
        int Mirrored(int left) => Math.Min(left % (2 * length), (2 * length) - 1 - (left % (2 * length)));
        _ = Play([.. background.Select((channel, i) => Enumerable.Range(1, frames).Select(frame => channel[Mirrored(frames - frame)] - channel[0] + firstSecond[i][0]).ToArray())]).Count();
        _primedSeconds = PrimingSeconds;
    }

    /// <summary>Takes microvolts as [channel][frame], and pauses whenever a second of the recording has been decided.</summary>
    public IEnumerable<(int End, DefaultSecond Verdict)> Play(float[][] microvolts)
    {
        for (int frame = 0; frame < microvolts[0].Length; frame++)
        {
            for (int channel = 0; channel < _counts.Length; channel++)
            {
                _counts[channel] = (int)Math.Clamp(Math.Round(microvolts[channel][frame] * (Sampling.CountsPerMillivolt / 1000.0)), -Sampling.FullScaleCounts, Sampling.FullScaleCounts);
            }

            int before = Detector.Seconds;
            Detector.Push(_counts, 0, Unlimited);
            if (Detector.Seconds != before)
            {
                yield return (Detector.Seconds - _primedSeconds, Verdict());
            }
        }
    }

    private DefaultSecond Verdict()
    {
        int excess = _analysis.Excess;
        return !_analysis.Verdict.IsArmed ? DefaultSecond.None
            : new DefaultSecond(excess, BitOperations.PopCount((uint)_analysis.Features.Channels), _keenest.IsEvidence(excess) ? [.. _analysis.Context.Inputs] : null)
            {
                Guidance = (double)_analysis.Guidance / ChannelClassifier.ScoreUnit,
                IsConvulsing = _analysis.Evidence.IsConvulsing,
                IsAlarm = Detector.Level == DetectorLevel.Alarm,
            };
    }
}
