using EdgeWave.Core;
using EdgeWave.Core.Codebooks;
using EdgeWave.Recordings;
using EdgeWave.Training.Personal.Classifiers;
using EdgeWave.Training.Personal.Codebooks;
using EdgeWave.Training.Personal.Data;
using EdgeWave.Training.Personal.Spatial;

namespace EdgeWave.Training.Personal;

internal sealed record Candidate(CodebookShape Shape, Classifier Classifier);

/// <summary>The models that cross-validation chooses among: those that fit the device at its rate, and else the codebook paper's.</summary>
internal sealed class ModelMenu
{
    private const int SeizureBagWindows = 3;
    private const int PaperRateHz = 512;

    private static readonly int[] PaperWaveforms = [4, 8, 16, 32, 64, 128];
    private static readonly int[] PaperLengths = [30, 40, 60, 120, 200, 350];
    private static readonly int[] DeviceWaveforms = [3, 6, 9];
    private static readonly int[] DeviceLengths = [WaveformMatcher.ShortWaveform, WaveformMatcher.LongWaveform];
    private static readonly int[] DeviceStrides = [1, 2];
    private static readonly Classifier[] PaperClassifiers = [new NaiveBayes(), new TfIdfLogistic(0.5), new TfIdfLogistic(1), new TfIdfLogistic(2)];

    private readonly bool _isForDevice;
    private readonly int _measuredSources;
    private readonly int _matchedSources;

    public ModelMenu(TrainingSet set, TrainingOptions options)
    {
        bool isForSeizures = set.Target == Target.Seizure;
        _isForDevice = set.RateHz == Sampling.SlowSamplesPerSecond;
        _measuredSources = isForSeizures ? Band.Under(set.BandwidthHz, set.RateHz).Length : _isForDevice ? CodebookModel.Classes : 0;
        _matchedSources = isForSeizures ? 1 : CodebookModel.Classes;
        (BagWindows, BagStep) = isForSeizures ? (SeizureBagWindows, 1) : (options.SegmentSeconds, options.SegmentSeconds);

        IEnumerable<int> counts = options.Waveforms is [_, ..] ? options.Waveforms : _isForDevice ? DeviceWaveforms : PaperWaveforms;
        IEnumerable<int> lengths = options.Lengths is [_, ..] ? options.Lengths : _isForDevice ? DeviceLengths : PaperLengths.Select(length => length * set.RateHz / PaperRateHz);
        IEnumerable<CodebookShape> shapes =
            from count in counts.Distinct()
            from length in lengths.Distinct()
            from stride in _isForDevice ? DeviceStrides : [1]
            let shape = new CodebookShape(count, length, stride)
            where _isForDevice ? ScoringSteps.CanMatch(count, length) && Steps(shape) <= ScoringSteps.MaxModel : length <= set.RateHz
            orderby Instructions(shape) ?? count * length
            select shape;
        IEnumerable<Classifier> onCounts = set.HasDefault ? [] : PaperClassifiers.Select(classifier => new OnCounts(classifier, _measuredSources));
        Classifier[] classifiers = _measuredSources > 0 ? [.. onCounts, new EnergyLogistic(_measuredSources, BagWindows, options.WeighsWaveforms)] : [.. onCounts];
        Candidates = [.. shapes.SelectMany(shape => classifiers.Select(classifier => new Candidate(shape, classifier)))];
        if (Candidates.Length == 0)
        {
            throw new BadInputException(_isForDevice
                ? "no such codebook fits the device's budget, which takes 3 waveforms (for a preictal model, 6 or 9 too) of 8 or 16 samples; --profile paper lifts the limit"
                : $"a waveform cannot be longer than a second, which is {set.RateHz} samples");
        }
    }

    public int BagWindows { get; }

    /// <summary>The windows from one bag to the next: a seizure is looked for every second, and the papers' segments do not overlap.</summary>
    public int BagStep { get; }

    /// <summary>The cheapest first.</summary>
    public Candidate[] Candidates { get; }

    /// <summary>About what such a model costs the device in a second; null when the device cannot run it.</summary>
    public int? Instructions(CodebookShape shape) => _isForDevice ? Steps(shape) * StepCosts.CodebookStage : null;

    private int Steps(CodebookShape shape) => ScoringSteps.OfSecond(_measuredSources, _measuredSources, _matchedSources, shape.Waveforms, shape.Length, shape.Stride);
}
