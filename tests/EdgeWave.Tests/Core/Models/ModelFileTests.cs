using CsCheck;
using EdgeWave.Core.Models;

namespace EdgeWave.Tests.Core.Models;

public class ModelFileTests
{
    private static byte[] Frozen => File.ReadAllBytes(Repository.PathOf("tests/samples/spike-wave-model/v1.ewm"));

    private static byte[] Small => ModelFile.Wrap(ModelKind.Personal, [1, 2, 3, 4, 5]);

    [Fact]
    public void The_frozen_sample_opens_and_is_written_again_byte_for_byte()
    {
        Assert.Equal(ModelProblem.None, ModelFile.Check(Frozen));
        Assert.Equal(ModelKind.SpikeWave, ModelFile.KindOf(Frozen));
        Assert.Equal(Frozen, ModelFile.Wrap(ModelKind.SpikeWave, Frozen[ModelFile.HeaderBytes..^ModelFile.ChecksumBytes]));
    }

    [Fact]
    public void A_file_cut_anywhere_is_truncated() =>
        Assert.All(Enumerable.Range(4, Small.Length - 4), length => Assert.Equal(ModelProblem.Truncated, ModelFile.Check(Small[..length])));

    [Fact]
    public void No_flipped_bit_goes_unnoticed_and_past_the_header_it_is_damage()
    {
        for (int bit = 0; bit < 8 * Small.Length; bit++)
        {
            byte[] file = Small;
            file[bit / 8] ^= (byte)(1 << (bit % 8));
            ModelProblem problem = ModelFile.Check(file);
            Assert.True(bit / 8 < ModelFile.HeaderBytes ? problem != ModelProblem.None : problem == ModelProblem.Damaged, $"bit {bit}: {problem}");
        }
    }

    [Fact]
    public void Bytes_after_the_checksum_are_damage() => Assert.Equal(ModelProblem.Damaged, ModelFile.Check([.. Small, 0]));

    [Fact]
    public void A_newer_version_is_named_as_such_whatever_follows_it()
    {
        byte[] file = Small;
        file[4] = ModelFile.Version + 1;
        Assert.Equal(ModelProblem.NewerVersion, ModelFile.Check(file));
    }

    [Fact]
    public void A_kind_that_does_not_exist_is_refused() => Assert.Equal(ModelProblem.UnknownKind, ModelFile.Check(ModelFile.Wrap((ModelKind)99, [1])));

    [Theory]
    [InlineData("")]
    [InlineData("onset\tduration\teventType\n")]
    public void Another_file_is_not_a_model(string text) =>
        Assert.Equal(ModelProblem.NotAModel, ModelFile.Check(System.Text.Encoding.ASCII.GetBytes(text)));

    [Fact]
    public void Any_bytes_behind_a_sound_start_are_refused_without_a_crash() =>
        Gen.Byte.Array[0, 40].Holds(500, bytes => Assert.NotEqual(ModelProblem.None, ModelFile.Check([.. Small[..6], .. bytes])));
}
