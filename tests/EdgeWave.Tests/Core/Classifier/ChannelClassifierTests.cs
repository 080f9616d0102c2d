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
        int[] features = [.. Enumerable.Repeat(input, Feature.Count)];
        var classifier = new ChannelClassifier(new ClassifierModel(), [features], features) { Channels = 1 };
        byte[] file = File(unit => unit % 2 == 0 ? (weight, bias, unit == 4 ? 1 << ClassifierModel.OutputShift : 0) : (Math.Min(127, -weight), -bias, 0));

        var reader = new ClassifierReader(file);
        Assert.Equal(ModelProblem.None, reader.ReadAll());
        classifier.Model.CopyFrom(reader.Model);
        DetectorBench.RunToEnd(classifier);

        Assert.Equal(Math.Max(0, bias + (ClassifierModel.MaxInputs * weight * input)), classifier.Scores[0]);
    }

    [Fact]
    public void A_model_that_could_overflow_or_makes_no_sense_is_refused_and_the_old_one_runs_on()
    {
        var bench = new DetectorBench();
        byte[][] senseless =
        [
            File(_ => (0, ClassifierModel.MaxBias + 1, 0)),
            File(_ => (0, 0, 0), inputs: ClassifierModel.MaxInputs + 1),
            File(_ => (0, 0, 0), inputs: 1),
            File(_ => (0, 0, 0), feature: Feature.Count),
            .. Enumerable.Range(1, 2).SelectMany(version => new byte[][] { [], [1, 2, 3] }.Select(payload => ModelFile.Wrap(ModelKind.Detector, version, payload))),
        ];

        Assert.All(senseless, file => Assert.Equal(ModelProblem.Malformed, bench.Detector.LoadModel(file)));
        Assert.Equal(ModelProblem.NewerVersion, bench.Detector.LoadModel(ModelFile.Wrap(ModelKind.Detector, ClassifierModel.Version + 1, [])));
        Assert.NotNull(bench.Play(SyntheticEeg.Demo().ReadAll()).FirstAlarm);
    }

    [Fact]
    public void A_detector_model_of_version_2_still_loads_and_finds_a_seizure_also_after_one_of_version_1()
    {
        static int? FirstAlarmWith(params string[] samples)
        {
            var bench = new DetectorBench();
            bench.Detector.LoadModel(File(_ => (0, 0, 0)));
            Assert.All(samples, name => Assert.Equal(ModelProblem.None, bench.Detector.LoadModel(System.IO.File.ReadAllBytes(Repository.PathOf($"tests/samples/detector-model/{name}.ewm")))));
            return bench.Play(SyntheticEeg.Demo().ReadAll()).FirstAlarm;
        }

        Assert.InRange(FirstAlarmWith("v2").Value - SyntheticEeg.DemoOnsetSeconds, 0, 20);
        Assert.Equal(FirstAlarmWith("v2"), FirstAlarmWith("v1", "v2"));
    }

    private static byte[] File(Func<int, (int Weight, int Bias, int Output)> unitOf, int inputs = ClassifierModel.MaxInputs, byte feature = 0) =>
        ModelFile.Wrap(ModelKind.Detector, ClassifierModel.Version,
        [
            (byte)inputs, ClassifierModel.Units, 0, 0, 0, 0, Feature.Count, 0, 1, 0, 1, 0, 1, 0, 1, .. Enumerable.Repeat(feature, inputs),
            .. Enumerable.Range(0, ClassifierModel.Units).Select(unitOf).SelectMany(unit =>
                Enumerable.Repeat((byte)unit.Weight, inputs).Concat(BitConverter.GetBytes(unit.Bias)).Concat(BitConverter.GetBytes(unit.Output))),
        ]);
}
