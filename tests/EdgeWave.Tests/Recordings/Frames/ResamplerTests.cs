using EdgeWave.Recordings.Frames;

namespace EdgeWave.Tests.Recordings.Frames;

public sealed class ResamplerTests
{
    [Theory]
    [InlineData(100, 250, 44)]
    [InlineData(160, 250, 3)]
    [InlineData(256, 250, 110)]
    [InlineData(2048, 250, 60)]
    [InlineData(173.61, 250, 20)]
    [InlineData(250, 255, 50)]
    public void A_tone_comes_out_undelayed_to_within_66_decibels(double fromHz, double toHz, double toneHz)
    {
        float[] resampled = Resample(Waves.Sine(toneHz, 1000, fromHz, 4), fromHz, toHz);

        Waves.AssertClose(Waves.Sine(toneHz, 1000, toHz, 4)[250..750], resampled[250..750], 0.5);
    }

    [Theory]
    [InlineData(500, 136)]
    [InlineData(1000, 240)]
    public void A_tone_above_the_new_rates_reach_does_not_fold_down(double fromHz, double toneHz) =>
        Waves.AssertClose(new float[500], Resample(Waves.Sine(toneHz, 1000, fromHz, 4), fromHz, 250)[250..750], 0.1);

    [Fact]
    public void A_large_offset_causes_no_transient_at_either_end()
    {
        float[] resampled = Resample(Waves.Sine(2, 20, 256, 2, offset: 150_000), 256, 250);

        Waves.AssertClose(Waves.Sine(2, 20, 250, 2, offset: 150_000), resampled, 0.2);
    }

    [Theory]
    [InlineData(32, 1)]
    [InlineData(250, 7)]
    [InlineData(256, 255)]
    [InlineData(1193, 13)]
    public void How_the_input_is_cut_up_changes_no_bit(int fromHz, int pieceLength)
    {
        float[] signal = Waves.Sine(7, 50, fromHz, 2, offset: 300);

        Assert.Equal(Resample(signal, fromHz, 250), Resample(signal, fromHz, 250, pieceLength));
    }

    private static float[] Resample(float[] signal, double fromHz, double toHz, int pieceLength = int.MaxValue)
    {
        var resampler = new Resampler(fromHz, toHz);
        float[] outputs = new float[4096];
        int count = 0;
        foreach (float[] piece in signal.Chunk(Math.Min(pieceLength, signal.Length)))
        {
            resampler.Push(piece);
            count += resampler.Pull(outputs.AsSpan(count));
        }

        resampler.Finish();
        return outputs[..(count + resampler.Pull(outputs.AsSpan(count)))];
    }
}
