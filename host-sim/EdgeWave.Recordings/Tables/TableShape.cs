using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.Tables;

/// <summary>How a table of samples is written, as its first lines show: separator, decimal mark, titles and header.</summary>
internal sealed class TableShape
{
    private const int MostRowsSurveyed = 400;

    private readonly Dictionary<int, double[]> _columns = [];
    private readonly List<string[]> _samples;

    private TableShape(string path, TableText text, char separator, List<(int Line, string[] Cells)> rows, int firstRow, int width)
    {
        Path = path;
        Text = text;
        Separator = separator;
        Width = width;
        Rows = rows[firstRow..];
        _samples = [.. Rows.Select(row => row.Cells).Where(cells => !Delimited.IsComment(cells) && !IsEventRow(cells))];
        CutLine = firstRow > 0 && IsCut(rows[firstRow - 1].Cells, width) ? rows[firstRow - 1].Line : null;
        Above = [.. rows[..(CutLine is null ? firstRow : firstRow - 1)].Select(row => row.Cells)];
        Numbers = DecimalMark();
    }

    public string Path { get; }

    public TableText Text { get; }

    public char Separator { get; }

    /// <summary>The rows above the samples: titles, comments, the header.</summary>
    public IReadOnlyList<string[]> Above { get; }

    /// <summary>The first rows of samples.</summary>
    public IReadOnlyList<(int Line, string[] Cells)> Rows { get; }

    /// <summary>The line of a first row whose start is missing, as when a serial monitor opens in the middle of one.</summary>
    public int? CutLine { get; }

    /// <summary>Columns up to the last that holds numbers.</summary>
    public int Width { get; }

    public CellNumbers Numbers { get; }

    public string Titles => string.Join('\n', Above.Select(cells => string.Join(' ', cells)));

    /// <summary>The shape of the table that a file's start holds, or null if it holds none.</summary>
    public static TableShape? Find(string path, TableText source)
    {
        string text = source.Head;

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

        int width = numeric[^1] + 1;
        int first = table.FindIndex(row => IsSampleRow(row.Cells, numeric));
        first += first == 0 && table.Count > 2 && IsCut(table[0].Cells, width) && table[1].Cells.Length >= width ? 1 : 0;

        // A damaged first row is still a row, if a header stands above it; passing over it would shift every time.
        while (first > 1 && table[first - 2].Cells.Length >= width && IsHalfValues(table[first - 1].Cells, width))
        {
            first--;
        }

        first += first >= 0 && NumbersTheColumns(table[first].Cells) && first + 1 < table.Count ? 1 : 0;
        return first >= 0 && new TableShape(path, source, best, table, first, width) is { _samples.Count: > 0 } shape ? shape : null;
    }

    /// <summary>A time and some words, such as "blink", with no sample.</summary>
    public bool IsEventRow(string[] cells) => IsEventRow(cells, Width);

    /// <summary>A column's values in the first rows; NaN where a cell holds none.</summary>
    public double[] Column(int column) => _columns.TryGetValue(column, out double[]? known)
        ? known
        : _columns[column] = [.. Cells(column).Select(cell => Numbers.Number(cell) ?? CellNumbers.ClockSeconds(cell) ?? double.NaN)];

    public IEnumerable<string> Cells(int column) => _samples.Select(cells => cells.ElementAtOrDefault(column) ?? "");

    private static bool IsEventRow(string[] cells, int width) => cells.Length > 1 && IsValue(cells[0]) && !cells.Skip(1).Any(IsValue)
        && cells.Any(cell => cell.Count(char.IsLetter) > 1 && cell[0] != '#') && (cells[0].Contains(':') || cells[1].Length == 0 || cells.Length < width)
        && cells.Count(cell => cell.Length > 0) <= 3;

    private static bool IsCut(string[] cells, int width) => cells.Length < width && cells.Length > 1 && cells.Skip(1).All(cell => cell.Length == 0 || IsValue(cell))
        && (cells[0].Length == 0 || IsValue(cells[0]));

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

    private static bool IsHalfValues(string[] cells, int width) => !Delimited.IsComment(cells) && !IsEventRow(cells, width) && 2 * cells.Count(IsValue) >= cells.Length;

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
