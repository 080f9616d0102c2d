using CsvHelper;
using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.Tables;

/// <summary>One pass over the rows of samples in a table, past titles, comments, events, empty rows and repeats of the header.</summary>
internal sealed class TableRows : IDisposable
{
    // A cut last row or a closing remark is forgiven; the same thing in the middle would shift every later sample.
    private const int MostBadRowsAtEnd = 3;

    private readonly TableShape _shape;
    private readonly TableLayout _layout;
    private readonly int[] _columns;
    private readonly CsvReader _reader;
    private readonly List<int> _cells = [];
    private int _badRows;

    public TableRows(TableShape shape, TableLayout layout)
    {
        _shape = shape;
        _layout = layout;
        _columns = [.. layout.Rows.Columns.Select(signal => signal.Index)];
        _reader = CsvReader.Create(shape.Text.Open(), Delimited.Style(shape.Separator));
        Values = new double[_columns.Length];
    }

    /// <summary>The current row's value of each signal; NaN where it has none.</summary>
    public double[] Values { get; }

    public long Line => _reader.LineNumber;

    /// <summary>What was wrong with the rows after the last good one.</summary>
    public string? BadEnd { get; private set; }

    public bool MoveNext()
    {
        while (ReadRecord())
        {
            if (Line < _layout.FirstLine || IsBlank())
            {
                continue;
            }

            string? problem = Parse();
            if ((problem is not null || Array.TrueForAll(Values, double.IsNaN)) && _shape.IsEventRow(Texts()))
            {
                continue;
            }

            if (problem is null && BadEnd is null)
            {
                return true;
            }

            if (problem is null || !IsRemark())
            {
                BadEnd ??= $"line {Line}: {problem}";
                if (problem is null || ++_badRows > MostBadRowsAtEnd)
                {
                    throw new BadInputException($"{_shape.Path}, {BadEnd}");
                }
            }
        }

        return false;
    }

    /// <summary>A number or a clock's time in another column of the current row; NaN if there is none.</summary>
    public double Stamp(int? index) =>
        index is { } column && column < _cells.Count ? _shape.Numbers.Number(_reader.GetSpan(_cells[column])) ?? CellNumbers.ClockSeconds(Text(column)) ?? double.NaN : double.NaN;

    public void Dispose() => _reader.Dispose();

    private bool ReadRecord()
    {
        try
        {
            if (!_reader.Read())
            {
                return false;
            }
        }
        catch (CsvFormatException error)
        {
            throw new BadInputException($"{_shape.Path}: a line is longer than the limit of {Limits.MaxLineLength >> 10} KB", error);
        }

        // Where spaces separate, a run of them counts as one.
        _cells.Clear();
        for (int field = 0; field < _reader.FieldCount; field++)
        {
            if (_shape.Separator != ' ' || !_reader.IsEmpty(field))
            {
                _cells.Add(field);
            }
        }

        return true;
    }

    private string Text(int column) => _reader.GetString(_cells[column]).Trim().Trim('\0', '\uFEFF');

    private string[] Texts() => [.. Enumerable.Range(0, _cells.Count).Select(Text)];

    private bool IsEmptyFrom(int column) => Enumerable.Range(column, _cells.Count - column).All(cell => Text(cell).Length == 0);

    private bool IsBlank() => _cells.Count == 0 || (_reader.GetSpan(_cells[0]) is not [(>= (byte)'0' and <= (byte)'9') or (byte)'-', ..] && IsEmptyFrom(0));

    private bool IsRemark()
    {
        string[] cells = Texts();
        return Delimited.IsComment(cells) || _shape.Above.Any(above => cells.Take(above.Length).SequenceEqual(above));
    }

    /// <summary>Fills <see cref="Values"/>, or says why the row is not one of samples.</summary>
    private string? Parse()
    {
        if (_cells.Count <= _columns[^1] || (_cells.Count > _layout.MostCells && !IsEmptyFrom(_layout.MostCells)))
        {
            return $"it has {_cells.Count} cells, unlike the rows before it";
        }

        for (int signal = 0; signal < _columns.Length; signal++)
        {
            if (_shape.Numbers.Number(_reader.GetSpan(_cells[_columns[signal]])) is not { } value || Math.Abs(value) >= Limits.MaxMagnitude && double.IsFinite(value))
            {
                return $"'{string.Concat(Text(_columns[signal]).Take(40))}' in column {_columns[signal] + 1} is not a sample";
            }

            Values[signal] = value;
        }

        return null;
    }
}
