using System.Text.Json;
using EdgeWave.Core;
using EdgeWave.Core.Features;
using EdgeWave.Core.Power;
using EdgeWave.Core.Spectra;
using EdgeWave.Recordings.Frames;
using Xunit.Abstractions;

namespace EdgeWave.Tests.Core.Spectra;

public class SpectrumTests(ITestOutputHelper output)
{
    private const int RectangularScale = 16;

    [SkippableFact]
    public void Full_scale_noise_tones_and_square_waves_agree_with_NumPy_to_90_dB()
    {
        var chance = new Random(3);
        const int Full = Sampling.FullScaleCounts;
        Func<int, int>[] shapes =
        [
            _ => chance.Next(-Full, Full), i => (int)(Full * Math.Sin(0.37 * i)), _ => -Full - 1,
            i => i % 2 == 0 ? Full : -Full - 1, i => i / 2 % 2 == 0 ? Full : -Full - 1, i => i / 25 % 2 == 0 ? Full : -Full - 1,
        ];
        int[][] windows = [.. new[] { 128, 500, 2500 }.SelectMany(length => shapes.Select(shape => Enumerable.Range(0, length).Select(shape).ToArray()))];

        JsonElement answers = Oracle.Ask("spectra.py", windows.Select(samples => new { samples, hann = false }));

        double worst = windows.Select((samples, i) => SignalToErrorDecibels(Transform(samples, hann: false), RectangularScale, answers[i])).Min();
        output.WriteLine($"least signal-to-error ratio: {worst:F1} dB");
        Assert.InRange(worst, 90, double.PositiveInfinity);
    }

    [SkippableFact]
    public void The_largest_filtered_square_waves_overflow_nothing_under_the_taper()
    {
        const int Limit = Sampling.FilteredLimitCounts;
        int[][] windows = [.. new[] { 1, 2, 5, 16, 128 }.Select(run => Enumerable.Range(0, 128).Select(i => i / run % 2 == 0 ? Limit : -Limit).ToArray())];

        JsonElement answers = Oracle.Ask("spectra.py", windows.Select(samples => new { samples, hann = true }));

        // The 10-bit taper sets this figure, not the transform.
        Assert.All(windows, (samples, i) => Assert.InRange(SignalToErrorDecibels(Transform(samples, hann: true), 1, answers[i]), 60, 200));
    }

    [SkippableFact]
    public void Band_powers_of_real_EEG_are_within_a_tenth_of_a_decibel_of_NumPys()
    {
        float[][] eeg = FrameSource.Open(Needs.Shared("eeg/michigan/temporal.edf"), Profile.Wearable).ReadAll();
        var bench = new DetectorBench();
        var shortWindows = new List<int[]>();
        bench.OnRevision = detector => shortWindows.Add(detector.Signal.Channels[detector.Seconds % 8][..128]);
        bench.Play(eeg);
        int[][] tapered = [.. shortWindows.Skip(20).Where((_, i) => i % 15 == 0)];
        int[][] epochs = [.. Enumerable.Range(0, 16).Select(i => eeg[i % 8].Skip(i * 7000).Take(2500).Select(value => DetectorBench.Counts(value)).ToArray())];

        JsonElement answers = Oracle.Ask("spectra.py", tapered.Select(samples => new { samples, hann = true }).Concat(epochs.Select(samples => new { samples, hann = false })));

        int[] edges = [2, 5, 9, 14, 20, 33, 46, 62];
        var errors = new List<double>();
        foreach ((int i, int[] samples) in tapered.Index())
        {
            var bands = new BandProfile(Transform(samples, hann: true));
            for (int band = 0; band < Feature.Bands; band++)
            {
                bands.Add(0, band);
                errors.Add(10 * Math.Log10(Math.Pow(2, bands.LogPowers[band] / 256.0) / PowerOf(answers[i], edges[band], edges[band + 1])));
            }
        }

        foreach ((int i, int[] samples) in epochs.Index())
        {
            var power = new BandPower(Transform(samples, hann: false));
            DetectorBench.RunToEnd(power);
            errors.Add(10 * Math.Log10((double)power.Mean * RectangularScale * RectangularScale / PowerOf(answers[tapered.Length + i], 40, 140)));
        }

        output.WriteLine($"largest error of {errors.Count} band powers: {errors.Max(Math.Abs):F3} dB");
        Assert.InRange(errors.Max(Math.Abs), 0, 0.1);
    }

    private static Spectrum Transform(int[] samples, bool hann)
    {
        var spectrum = new Spectrum([samples], samples.Length, hann ? 50 : 250, hann) { Channels = 1 };
        DetectorBench.RunToEnd(spectrum);
        return spectrum;
    }

    private static double[] Part(JsonElement answer, string name) => answer.GetProperty(name).Deserialize<double[]>();

    private static double PowerOf(JsonElement answer, int firstBin, int endBin) =>
        Part(answer, "real")[firstBin..endBin].Concat(Part(answer, "imaginary")[firstBin..endBin]).Sum(value => value * value);

    private static double SignalToErrorDecibels(Spectrum spectrum, double scale, JsonElement answer)
    {
        double[] expected = [.. Part(answer, "real"), .. Part(answer, "imaginary")];
        double error = spectrum.Real[0].Concat(spectrum.Imaginary[0]).Zip(expected, (ours, theirs) => Math.Pow((ours * scale) - theirs, 2)).Sum();
        return 10 * Math.Log10(expected.Sum(value => value * value) / error);
    }
}
