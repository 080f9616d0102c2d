using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.Tables;

/// <summary>The names of a table's columns: the last row above the samples that is as wide as they are, and any row of units below it.</summary>
internal sealed class TableHeader
{
    private readonly string[] _names;
    private readonly string[] _units;

    public TableHeader(TableShape shape)
    {
        List<string[]> above = [.. shape.Above.Select(cells => WithoutCommentMark(cells, shape.Separator))];
        _units = above is [_, .., [_, ..] last] && 2 * last.Count(IsUnit) >= last.Length ? last : [];
        _names = above.LastOrDefault(cells => cells != _units && cells.Length >= shape.Width) ?? [];
        if (_names.Length == 0)
        {
            RefuseSplitDecimals(shape);
        }
    }

    /// <summary>0 if the table has no header.</summary>
    public int Count => _names.Length;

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

    // NumPy writes its header as a comment.
    private static string[] WithoutCommentMark(string[] cells, char separator)
    {
        string first = cells[0].TrimStart('#', '%', ' ');
        return first.Length == 0 && separator == ' ' ? cells[1..] : [first, .. cells[1..]];
    }

    private static string Bare(string unit) => unit.Trim('(', ')', '[', ']', '-');

    private static bool IsUnit(string cell) => cell == "-" || VoltageUnits.MicrovoltsPer(Bare(cell)) is not null;

    // Decimal commas between commas split each number in two, which looks like a wider table with no header.
    private static void RefuseSplitDecimals(TableShape shape)
    {
        (int line, string[] first) = shape.Rows[0];
        if (shape.Above is [.., { Length: > 1 } narrow] && !Delimited.IsComment(narrow) && shape.Separator != ' ')
        {
            throw new BadInputException(
                $"{shape.Path}, line {line}: it has {shape.Width} cells, but the header above names {narrow.Length}; decimal commas need another separator");
        }

        if (shape is { Separator: ',', Width: 2 } && shape.Rows.All(row => row.Cells[^1].All(char.IsAsciiDigit) && !row.Cells[0].Contains('.')))
        {
            throw new BadInputException(
                $"{shape.Path}: '{string.Join(',', first)}' may be two numbers or one with a decimal comma; name both columns in a header row, or use decimal points");
        }
    }
}
