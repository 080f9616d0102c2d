using System.Numerics;

namespace EdgeWave.Training.Personal.Spatial;

/// <summary>The two loops that training spends its time in.</summary>
internal static class Vectors
{
    /// <summary>Summed in order, so that a model is the same on every processor.</summary>
    public static double Dot(ReadOnlySpan<float> first, ReadOnlySpan<float> second)
    {
        double sum = 0;
        for (int i = 0; i < first.Length; i++)
        {
            sum += first[i] * second[i];
        }

        return sum;
    }

    /// <summary>Adds <paramref name="scale"/> times the start of <paramref name="values"/> to <paramref name="sums"/>.</summary>
    public static void AddScaled(Span<float> sums, ReadOnlySpan<float> values, float scale)
    {
        int i = 0;
        for (; i <= sums.Length - Vector<float>.Count; i += Vector<float>.Count)
        {
            (new Vector<float>(sums[i..]) + (new Vector<float>(values[i..]) * scale)).CopyTo(sums[i..]);
        }

        for (; i < sums.Length; i++)
        {
            sums[i] += values[i] * scale;
        }
    }
}
