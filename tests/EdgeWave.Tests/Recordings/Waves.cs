using EdgeWave.Recordings;

namespace EdgeWave.Tests.Recordings;

/// <summary>Signals whose every sample is known, and ways to compare them.</summary>
internal static class Waves
{
    public static float[] Sine(double hertz, double amplitude, double rateHz, double seconds, double offset = 0) =>
        [.. Enumerable.Range(0, (int)Math.Round(rateHz * seconds)).Select(n => (float)(offset + (amplitude * Math.Sin(2 * Math.PI * hertz * n / rateHz))))];

    /// <summary>A 50 µV sine for each channel: 3 Hz, 4 Hz and so on.</summary>
    public static float[][] Distinct(int channels, double rateHz, double seconds) => [.. Enumerable.Range(0, channels).Select(channel => Sine(3 + channel, 50, rateHz, seconds))];

    public static float[] Minus(this float[] first, float[] second) => [.. first.Zip(second, (a, b) => a - b)];

    /// <summary>Every stored sample of every signal, at its own rate.</summary>
    public static float[][] Samples(this Recording recording)
    {
        List<float>[] samples = [.. recording.Signals.Select(_ => new List<float>())];
        foreach (SignalBlock block in recording.Read([.. Enumerable.Range(0, samples.Length)]))
        {
            for (int signal = 0; signal < samples.Length; signal++)
            {
                samples[signal].AddRange(block[signal]);
            }
        }

        return [.. samples.Select(signal => signal.ToArray())];
    }

    public static void AssertClose(float[] expected, float[] actual, double tolerance)
    {
        Assert.Equal(expected.Length, actual.Length);

        // LINQ's Max skips NaN, which is how the readers mark a missing value.
        Assert.InRange(expected.Minus(actual).Select(Math.Abs).Aggregate(Math.Max), 0, tolerance);
    }

    public static void AssertClose(float[][] expected, float[][] actual, double tolerance)
    {
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(expected.Zip(actual), pair => AssertClose(pair.First, pair.Second, tolerance));
    }
}
