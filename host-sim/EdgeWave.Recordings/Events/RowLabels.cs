using System.Text.RegularExpressions;
using EdgeWave.Recordings.Channels;
using EdgeWave.Recordings.Text;

namespace EdgeWave.Recordings.Events;

/// <summary>Says which rows of an events table are seizures, from whichever column's content tells.</summary>
internal sealed partial class RowLabels
{
    private readonly EventColumn? _flag;
    private readonly EventColumn? _type;
    private readonly EventColumn? _edge;
    private readonly EventColumn? _declaredType;
    private readonly EventColumn? _confirmation;
    private readonly List<EventColumn> _ofSeizures;
    private readonly bool _listsSeizures;

    /// <param name="columns">The table's header.</param>
    /// <param name="rows">The rows below it.</param>
    /// <param name="isTitledSeizures">A title above it speaks of seizures.</param>
    public RowLabels(EventColumns columns, IReadOnlyList<string[]> rows, bool isTitledSeizures)
    {
        string[] Filled(EventColumn column) => [.. rows.Select(column.In).OfType<string>().Distinct()];
        bool IsFlag(EventColumn column) => Filled(column).All(cell => SeizureWords.AsFlag(cell) is not null || IsUnsure(cell));
        bool IsWords(EventColumn column) => !IsFlag(column) && Filled(column).Any(cell => NumberIn(cell) is null && ChannelLabel.Parse(0, cell).Positive is null);
        bool CountsRows(EventColumn column) => rows.Select(row => NumberIn(column.In(row) ?? "")).ToArray() is [>= 1, ..] numbers && numbers.Index().All(number => number.Item == numbers[0] + number.Index);
        bool IsDetail(EventColumn column) => (DetailName().IsMatch(column.Name) && !KindName().IsMatch(column.Name))
            || (!IsWords(column) && !NamesSeizures(column) && !IsDeclared(column) && (NumberName().IsMatch(column.Name) || Filled(column).All(cell => NumberIn(cell) is null || cell.Contains(':'))));

        List<EventColumn> candidates = [.. columns.Others.Where(column => Filled(column).Length > 0 && !IsDetail(column))
            .OrderBy(column => !IsDeclared(column)).ThenBy(column => RemarkName().IsMatch(column.Name))];
        _edge = candidates.Find(column => Filled(column).All(SeizureWords.IsBareEdge));
        _confirmation = columns.Others.FirstOrDefault(column => IsFlag(column) && ConfirmationName().IsMatch(column.Name));
        candidates.RemoveAll(column => column == _edge || column == _confirmation);
        _declaredType = candidates.Find(column => IsDeclared(column) && IsWords(column));
        _type = candidates.Find(column => Filled(column).Any(SeizureWords.NamesSeizure));
        _flag = candidates.Find(column => IsFlag(column) && NamesSeizures(column));
        if ((_flag ?? _type ?? _declaredType) is null && candidates.Find(column => IsFlag(column) && IsDeclared(column)) is { } unnamed)
        {
            (_flag, Assumption) = (unnamed, $"1 or yes in the column '{unnamed.Name}' is taken to mark a seizure; call it 'seizure' to settle that");
        }

        _type ??= _declaredType ?? candidates.Find(IsWords) ?? candidates.FirstOrDefault();

        // "Seizure start" says that every row is one, and so does a title where no column gives a type. "Seizure type" or "Seizure no." says it of the rows that have one.
        _listsSeizures = NamesSeizures(columns.Onset!) || (_edge is not null && NamesSeizures(_edge)) || (isTitledSeizures && (_type is null || !IsDeclared(_type)));
        _ofSeizures = candidates.FindAll(column => NamesSeizures(column) && !IsFlag(column) && (IsWords(column) || CountsRows(column) || NumberName().IsMatch(column.Name)));
        if (_type is null && !_listsSeizures && rows.Count > 0 && (_edge ?? columns.Others.FirstOrDefault(column => IsDeclared(column) && !IsDetail(column))) is { } silent)
        {
            Assumption = $"the column '{silent.Name}' does not say what the events are, so all are taken to be seizures";
        }
    }

    public string? Assumption { get; }

    /// <summary>The rows are stretches or moments, each with a 0 or a 1.</summary>
    public bool AreFlags => _flag is not null;

