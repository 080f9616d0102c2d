using EdgeWave.Core;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Frames;

namespace EdgeWave.Tests.Recordings;

public sealed class DeadInputsTests
{
    private const int Rate = 125;

    private static readonly string[] Labels = ["F7", "T7", "P7", "C3", "F8", "T8", "P8", "C4"];

    [Theory]
    [InlineData(0, 0, "flat")]
    [InlineData(double.NaN, 0, "flat")]
    [InlineData(300, 0.2, "flat")]
    [InlineData(-187_500, 0, "at the rail")]
    [InlineData(187_000, 50, "at the rail")]
    [InlineData(0, 60_000, "floating")]
    [InlineData(40_000, 3000, "swamped by mains")]
    public void Channels_come_from_the_live_inputs_whose_unit_the_dead_ones_do_not_sway(double offset, double amplitude, string trouble)
    {
        using SampleFiles files = WithSixLike(Waves.Sine(50, amplitude, Rate, 4, offset));

        var frames = FrameSource.Open(files.Csv(files.CsvLines(unit: "")), Profile.Wearable);

        Assert.Equal(["F7-T7"], frames.Labels);
        Assert.Contains($"8 (C4) {trouble}; channels are chosen from the live ones, 1 (F7), 2 (T7)", frames.Warnings[^1]);
        Assert.DoesNotContain(frames.Warnings, warning => warning.Contains("--units"));
    }

    [Fact]
    public void Mains_that_all_inputs_share_makes_none_dead()
    {
        float[] hum = Waves.Sine(50, 2500, Rate, 4);
        using var files = new SampleFiles(Labels, Rate, [.. Waves.Distinct(8, Rate, 4).Select((input, i) => input.Zip(hum, (eeg, mains) => eeg + (mains * (i == 0 ? 0.5f : 1))).ToArray())]);

        Assert.Equal(8, FrameSource.Open(files.Csv(files.CsvLines()), Profile.Wearable).Labels.Count);
    }

    [Fact]
    public void An_electrode_that_is_put_on_after_the_first_minute_is_live()
    {
        using SampleFiles files = WithSixLike([.. new float[70 * Rate], .. Waves.Sine(9, 50, Rate, 50)]);

        Assert.Empty(Recording.Open(files.Edf()).Warnings);
    }

    [Fact]
    public void A_dead_input_is_used_if_it_is_asked_for()
    {
        using SampleFiles files = WithSixLike(new float[4 * Rate]);

        Assert.Equal(["T7-P7"], FrameSource.Open(files.Edf(), Profile.Wearable, new OpenOptions { Channels = ["T7-P7"] }).Labels);
    }

    [Fact]
    public void A_model_keeps_the_channels_that_it_was_trained_on()
    {
        string[] labels = ["Fp1-F7", "F7-T7", "T7-P7", "C3-P3", "Fp2-F8", "F8-T8", "T8-P8", "C4-P4"];
        using var files = new SampleFiles(labels, 250, [new float[1000], .. Waves.Distinct(7, 250, 4)]);
        string model = Directory.GetFiles(Repository.PathOf("tests/samples/codebook-model")).Order().First();

        Outcome replay = Outcome.OfEdgeWave("replay", files.Edf(), "--model", model);

        Assert.Contains("so those are used after all", replay.Error);
        Assert.Contains($"Channels: {string.Join(", ", labels)}", replay.Out);
    }

    [Theory]
    [InlineData(45, 0)]
    [InlineData(2, 900_000)]
    public void Whole_numbers_that_are_large_or_far_from_zero_may_be_counts(double perMicrovolt, double offset)
    {
        using var files = new SampleFiles(Labels, Rate, [.. Waves.Distinct(8, Rate, 4).Select(input => input.Select(value => (float)Math.Round(offset + (value * perMicrovolt))).ToArray())]);

        Assert.Contains("--units counts", Assert.Single(Recording.Open(files.Csv(files.CsvLines(unit: ""))).Warnings));
    }

    private static SampleFiles WithSixLike(float[] dead) => new(Labels, Rate, [.. Waves.Distinct(2, Rate, dead.Length / Rate), .. Enumerable.Repeat(dead, 6)]);
}
