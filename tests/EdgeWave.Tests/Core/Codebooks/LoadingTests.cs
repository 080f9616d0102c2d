using EdgeWave.Core;
using EdgeWave.Core.Codebooks;
using EdgeWave.Core.Conditioning;
using EdgeWave.Core.Head;
using EdgeWave.Core.Models;
using EdgeWave.Tests.Training.Personal;
using EdgeWave.Training.Personal.Codebooks;

namespace EdgeWave.Tests.Core.Codebooks;

public class LoadingTests
{
    private static readonly byte[] Payload = StageBench.Sample("personal")[ModelFile.HeaderBytes..^ModelFile.ChecksumBytes];
    private static readonly float[][] Recording = PlantedWearer.Recording(seed: 9);

    [Theory]
    [InlineData(0, 3, ModelProblem.NewerVersion)]
    [InlineData(2, 250, ModelProblem.OtherRate)]
    [InlineData(6, 5, ModelProblem.OtherMontage)]
    [InlineData(38, 0, ModelProblem.Malformed)]
    [InlineData(38, 121, ModelProblem.OverBudget)]
    [InlineData(50, 30, ModelProblem.OverBudget)]
    [InlineData(56, 2047, ModelProblem.Malformed)]
    [InlineData(80, 0xFF00, ModelProblem.Malformed)]
    public void A_model_is_refused_with_the_cause_and_the_one_before_it_stays(int offset, int value, ModelProblem problem)
    {
        byte[] payload = [.. Payload];
        BitConverter.TryWriteBytes(payload.AsSpan(offset), (short)value);
        var bench = new StageBench([StageBench.Sample("personal")]);
        Assert.Equal(problem, bench.Stage.Load(ModelFile.Wrap(ModelKind.Personal, payload)));
        Assert.Contains(bench.Play(Recording), state => state.SeesSeizure);
    }

    [Fact]
    public void A_payload_that_is_cut_short_or_runs_on_is_malformed()
    {
        CodebookStage stage = new StageBench([]).Stage;
        IEnumerable<byte[]> payloads = Enumerable.Range(0, Payload.Length).Select(length => Payload[..length]).Append([.. Payload, 0]);
        Assert.All(payloads, payload => Assert.Equal(ModelProblem.Malformed, stage.Load(ModelFile.Wrap(ModelKind.Personal, payload))));
    }

    [Fact]
    public void A_model_for_eight_channels_is_refused_by_a_device_with_one()
    {
        var stage = new CodebookStage(new DetectorSettings(Profile.Wearable, new Montage([0], [2])), new FrontEnd(1));
        Assert.Equal(ModelProblem.OtherMontage, stage.Load(StageBench.Sample("personal")));
    }

    [Fact]
    public void A_codebook_that_would_take_too_long_is_over_budget() =>
        Assert.Equal(ModelProblem.OverBudget, new StageBench([]).Stage.Load(ShapedModel.Of(ModelKind.Personal, new CodebookShape(6, 16, Stride: 1))));

    [Fact]
    public void Whichever_byte_is_changed_the_model_is_refused_or_runs()
    {
        float[][] fewSeconds = [.. Recording.Select(channel => channel[..(4 * PlantedWearer.Rate)])];
        var chance = new Random(1);
        Assert.All(Enumerable.Range(0, Payload.Length), offset =>
        {
            var bench = new StageBench([]);
            ModelProblem problem = bench.Stage.Load(ModelFile.Wrap(ModelKind.Personal, [.. Payload[..offset], (byte)chance.Next(), .. Payload[(offset + 1)..]]));
            bench.Play(fewSeconds, _ => problem == ModelProblem.None ? 200 : 1);
            Assert.False(bench.Stage.Step());
        });
    }
}
