using System.Text.RegularExpressions;
using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.Tables;

/// <summary>A file's text as a plain table. Text that is laid out in another way is rewritten as it is read, line for line where that can be.</summary>
internal sealed partial class TableText
{
    private const int LinesSurveyed = 200;

    private static readonly string[] SketchSeparators = ["\t", ";", "|", ", ", ",", " "];

    private readonly string _path;
    private readonly List<Func<IEnumerable<string>, IEnumerable<string>>> _rewrites = [];

    public TableText(string path, string head, bool isWhole)
    {
        _path = path;
        if (TransposedTable.Holds(path, head))
        {
            var table = new TransposedTable(path);
            _rewrites.Add(_ => table.Lines());
            Head = string.Join('\n', table.Lines().Take(2 * LinesSurveyed));
            return;
        }

        Head = isWhole ? head : head[..(head.AsSpan().LastIndexOfAny('\r', '\n') + 1)];
        List<string> lines = [.. TextFile.Lines(Head)];
        bool Mostly(Func<string, bool> holds) => lines.Where(line => line.Length > 0).TakeLast(LinesSurveyed).ToList() is var last && 2 * last.Count(holds) > last.Count;
        void Rewrite(Func<IEnumerable<string>, IEnumerable<string>> rewrite)
        {
            _rewrites.Add(rewrite);
            lines = [.. rewrite(lines)];
            Head = string.Join('\n', lines);
        }

        // The stamp is split off with the separator of what follows it.
        if (Mostly(line => MonitorStamp().Match(line) is { Success: true } stamp && (stamp.Groups["mark"].Success || line.AsSpan(stamp.Length).ContainsAny(",;\t"))))
        {
            string sample = lines.Where(line => MonitorStamp().IsMatch(line)).Select(line => MonitorStamp().Replace(line, "")).TakeLast(LinesSurveyed).MaxBy(line => line.Count(char.IsDigit))!;
            string separator = SpacedNumbers().Count(sample) > 1 ? " " : SketchSeparators.FirstOrDefault(sample.Trim().Contains, ",");
            Rewrite(all => all.Select(line => WithoutStamp(line, separator)));
        }

        if (Mostly(PrintedList().IsMatch))
        {
            Rewrite(all => all.Select(line => PrintedList().Replace(line, "$1")));
        }

        if (Mostly(NamedValue().IsMatch))
        {
            string header = NamedValue().Replace(lines.Where(line => NamedValue().IsMatch(line)).Take(LinesSurveyed).MaxBy(NamedValue().Count)!, "${name}");
            Rewrite(all => all.Select(line => IsRemark(line) ? line : NamedValue().Replace(line, "${value}")).Prepend(PlainStamp().Replace(header, "time")));
        }

        if (Mostly(HasCommasOfBothKinds))
        {
            Rewrite(all => all.Select(WithDecimalPoints));
        }
    }

    /// <summary>The first whole lines.</summary>
    public string Head { get; private set; }

    public TextReader Open() => _rewrites.Count == 0 ? TextFile.Open(_path) : new LinesReader(_rewrites.Aggregate(TextFile.ReadLines(_path), (lines, rewrite) => rewrite(lines)));

    /// <summary>Where a comma and a space separate, a comma with none is a decimal mark.</summary>
    public static bool HasCommasOfBothKinds(string line) => line.Contains(", ") && DecimalComma().IsMatch(line) && !line.AsSpan().ContainsAny("\t;|\"") && !PointNumber().IsMatch(line);

    public static string WithDecimalPoints(string line) => DecimalComma().Replace(line, ".");

    private static bool IsRemark(string line) => line is ['#' or '%', ..];

    // A line of words is the sketch's header or one of its messages.
    private static string WithoutStamp(string line, string separator)
    {
        Match stamp = MonitorStamp().Match(line);
        string rest = line[stamp.Length..];
        return !stamp.Success ? line
            : StartsWithNumber().IsMatch(rest) || NamedValue().Match(rest) is { Success: true, Index: 0 } && !TitleWord().IsMatch(rest) ? stamp.Groups["time"].Value + separator + rest
            : rest.Length == 0 ? "" : $"# time{separator}{rest.TrimStart('#', '%', ' ')}";
    }

    // In brackets, or before an arrow, a space, or a tab that the rest of the line does not use.
    [GeneratedRegex(
        @"^\s*(?:(?<mark>\[)(?:[A-Za-z]{3} [A-Za-z]{3} +[0-9]{1,2} )?(?<time>[0-9][0-9/T -]*:[0-9:.]+)(?: [0-9]{4})?\]\s*(?:->)?"
        + @"|(?<time>(?:[0-9/-]{8,10}[ T])?[0-9]{1,2}:[0-9]{2}:[0-9]{2}(?:[.:][0-9]+)?)(?:\s*(?<mark>->|>|:(?= ))| (?=[-+0-9])|\t(?=[^\t,]*,[^\t,]*,[^\t]*$))) *")]
    private static partial Regex MonitorStamp();

    [GeneratedRegex(@"^[0-9][0-9/T -]*:[0-9:.]+")]
    private static partial Regex PlainStamp();

    [GeneratedRegex(@"^[-+]?\.?[0-9]|^nan\b", RegexOptions.IgnoreCase)]
    private static partial Regex StartsWithNumber();

    [GeneratedRegex("[0-9] +(?=[-+0-9])")]
    internal static partial Regex SpacedNumbers();

    [GeneratedRegex("rate|freq|gain|version", RegexOptions.IgnoreCase)]
    private static partial Regex TitleWord();

    // As Python prints a list or a tuple.
    [GeneratedRegex(@"^\s*[\[(]([^\[\]()]*)[\])],?\s*$")]
    private static partial Regex PrintedList();

    // As the Arduino plotter takes them: "Fp1:12.5,F7:-3".
    [GeneratedRegex(@"(?<=^|[,;\t ])(?<name>\p{L}[\w-]{0,31})[:=] ?(?<value>[-+]?[0-9]+(?:\.[0-9]+)?)(?=[,;\t ]|$)")]
    private static partial Regex NamedValue();

    [GeneratedRegex("(?<=[0-9]),(?=[0-9])")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"(?<![:0-9])[0-9]+\.[0-9]")]
    private static partial Regex PointNumber();

    private sealed class LinesReader(IEnumerable<string> lines) : TextReader
    {
        private readonly IEnumerator<string> _lines = lines.GetEnumerator();
        private ReadOnlyMemory<char> _rest;

        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

        public override int Read(Span<char> buffer)
        {
            if (_rest.IsEmpty && _lines.MoveNext())
            {
                _rest = (_lines.Current + "\n").AsMemory();
            }

            int count = Math.Min(buffer.Length, _rest.Length);
            _rest.Span[..count].CopyTo(buffer);
            _rest = _rest[count..];
            return count;
        }

        protected override void Dispose(bool disposing)
        {
            _lines.Dispose();
            base.Dispose(disposing);
        }
    }
}
