using EdgeWave.Recordings.Channels;
using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.Tables;

/// <summary>A table with a row for each signal, as EEGLAB and NumPy export it. It is held in memory, since every sample needs a piece of each row.</summary>
internal sealed class TransposedTable
{
    private const int FewestSamples = 32;
    private const int CellsSurveyed = 800;

    private readonly string[] _titles;
    private readonly string[] _rows;
    private readonly char _separator;

    public TransposedTable(string path)
    {
        using StreamReader reader = TextFile.Open(path);
        if (reader.BaseStream.Length > Limits.MaxTransposedBytes)
        {
            throw new BadInputException($"{path}: it is transposed, with a row for each signal, and over {Limits.MaxTransposedBytes >> 20} MB; export it as EDF, or with a column for each");
        }

        string[] lines = [.. TextFile.Lines(reader.ReadToEnd()).Where(line => !string.IsNullOrWhiteSpace(line)).Select(line => TableText.HasCommasOfBothKinds(line) ? TableText.WithDecimalPoints(line) : line)];
        _separator = SeparatorOf(lines.MaxBy(line => line.Length)!);
        bool IsTitle(string line) => line.AsSpan().Count(_separator) < FewestSamples || line[0] is '#' or '%';
        (_titles, _rows) = ([.. lines.Where(IsTitle)], [.. lines.Where(line => !IsTitle(line))]);
        if (_separator == ',' && _rows.Any(row => SplitDecimals.Alternate([.. Cells(row).Take(CellsSurveyed)])))
        {
            throw new BadInputException($"{path}: every second cell holds the fraction of the number before it; decimal commas need another separator, such as a semicolon");
        }

        int[] lengths = [.. _rows.Select(row => Cells(row.TrimEnd(_separator, ' ')).Count())];
        if (_rows.Length is 0 or > Limits.MaxSignals || lengths.Max() != lengths.Min())
        {
            throw new BadInputException($"{path}: it seems transposed, with a row for each signal, but its {_rows.Length} rows are too many or differ in length"
                + (_separator == ',' ? "; decimal commas need another separator" : ""));
        }
    }

    /// <summary>Whether a row of many numbers has more than there can be signals, begins with an electrode's name, or is far longer than the file has lines.</summary>
    public static bool Holds(string path, string head) => TextFile.Lines(head).Take(FewestSamples)
        .Select(line => line.Split(SeparatorOf(line), StringSplitOptions.RemoveEmptyEntries))
        .Where(cells => cells.Length > FewestSamples && 10 * cells.Count(cell => (CellNumbers.Point.Number(cell) ?? CellNumbers.Comma.Number(cell) ?? CellNumbers.ClockSeconds(cell)) is not null) > 9 * cells.Length)
        .Take(2)
        .Any(cells => cells.Length > Limits.MaxSignals + 1 || (cells[0].Any(char.IsLetter) && ChannelLabel.Parse(0, cells[0]).Positive is not null)
            || (cells.Length > 4 * FewestSamples && !TextFile.ReadLines(path, cutsLongLines: true).Skip(cells.Length / 4).Any()));

    /// <summary>The titles, and then each column as a line.</summary>
    public IEnumerable<string> Lines()
    {
        foreach (string title in _titles)
        {
            yield return "# " + title;
        }

        IEnumerator<string>[] rows = [.. _rows.Select(row => Cells(row).GetEnumerator())];
        while (Array.TrueForAll(rows, row => row.MoveNext()))
        {
            yield return string.Join(_separator, rows.Select(row => row.Current));
        }
    }

    // Where spaces alone stand between numbers, commas are decimal marks.
    private static char SeparatorOf(string line) => TableText.SpacedNumbers().Count(line) >= FewestSamples
        ? ' '
        : Delimited.Separators.FirstOrDefault(separator => line.AsSpan().Count(separator) >= FewestSamples, ',');

    private IEnumerable<string> Cells(string row)
    {
        for (int start = 0, end; start < row.Length; start = end + 1)
        {
            end = row.IndexOf(_separator, start) is >= 0 and int found ? found : row.Length;
            if (end > start || _separator != ' ')
            {
                yield return row[start..end];
            }
        }
    }
}
