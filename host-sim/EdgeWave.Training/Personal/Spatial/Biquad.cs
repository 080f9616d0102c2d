using System.Numerics;

namespace EdgeWave.Training.Personal.Spatial;

/// <summary>A second-order filter section, designed by the bilinear transform. MathNet.Numerics has no filters.</summary>
internal readonly record struct Biquad(double B0, double B1, double B2, double A1, double A2)
{
    /// <summary>A Butterworth band-pass of order 1 or 2, with as many sections. Each has the numerator B0 (1 - z^-2).</summary>
    public static Biquad[] BandPass(double lowHz, double highHz, int rateHz, int order)
    {
        double low = Warp(lowHz, rateHz), high = Warp(highHz, rateHz), width = high - low;
        if (order == 1)
        {
            return [Of(0, width, 0, width, low * high)];
        }

        Complex half = Complex.FromPolarCoordinates(width / 2, 3 * Math.PI / 4), spread = Complex.Sqrt((half * half) - (low * high));
        return [.. new[] { half + spread, half - spread }.Select(pole => Of(0, width, 0, -2 * pole.Real, pole.Magnitude * pole.Magnitude))];
    }

    public static Biquad HighPass(double hz, int rateHz)
    {
        double corner = Warp(hz, rateHz);
        return Of(1, 0, 0, Math.Sqrt(2) * corner, corner * corner);
    }

    public static Biquad Notch(double hz, double widthHz, int rateHz)
    {
        double square = Math.Pow(Warp(hz, rateHz), 2);
        return Of(1, 0, square, (1 + square) * Warp(widthHz, rateHz), square);
    }

    private static double Warp(double hz, int rateHz) => Math.Tan(Math.PI * hz / rateHz);

    // From (n2 s^2 + n1 s + n0) / (s^2 + d1 s + d0).
    private static Biquad Of(double n2, double n1, double n0, double d1, double d0)
    {
        double scale = 1 + d1 + d0;
        return new Biquad((n2 + n1 + n0) / scale, 2 * (n0 - n2) / scale, (n2 - n1 + n0) / scale, 2 * (d0 - 1) / scale, (1 - d1 + d0) / scale);
    }
}