    /// <summary>What a row is, and its text, with "start" or "end" if a column of its own holds that.</summary>
    public (Meaning Meaning, string Text) Of(string[] cells)
    {
        string? type = _type?.In(cells);
        string text = $"{type} {_edge?.In(cells)}".Trim();
        if (_confirmation?.In(cells) is { } confirmed && SeizureWords.AsFlag(confirmed) == false)
        {
            return (Meaning.Doubtful, $"{_confirmation.Name}: {confirmed}");
        }

        if (_flag is not null)
        {
            string flag = _flag.In(cells) ?? "";
            return IsUnsure(flag)
                ? (Meaning.Doubtful, $"{_flag.Name}: {flag}")
                : (SeizureWords.AsFlag(flag) == true ? Meaning.Seizure : Meaning.Background, type is not null && SeizureWords.NamesSeizure(type) ? text : "");
        }

        Meaning meaning = type is null ? Meaning.Other : SeizureWords.MeaningOf(type);
        if (_declaredType != _type && _declaredType?.In(cells) is { } declared && (meaning != Meaning.Seizure || IsNoSeizure(declared)))
        {
            return (SeizureWords.MeaningOf(declared), declared);
        }

        bool isListed = _listsSeizures || _ofSeizures.Exists(column => column.In(cells) is { } cell && !IsNoSeizure(cell) && SeizureWords.AsFlag(cell) != false);
        bool isImplied = _type is null || (isListed && !(RemarkName().IsMatch(_type.Name) ? Retraction().IsMatch(type ?? "") : IsNoSeizure(type ?? "")));
        return meaning == Meaning.Other && isImplied ? (Meaning.Seizure, _edge is null && !SeizureWords.IsBareEdge(text) ? "" : $"seizure {_edge?.In(cells) ?? text}") : (meaning, text);
    }

    private static double? NumberIn(string cell) => CellNumbers.Point.Number(cell) ?? CellNumbers.Comma.Number(cell) ?? CellNumbers.ClockSeconds(cell);

    private static bool IsUnsure(string flag) => flag.ToLowerInvariant() is "?" or "maybe" or "unsure" or "unclear" or "unknown" or "possible" or "probable";

    private static bool IsDeclared(EventColumn column) => TypeName().IsMatch(column.Name);

    private static bool NamesSeizures(EventColumn column) => SeizureWords.NamesSeizure(column.Name);

    private static bool IsNoSeizure(string text) => SeizureWords.MeaningOf(text) == Meaning.Background || OtherEvent().IsMatch(text);

    [GeneratedRegex("type|label|annot|descr|class|categ|code|marker|trigger|target|(?<![a-z])(event|value|kind|name|text|state|status|stim|tag)(?![a-z])|^y$", RegexOptions.IgnoreCase)]
    private static partial Regex TypeName();

    [GeneratedRegex("event|type|status", RegexOptions.IgnoreCase)]
    private static partial Regex KindName();

    [GeneratedRegex("^#?$|unnamed|(?<![a-z])(n|no|nr|num|number|id|idx|index|row)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex NumberName();

    [GeneratedRegex("confirm|verified|accepted|(?<![a-z])valid", RegexOptions.IgnoreCase)]
    private static partial Regex ConfirmationName();

    [GeneratedRegex("note|comment|remark|detail", RegexOptions.IgnoreCase)]
    private static partial Regex RemarkName();

    // These say where, whose or how sure, and never what.
    [GeneratedRegex(
        "chan|electrode|confid|date|file|path|patient|subject|session|record|annotator|rater|review|author|lateral|locali|hemisph|vigil|sample|(?<![a-z])(side|run|day)(?![a-z])",
        RegexOptions.IgnoreCase)]
    private static partial Regex DetailName();

    // A remark on a listed seizure may well speak of blinking or chewing, so only these take it back.
    [GeneratedRegex("^arte?i?fact|false", RegexOptions.IgnoreCase)]
    private static partial Regex Retraction();

    [GeneratedRegex("arte?i?fact|blink|chew|slowing|photic|imped|false|test|calib", RegexOptions.IgnoreCase)]
    private static partial Regex OtherEvent();
}
