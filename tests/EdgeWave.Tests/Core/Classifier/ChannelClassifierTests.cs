using EdgeWave.Core.Classifier;
using EdgeWave.Core.Features;
using EdgeWave.Core.Models;
using EdgeWave.Sim.Synthetic;

namespace EdgeWave.Tests.Core.Classifier;

public class ChannelClassifierTests
{
    [Theory]
    [InlineData(127, 127, ClassifierModel.MaxBias)]
    [InlineData(-128, 127, -ClassifierModel.MaxBias)]
    [InlineData(-128, -127, ClassifierModel.MaxBias)]
    public void At_the_extremes_no_lane_spills_into_its_neighbour(int weight, int input, int bias)
    {
        // Every other unit has the opposite sign, and only unit 4, in the middle of its word, is read out, unscaled.
        var classifier = new ChannelClassifier([[.. Enumerable.Repeat(input, Feature.PerChannel)]], [.. Enumerable.Repeat(input, Feature.InContext)]);
        byte[] file = File(unit => unit % 2 == 0 ? (weight, bias, unit == 4 ? 1 << ClassifierModel.OutputShift : 0) : (Math.Min(127, -weight), -bias, 0));

        Assert.Equal(ModelProblem.None, classifier.Model.Load(file));
        DetectorBench.RunToEnd(classifier.Over(1));

        Assert.Equal(Math.Max(0, bias + (ClassifierModel.InputCount * weight * input)), classifier.Score);
    }

    [Fact]
    public void A_model_that_could_overflow_is_refused_and_the_old_one_runs_on()
    {
        var bench = new DetectorBench();

        Assert.Equal(ModelProblem.Malformed, bench.Detector.LoadModel(File(_ => (0, ClassifierModel.MaxBias + 1, 0))));
        Assert.Equal(ModelProblem.Malformed, bench.Detector.LoadModel(ModelFile.Wrap(ModelKind.Detector, [1, 2, 3])));
        Assert.NotNull(bench.Play(SyntheticEeg.Demo().ReadAll()).FirstAlarm);
    }

    [Fact]
    public void A_detector_model_of_version_1_still_loads_and_finds_a_seizure()
    {
        var bench = new DetectorBench();
        bench.Detector.LoadModel(File(_ => (0, 0, 0)));

        Assert.Equal(ModelProblem.None, bench.Detector.LoadModel(System.IO.File.ReadAllBytes(Repository.PathOf("tests/samples/detector-model/v1.ewm"))));
        Assert.InRange(bench.Play(SyntheticEeg.Demo().ReadAll()).FirstAlarm.Value - SyntheticEeg.DemoOnsetSeconds, 0, 20);
    }

    private static byte[] File(Func<int, (int Weight, int Bias, int Output)> unitOf) => ModelFile.Wrap(ModelKind.Detector,
    [
        ClassifierModel.InputCount, ClassifierModel.Units, 0, 0, 0, 0,
        .. Enumerable.Range(0, ClassifierModel.Units).Select(unitOf).SelectMany(unit =>
            Enumerable.Repeat((byte)unit.Weight, ClassifierModel.InputCount).Concat(BitConverter.GetBytes(unit.Bias)).Concat(BitConverter.GetBytes(unit.Output))),
    ]);
}
