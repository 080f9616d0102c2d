using System.Globalization;
using System.Text.RegularExpressions;
using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.Events;

/// <summary>Reads a CHB-MIT "chbNN-summary.txt", which lists the seizures of all of one patient's recordings.</summary>
internal static partial class ChbMitSummary
{
    public static bool Holds(string text) => SeizureCount().IsMatch(text) && FileName().IsMatch(text);

    /// <summary>The seizures by the name of their recording's file.</summary>
    public static Dictionary<string, IReadOnlyList<Seizure>> Read(string path)
    {
        var recordings = new Dictionary<string, IReadOnlyList<Seizure>>(StringComparer.OrdinalIgnoreCase);
        string[] namesAndBlocks = FileName().Split(TextFile.ReadSmall(path));
        for (int i = 1; i < namesAndBlocks.Length; i += 2)
        {
            (string name, string block) = (namesAndBlocks[i], namesAndBlocks[i + 1]);
            double[] starts = NumbersOf(SeizureStart(), block);
            double[] ends = NumbersOf(SeizureEnd(), block);
            Seizure[] seizures = [.. starts.Zip(ends, (start, end) => new Seizure(start, end - start)).OrderBy(seizure => seizure.Onset)];
            if (NumbersOf(SeizureCount(), block) is not [double count] || starts.Length != count || ends.Length != count || seizures.Any(seizure => seizure.Duration < 0))
            {
                throw new BadInputException($"{path}: the seizure times of {name} do not match its number of seizures, or run backwards");
            }

            recordings[name] = seizures;
        }

        return recordings.Count > 0 ? recordings : throw new BadInputException($"{path}: not a CHB-MIT summary: it has no 'File Name:' line");
    }

    private static double[] NumbersOf(Regex line, string block) =>
        [.. line.Matches(block).Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))];

    [GeneratedRegex(@"File\s+Name\s*:\s*(\S+)", RegexOptions.IgnoreCase)]
    private static partial Regex FileName();

    [GeneratedRegex(@"Number\s+of\s+Seizures\s+in\s+File\s*:\s*([0-9]{1,7})", RegexOptions.IgnoreCase)]
    private static partial Regex SeizureCount();

    [GeneratedRegex(@"Seizure\s+(?:\d+\s+)?Start\s+Time\s*:\s*([0-9]{1,7}(?:\.[0-9]+)?)\s*s", RegexOptions.IgnoreCase)]
    private static partial Regex SeizureStart();

    [GeneratedRegex(@"Seizure\s+(?:\d+\s+)?End\s+Time\s*:\s*([0-9]{1,7}(?:\.[0-9]+)?)\s*s", RegexOptions.IgnoreCase)]
    private static partial Regex SeizureEnd();
}
