using System.Globalization;

namespace EdgeWave.Recordings.Edf;

/// <summary>What an EDF header says about one signal.</summary>
internal sealed record EdfSignal(string Label, string Unit, double PhysicalMin, double PhysicalMax, double DigitalMin, double DigitalMax, int SamplesPerRecord)
{
    public const int NumberWidth = 8;

    public string Prefiltering { get; init; } = "";

    public bool IsAnnotations => Label is "EDF Annotations" or "BDF Annotations";

    /// <summary>Physical units in one digital step. A reversed range is legal, and makes it negative.</summary>
    public double Step => (PhysicalMax - PhysicalMin) / (DigitalMax - DigitalMin);

    public bool HasScale => Math.Abs(Step) is > 0 and < 1e9 && Math.Abs(PhysicalMin - (DigitalMin * Step)) < 1e12;

    /// <summary>A signal that spends its whole digital range on the values from least to most.</summary>
    public static EdfSignal Spanning(string label, string unit, double least, double most, int samplesPerRecord, bool isBdf)
    {
        int top = isBdf ? (1 << 23) - 1 : short.MaxValue;
        double min = FitField(least, MidpointRounding.ToNegativeInfinity);
        double max = FitField(most > least ? most : least + 1, MidpointRounding.ToPositiveInfinity);
        return new EdfSignal(label, unit, min, max, -top - 1, top, samplesPerRecord);
    }

    public static EdfSignal Annotations(int bytesPerRecord, bool isBdf) =>
        Spanning(isBdf ? "BDF Annotations" : "EDF Annotations", "", -1, 1, (bytesPerRecord / (isBdf ? 3 : 2)) + 1, isBdf);

    public static string Field(double number) => number.ToString("0.######", CultureInfo.InvariantCulture);

    public static bool Fits(double number) => FitField(number, MidpointRounding.ToEven) == number;

    /// <summary>The nearest number that a header's eight characters can hold. Samples must be scaled by that, not by the one that was wanted.</summary>
    public static double FitField(double number, MidpointRounding direction)
    {
        decimal exact = (decimal)Math.Clamp(number, -9_999_999, 99_999_999);
        return Enumerable.Range(0, NumberWidth - 1).Reverse()
            .Select(decimals => (double)Math.Round(exact, decimals, direction))
            .First(rounded => Field(rounded).Length <= NumberWidth);
    }
}
