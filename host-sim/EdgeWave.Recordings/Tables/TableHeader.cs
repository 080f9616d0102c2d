using System.Text.RegularExpressions;
using EdgeWave.Recordings.Channels;
using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.Tables;

/// <summary>The names of a table's columns: a list of them in a title, or else the last row of names above the samples, with any row of units below it.</summary>
internal sealed partial class TableHeader
{
    private readonly string[] _names;
    private readonly string[] _units;

    public TableHeader(TableShape shape)
    {
        List<string[]> above = [.. shape.Above.Select(cells => WithoutCommentMark(cells, shape.Separator))];
        _units = above is [_, .., [_, ..] last] && 2 * last.Count(IsUnit) >= last.Length ? last : [];
        above.Remove(_units);

        // R writes no name over its row numbers, and a sketch none over the times that a serial monitor adds.
        bool mayLackFirst = shape.Width > 1 && (TimeColumns.IsClock(shape, 0) || TimeColumns.CounterIn(shape, 0) is { Period: null });
        string[]? Fitted(string[] names) => names.Length == shape.Width ? names : mayLackFirst && names.Length == shape.Width - 1 ? ["", .. names] : null;
        List<string[]> wide = above.FindAll(cells => cells.Length >= shape.Width && !shape.IsEventRow(cells));
        _names = wide.FindLast(cells => cells.Any(IsElectrode) && !ListsIn(cells).Any(names => Fitted(names) is not null))
            ?? shape.Above.SelectMany(ListsIn).Select(Fitted).LastOrDefault(names => names is not null)
            ?? wide.LastOrDefault()
            ?? above.Where(cells => cells.Length > 1 || IsElectrode(cells[0])).Select(Fitted).LastOrDefault(names => names is not null)
            ?? [];
        if (_names.Length == 0)
        {
            RefuseNarrowHeader(shape);
            SplitDecimals.Refuse(shape);
            TitledElectrodes = [.. ListedName().Matches(shape.Titles.Replace(':', ' ').Replace('=', ' ')).Select(word => word.Value).Where(IsElectrode)];
        }
    }

    /// <summary>0 if the table has no header.</summary>
    public int Count => _names.Length;

    /// <summary>The electrodes that the titles of a table with no header name, in order.</summary>
    public IReadOnlyList<string> TitledElectrodes { get; } = [];

    /// <summary>A column's name, with its unit in brackets if it has one below it; empty if it has neither.</summary>
    public string this[int column]
    {
        get
        {
            string name = _names.ElementAtOrDefault(column) ?? "";
            string unit = Bare(_units.ElementAtOrDefault(column) ?? "");
            return unit.Length > 0 ? $"{name} ({unit})".Trim() : name;
        }
    }

    public bool NamesElectrode(int column) => IsElectrode(this[column]);

    private static bool IsElectrode(string name) => name.Any(char.IsLetter) && ChannelLabel.Parse(0, name).Positive is not null;

    // NumPy writes its header as a comment.
    private static string[] WithoutCommentMark(string[] cells, char separator)
    {
        string first = cells[0].TrimStart('#', '%', ' ');
        return first.Length == 0 && separator == ' ' ? cells[1..] : [first, .. cells[1..]];
    }

    private static string Bare(string unit) => unit.Trim('(', ')', '[', ']', '-');

    private static bool IsUnit(string cell) => cell == "-" || VoltageUnits.MicrovoltsPer(Bare(cell)) is not null;

    /// <summary>The names after a key such as "labels:", up to the next key, or the end of its cell, of its brackets, or of the row.</summary>
    private static IEnumerable<string[]> ListsIn(string[] title) =>
        from key in ListKey().Matches(string.Join('\n', title))
        let rest = NextKey().Replace(key.Groups[1].Value, "")
        from list in new[] { rest.Split('\n')[0], rest.Split(']')[0], rest.Split(';')[0], rest }
        let names = ListedName().Matches(list).Select(name => name.Value).ToArray()
        where names.Any(name => name.Any(char.IsLetter))
        select names;

    private static void RefuseNarrowHeader(TableShape shape)
    {
        if (shape.Above is [.., { Length: > 1 } narrow] && !Delimited.IsComment(narrow) && !shape.IsEventRow(narrow) && shape.Separator != ' ')
        {
            throw new BadInputException(
                $"{shape.Path}, line {shape.Rows[0].Line}: it has {shape.Width} cells, but the header above names {narrow.Length}; "
                + (shape.Separator == ',' ? "name every column, and decimal commas need another separator" : "name every column"));
        }
    }

    [GeneratedRegex(@"(?<![a-z])(?:labels?|channels?|columns?|electrodes|names)""?\s*[:=](?=(.*))", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex ListKey();

    [GeneratedRegex(@"[,;\n]\s*""?[a-z_]{4,}""?\s*[:=].*", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex NextKey();

    [GeneratedRegex(@"[^\s,;|""'\[\]]+")]
    private static partial Regex ListedName();
}
