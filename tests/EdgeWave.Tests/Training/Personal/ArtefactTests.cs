using EdgeWave.Training.Personal.Data;

namespace EdgeWave.Tests.Training.Personal;

public class ArtefactTests
{
    private const int Rate = PlantedWearer.Rate;

    private static readonly float[] Noise = PlantedWearer.Recording(1)[0][..(20 * Rate)];

    [Fact]
    public void Clean_eeg_passes_whatever_its_offset_and_steady_hum() =>
        Assert.All(Judge([.. Noise.Select((sample, i) => sample + 20_000 + (float)(30 * Math.Sin(Math.Tau * 50 * i / Rate)))]), verdict => Assert.Equal(Artefact.None, verdict));

    [Fact]
    public void A_constant_stretch_is_flat_only_beyond_the_limit()
    {
        float[] signal = Spoilt((sample, i) => i is >= 100 and < 120 ? 3 : sample);
        Assert.Equal(Artefact.None, Judge(signal)[10]);
        Assert.Equal(Artefact.Flat, Judge(signal, new ArtefactLimits { FlatMilliseconds = 25 })[10]);
    }

    [Fact]
    public void Peaks_clipped_at_one_level_are_a_rail() =>
        Assert.Equal(Artefact.Rail, Judge(Spoilt((_, i) => (float)Math.Clamp(300 * Math.Sin(Math.Tau * 5 * i / Rate), -100, 100)))[10]);

    [Fact]
    public void A_broad_peak_at_the_mains_is_rejected() =>
        Assert.Equal(Artefact.Mains, Judge(Spoilt((sample, i) => sample + (float)(100 * Math.Sin(Math.Tau * 53 * i / Rate))), new ArtefactLimits { MainsRatio = 3 })[10]);

    [Fact]
    public void A_steep_step_takes_its_margin_with_it_and_what_is_left_must_be_long_enough()
    {
        Artefact[] verdicts = Judge(Spoilt((sample, i) => i == 100 ? 1000 : sample), new ArtefactLimits { SpikeMarginSeconds = 5 });
        Assert.Equal([.. Enumerable.Repeat(Artefact.None, 5), .. Enumerable.Repeat(Artefact.Spike, 11), .. Enumerable.Repeat(Artefact.ShortRun, 4)], verdicts);
    }

    [Fact]
    public void A_gap_is_missing_and_a_channel_that_is_left_out_rejects_nothing() => Assert.Equal(
        [Artefact.Missing, Artefact.None],
        ArtefactRules.Judge([new Symptoms(true, 0, 0, 0, 0), new Symptoms(false, 2, 2, 2, 2)], channels: 1, new ArtefactLimits { ShortestRunSeconds = 0 }));

    // Changes second 10.
    private static float[] Spoilt(Func<float, int, float> change) => [.. Noise.Select((sample, i) => i / Rate == 10 ? change(sample, i % Rate) : sample)];

    private static Artefact[] Judge(float[] signal, ArtefactLimits limits = null)
    {
        limits ??= new ArtefactLimits();
        var screen = new ArtefactScreen(limits, 1, Rate, mainsHz: 50, Rate / 2);
        return ArtefactRules.Judge([.. signal.Chunk(Rate).Select(second => screen.Clean([second], isMissing: false))], 1, limits);
    }
}
