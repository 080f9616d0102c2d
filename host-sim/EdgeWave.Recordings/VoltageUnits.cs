namespace EdgeWave.Recordings;

internal static class VoltageUnits
{
    public const string Microvolts = "uV";

    public static bool AreCounts(string unit) => unit.Trim().Equals("counts", StringComparison.OrdinalIgnoreCase);

    /// <summary>Microvolts in one of the named unit, or null if it is not a voltage.</summary>
    public static double? MicrovoltsPer(string unit) => unit.Trim().ToLowerInvariant().Replace("volts", "v").Replace("volt", "v") switch
    {
        // The micro sign, the Greek mu, and what is left of them after a trip through the wrong code page.
        "uv" or "\u00B5v" or "\u03BCv" or "microv" or "\u00E2\u00B5v" or "?v" or "\uFFFDv" or "\u0083\u00EAv" => 1,
        "mv" or "milliv" => 1e3,
        "v" => 1e6,
        "nv" or "nanov" => 1e-3,
        _ => null,
    };
}
