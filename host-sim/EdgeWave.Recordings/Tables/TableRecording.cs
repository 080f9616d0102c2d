using EdgeWave.Recordings.Rows;

namespace EdgeWave.Recordings.Tables;

/// <summary>A recording kept as a table of text.</summary>
internal sealed class TableRecording : RowRecording
{
    private readonly TableShape _shape;
    private readonly TableLayout _layout;

    public TableRecording(string path, OpenOptions options, TableShape shape)
        : base(path, options)
    {
        (_shape, _layout) = (shape, OpenBciLayout.Of(shape) ?? PlainLayout.Of(shape));
        if (shape.CutLine is { } line)
        {
            Warn($"line {line} is only part of a row, and is left out");
        }

        Survey(_layout.Rows);
    }

    private protected override IEnumerable<StoredRow> StoredRows(Action<string> warn)
    {
        using var rows = new TableRows(_shape, _layout);
        bool isEmpty = true;
        for (; rows.MoveNext(); isEmpty = false)
        {
            yield return new StoredRow(rows.Line, rows.Stamp(_layout.Rows.Clock?.Column), rows.Stamp(_layout.Rows.Counter?.Column), rows.Values);
        }

        if (rows.BadEnd is not null)
        {
            warn(isEmpty ? throw Refusal(rows.BadEnd) : $"its end is left out, from {rows.BadEnd}");
        }
    }
}
