using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.Tables;

/// <summary>How a table of samples is written, as its first lines show: separator, decimal mark, titles and header.</summary>
internal sealed class TableShape
{
    private const int MostRowsSurveyed = 400;

    private TableShape(string path, char separator, List<(int Line, string[] Cells)> rows, int firstRow, int width)
    {
        Path = path;
        Separator = separator;
        Rows = rows[firstRow..];
        Above = [.. rows[..firstRow].Select(row => row.Cells)];
        Width = width;
        Numbers = DecimalMark();
    }

    public string Path { get; }

    public char Separator { get; }

    /// <summary>The rows above the samples: titles, comments, the header.</summary>
    public IReadOnlyList<string[]> Above { get; }

    /// <summary>The first rows of samples.</summary>
    public IReadOnlyList<(int Line, string[] Cells)> Rows { get; }

    /// <summary>Columns up to the last that holds numbers.</summary>
    public int Width { get; }

    public CellNumbers Numbers { get; }

    public string Titles => string.Join('\n', Above.Select(cells => string.Join(' ', cells)));

    /// <summary>The shape of the table that a file's start holds, or null if it holds none.</summary>
    public static TableShape? Find(string path, string head, bool isWhole)
    {
        string text = isWhole ? head : head[..(head.AsSpan().LastIndexOfAny('\r', '\n') + 1)];

        // The right separator finds the most numbers. The first wins a tie, which one column always is.
        var candidates =
            from separator in Delimited.Separators
            let rows = Delimited.Rows(text, separator).Take(MostRowsSurveyed).Select(row => (row.Line, Cells: WithoutEmptyEnd(row.Cells))).ToList()
            let tail = rows.Skip(rows.Count / 2).Select(row => row.Cells).Where(cells => !Delimited.IsComment(cells)).ToList()
            let columns = NumericColumns(tail)
            where columns.Length > 0
            let isMostlyNumbers = 2 * columns.Length > tail.Max(cells => cells.Length)
            where isMostlyNumbers || separator != ' '
            orderby isMostlyNumbers descending, separator == ',' && HasStrongerSeparator(text), columns.Length descending
            select (separator, rows, columns);
        if (candidates.FirstOrDefault() is not (char best, { } table, { } numeric))
        {
            return null;
        }

        int first = table.FindIndex(row => IsSampleRow(row.Cells, numeric));

        // A damaged first row is still a row, if a header stands above it; passing over it would shift every time.
        while (first > 1 && table[first - 2].Cells.Length > numeric[^1] && IsHalfValues(table[first - 1].Cells))
        {
            first--;
        }

        return first < 0 ? null : new TableShape(path, best, table, first + (NumbersTheColumns(table[first].Cells) && first + 1 < table.Count ? 1 : 0), numeric[^1] + 1);
    }

    /// <summary>A column's values in the first rows; NaN where a cell holds none.</summary>
    public double[] Column(int column) => [.. Cells(column).Select(cell => Numbers.Number(cell) ?? CellNumbers.ClockSeconds(cell) ?? double.NaN)];

    public IEnumerable<string> Cells(int column) => Rows.Where(row => !Delimited.IsComment(row.Cells)).Select(row => row.Cells.ElementAtOrDefault(column) ?? "");

    private static string[] WithoutEmptyEnd(string[] cells) => cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)];

    // Where every line has a tab, a semicolon or a bar, commas are decimal marks.
    private static bool HasStrongerSeparator(string text) =>
        TextFile.Lines(text).Where(line => line.Contains(',')).TakeLast(MostRowsSurveyed).All(line => line.Trim().AsSpan().ContainsAny("\t;|"));

    private static bool IsValue(string cell) =>
        cell.Length > 0 && (CellNumbers.Point.Number(cell) ?? CellNumbers.Comma.Number(cell) ?? CellNumbers.ClockSeconds(cell)) is not null;

    private static int[] NumericColumns(List<string[]> rows) =>
    [
        .. Enumerable.Range(0, rows.Select(cells => cells.Length).DefaultIfEmpty().Max())
            .Where(column => 2 * rows.Count(cells => column < cells.Length && IsValue(cells[column])) > rows.Count),
    ];

    private static bool IsHalfValues(string[] cells) => !Delimited.IsComment(cells) && 2 * cells.Count(IsValue) >= cells.Length;

    private static bool IsSampleRow(string[] cells, int[] numeric)
    {
        string[] filled = [.. numeric.Select(column => cells.ElementAtOrDefault(column) ?? "").Where(cell => cell.Length > 0)];
        return !Delimited.IsComment(cells) && 2 * filled.Length > numeric.Length && 4 * filled.Count(IsValue) > 3 * filled.Length;
    }

    // As pandas heads columns that have no names: 0, 1, 2...
    private static bool NumbersTheColumns(string[] cells)
    {
        string[] names = [.. cells.SkipWhile(cell => cell.Length == 0)];
        return names.Length > 2 && Enumerable.Range(0, 2).Any(first => names.Index().All(name => name.Item == $"{name.Index + first}"));
    }

    private CellNumbers DecimalMark()
    {
        string[] marked = [.. Rows.SelectMany(row => row.Cells).Where(cell => cell.AsSpan().ContainsAny(",."))];
        int onlyPoint = marked.Count(cell => CellNumbers.Point.Number(cell) is not null && CellNumbers.Comma.Number(cell) is null);
        int onlyComma = marked.Count(cell => CellNumbers.Comma.Number(cell) is not null && CellNumbers.Point.Number(cell) is null);
        if (onlyPoint + onlyComma > 0)
        {
            return onlyPoint >= onlyComma ? CellNumbers.Point : CellNumbers.Comma;
        }

        // Nothing settles it but custom: semicolons go with decimal commas.
        string? doubtful = marked.FirstOrDefault(cell => cell.Contains(Separator == ';' ? '.' : ',') && CellNumbers.Point.Number(cell) is not null);
        return doubtful is null
            ? Separator == ';' ? CellNumbers.Comma : CellNumbers.Point
            : throw new BadInputException($"{Path}: '{doubtful}' may have a decimal mark or a thousands mark; save the numbers with no thousands mark");
    }
}
