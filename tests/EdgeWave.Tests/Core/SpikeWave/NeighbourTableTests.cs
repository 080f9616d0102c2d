using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Core.Models;
using EdgeWave.Core.SpikeWave;
using EdgeWave.Training.SpikeWave;

namespace EdgeWave.Tests.Core.SpikeWave;

public class NeighbourTableTests
{
    private static readonly float[][] Eeg = Traces.Noise(8, 10).With(new SyntheticDischarge().Render(), 1);

    public static TheoryData<ModelProblem, short[]> Unusable => new()
    {
        { ModelProblem.Malformed, [] },
        { ModelProblem.Malformed, DefaultNeighbours.Words()[..^1] },
        { ModelProblem.Malformed, WithWord(0, 0) },
        { ModelProblem.Malformed, WithWord(2, 0) },
        { ModelProblem.Malformed, WithWord(5, -1) },
        { ModelProblem.Malformed, WithWord(6, NeighbourTable.MaxCoordinate + 1) },
        { ModelProblem.Malformed, WithWord(7, 2) },
        { ModelProblem.Malformed, DefaultNeighbours.Words()[..100] },
        { ModelProblem.NewerVersion, WithWord(0, NeighbourTable.LayoutVersion + 1) },
        { ModelProblem.TooLarge, [.. DefaultNeighbours.Words(), .. new short[65 * NeighbourTable.RowWords]] },
    };

    // Its discharges lie far from any window, so it never votes for one.
    private static byte[] Deaf => FileOf([1, 90, 42, 66, .. Enumerable.Range(0, 20).SelectMany(row => row < 10 ? new short[4] : [8000, 8000, 8000, 1])]);

    [Fact]
    public void The_frozen_sample_loads_and_finds_a_discharge()
    {
        var run = new StageRun(Montage.Wearable());
        Assert.Equal(ModelProblem.None, run.Stage.Load(Deaf));
        Assert.Equal(ModelProblem.None, run.Stage.Load(File.ReadAllBytes(Repository.PathOf("tests/samples/spike-wave-model/v1.ewm"))));
        Assert.Single(run.Play(Eeg));
    }

    [Theory]
    [MemberData(nameof(Unusable))]
    public void A_table_that_makes_no_sense_is_refused_and_the_default_runs_on(ModelProblem expected, short[] words)
    {
        var run = new StageRun(Montage.Wearable());
        Assert.Equal(expected, run.Stage.Load(FileOf(words)));
        Assert.Single(run.Play(Eeg));
    }

    [Fact]
    public void A_detector_given_a_damaged_truncated_or_newer_file_keeps_the_model_that_it_had()
    {
        var bench = new DetectorBench();
        SeizureDetector detector = bench.Detector;
        byte[] sound = FileOf(DefaultNeighbours.Words());
        Assert.Equal(ModelProblem.None, detector.LoadModel(Deaf));
        Assert.Equal(ModelProblem.Damaged, detector.LoadModel([.. sound[..50], (byte)~sound[50], .. sound[51..]]));
        Assert.Equal(ModelProblem.Truncated, detector.LoadModel(sound[..^1]));
        Assert.Equal(ModelProblem.NewerVersion, detector.LoadModel([.. sound[..4], ModelFile.Version + 1, .. sound[5..]]));
        Assert.Equal(0, bench.Play(Eeg).Detector.Discharge.Number);

        Assert.Equal(ModelProblem.None, detector.LoadModel(sound));
        Assert.Equal(1, bench.Play(Eeg).Detector.Discharge.Number);
    }

    private static byte[] FileOf(short[] words) => new SpikeWaveModel(new NeighbourTable(words)).ToFile();

    private static short[] WithWord(int at, short value)
    {
        short[] words = DefaultNeighbours.Words();
        words[at] = value;
        return words;
    }
}
