using System.Text.RegularExpressions;

namespace EdgeWave.Recordings;

/// <summary>Sums up the warnings of many files, so that a corpus's thousandth of one kind does not bury the only one of another.</summary>
public static partial class WarningSummary
{
    private const int MostOfAKind = 3;
    private const int MostLabelsListed = 20;

    /// <summary>Warnings are of one kind if they differ only in their file, numbers and quoted labels.</summary>
    public static IEnumerable<string> Of(IEnumerable<string> warnings) => warnings.Distinct()
        .GroupBy(warning => Particulars().Replace(warning, ""), (_, same) => same.ToList())
        .SelectMany(same => same.Count <= MostOfAKind ? same : [SumUp(same)]);

    private static string SumUp(List<string> same)
    {
        static IEnumerable<string> LabelsIn(string warning) => Quoted().Matches(warning).Select(label => label.Value);
        string[] otherLabels = [.. same.SelectMany(LabelsIn).Except(LabelsIn(same[0])).Take(MostLabelsListed)];
        return $"{same[0]} (and {same.Count - 1} more like it, the last in {same[^1].Split(": ")[0]}{(otherLabels.Length > 0 ? $", with {string.Join(", ", otherLabels)}" : "")})";
    }

    [GeneratedRegex(@"^.*?: |(?<!\w)'[^']*'|\S*[0-9]\S*( s\b| more\b)?|\band\b|[\s,]")]
    private static partial Regex Particulars();

    [GeneratedRegex(@"(?<!\w)'[^']*'")]
    private static partial Regex Quoted();
}
