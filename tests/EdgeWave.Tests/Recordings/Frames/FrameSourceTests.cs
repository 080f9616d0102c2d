using EdgeWave.Core;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Edf;
using EdgeWave.Recordings.Frames;

namespace EdgeWave.Tests.Recordings.Frames;

public sealed class FrameSourceTests
{
    [Fact]
    public void Signals_of_different_rates_are_brought_to_the_chips_before_they_are_subtracted()
    {
        using var scratch = new ScratchFolder();
        using (FileStream stream = File.Create(scratch.PathOf("mixed.edf")))
        {
            EdfSignal[] signals = [EdfSignal.Spanning("F7", "uV", -99, 99, 512, false), EdfSignal.Spanning("T7", "uV", -99, 99, 100, false), EdfSignal.Annotations(30, false)];
            var writer = new EdfWriter(stream, new EdfHeader(false, 1, signals));
            Enumerable.Range(0, 4).ToList().ForEach(second => writer.WriteRecord(second, [Waves.Sine(5, 50, 512, 1), Waves.Sine(8, 50, 100, 1)]));
        }

        float[] frames = FrameSource.Open(scratch.PathOf("mixed.edf"), Profile.Wearable).ReadAll()[0];

        Waves.AssertClose(Waves.Sine(5, 50, 250, 4).Minus(Waves.Sine(8, 50, 250, 4))[100..900], frames[100..900], 0.05);
    }

    [Fact]
    public void A_gap_is_marked_and_what_follows_keeps_its_time()
    {
        using var files = SampleFiles.Of("T7", rateHz: 256);
        var source = FrameSource.Open(files.EdfWithGaps(0, 1, 62, 63), Profile.Wearable);

        long[] gapFrames = [.. source.Blocks().Where(block => block.IsGap).SelectMany(block => Enumerable.Range(0, block.Count).Select(i => block.FirstFrame + i))];

        Assert.Equal((500, 15_499, 15_000), (gapFrames[0], gapFrames[^1], gapFrames.Length));
        Waves.AssertClose(Waves.Sine(3, 50, 250, 64)[15_600..15_900], source.ReadAll()[0][15_600..15_900], 0.1);
    }

    [Theory]
    [InlineData(250, 1000)]
    [InlineData(255, 1020)]
    public void Blocks_follow_each_other_to_the_end_at_any_rate(double rateHz, long frames)
    {
        using var files = SampleFiles.Of("T7", rateHz: 100);
        long next = 0;

        foreach (FrameBlock block in FrameSource.Open(files.Edf(), Profile.Wearable).Blocks(rateHz))
        {
            Assert.Equal(next, block.FirstFrame);
            next += block.Count;
        }

        Assert.Equal(frames, next);
    }

    [Fact]
    public void A_longer_recording_allocates_no_more()
    {
        static long BytesToStream(int seconds)
        {
            using var files = SampleFiles.Of("F7,T7", 256, seconds);
            var source = FrameSource.Open(files.Edf(), Profile.Wearable);
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(250 * seconds, source.Blocks().Sum(block => block.Count));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(BytesToStream(600) - BytesToStream(10), long.MinValue, 16 << 10);
    }

    [Theory]
    [InlineData(256, 50, null, 50, 125)]
    [InlineData(256, 60, null, 60, 125)]
    [InlineData(160, 60, null, 60, 80)]
    [InlineData(256, 60, 50, 50, 125)]
    [InlineData(100, 0, null, 50, 50)]
    public void Mains_and_bandwidth_are_told_from_the_spectrum(int rateHz, int humHz, int? option, int mainsHz, int bandwidthHz)
    {
        using var files = new SampleFiles(["T7"], rateHz, [Noise(rateHz * 30).Minus(Waves.Sine(humHz, 10, rateHz, 30))]);

        var source = FrameSource.Open(files.Edf(), Profile.Wearable, new OpenOptions { MainsHz = option });

        Assert.Equal((mainsHz, bandwidthHz), (source.MainsHz, source.BandwidthHz));
    }

    [Fact]
    public void A_filtered_recording_has_less_bandwidth_than_its_rate_allows()
    {
        var upsampler = new Resampler(140, 500);
        float[] filtered = new float[500 * 20];
        upsampler.Push(Noise(140 * 30));
        upsampler.Pull(filtered);
        using var files = new SampleFiles(["T7"], 500, [filtered]);

        Assert.InRange(FrameSource.Open(files.Edf(), Profile.Wearable).BandwidthHz, 70, 75);
    }

    private static float[] Noise(int length)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, length).Select(_ => 40 * (random.NextSingle() - 0.5f))];
    }
}
