using System.Globalization;
using System.Text.Json;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Evaluation.Reports;

/// <summary>Times, counts and findings as a reader would say them.</summary>
internal static class Words
{
    /// <summary>A moment, as 0:05:50 from the start of the recording.</summary>
    public static string Time(double seconds)
    {
        long whole = (long)Math.Round(seconds);
        return $"{whole / 3600}:{whole / 60 % 60:00}:{whole % 60:00}";
    }

    public static string Length(double seconds) => (long)Math.Round(seconds) switch
    {
        < 120 and long whole => $"{whole} s",
        < 3600 and long whole when whole % 60 == 0 => $"{whole / 60} min",
        < 3600 and long whole => $"{whole / 60} min {whole % 60} s",
        long whole => $"{whole / 3600} h {whole / 60 % 60} min",
    };

    public static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    public static string Number(double? value, string format) => value?.ToString(format, CultureInfo.InvariantCulture) ?? "–";

    /// <summary>"LeftTemporal" as "left temporal".</summary>
    public static string Name(Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()).Replace('-', ' ');

    public static string Kind(ReplayEvent found) => found.Kind switch
    {
        _ when found.IsPossible => "possible seizure",
        SeizureKind.SpikeWave => "spike-and-wave",
        SeizureKind.Unknown => "kind unknown",
        _ => Name(found.Kind),
    };

    public static string Origin(Regions origin) => origin == Regions.None ? "not found" : Name(origin);
}
