using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace EdgeWave.Recordings.Edf;

/// <summary>The header of an EDF, EDF+, BDF or BDF+ file (Kemp and Olivan 2003).</summary>
internal sealed partial record EdfHeader(bool IsBdf, double RecordSeconds, IReadOnlyList<EdfSignal> Signals)
{
    public const int RecordCountOffset = 236;
    public const int UnknownRecordCount = -1;

    private const int PartBytes = 256;

    // The format's stand-in for a date that is unknown or withheld.
    private static readonly DateTime NoDate = new(1985, 1, 1);

    public string? Patient { get; init; }

    public DateTime? Start { get; init; }

    /// <summary>Records may have gaps between them (EDF+D).</summary>
    public bool IsDiscontinuous { get; init; }

    public long RecordCount { get; init; } = UnknownRecordCount;

    public int Bytes => PartBytes * (Signals.Count + 1);

    public int SampleBytes => IsBdf ? 3 : 2;

    public long RecordBytes => OffsetOf(Signals.Count);

    public string Format => (IsBdf ? "BDF" : "EDF") + (IsDiscontinuous ? "+D" : Signals.Any(signal => signal.IsAnnotations) ? "+" : "");

    public static bool Begins(ReadOnlySpan<byte> head) =>
        head.StartsWith("0       "u8) || head.StartsWith("0\0\0\0\0\0\0\0"u8) || (head[0] == 0xFF && head[1..].StartsWith("BIOSEMI"u8));

    public static EdfHeader Read(Stream stream, string path)
    {
        byte[] main = ReadPart(stream, PartBytes, path);
        int count = Whole(Text(main, 252, 4), "number of signals", path);
        Limits.CheckSignals(path, count);
        byte[] fields = ReadPart(stream, PartBytes * count, path);
        string patient = Text(main, 8, 80);
        return new EdfHeader(main[0] == 0xFF, Number(Text(main, 244, 8), "record length", path), [.. Enumerable.Range(0, count).Select(SignalAt)])
        {
            Patient = patient.All(letter => letter is 'X' or ' ') ? null : patient,
            Start = StartOf(Text(main, 168, 8), Text(main, 176, 8), Text(main, 88, 80)),
            IsDiscontinuous = Text(main, 192, 5) is "EDF+D" or "BDF+D",
            RecordCount = Whole(Text(main, RecordCountOffset, 8), "record count", path),
        };

        EdfSignal SignalAt(int index)
        {
            // The fields come one by one for all signals: every label, then every transducer, and so on.
            string Field(int offset, int width) => Text(fields, (offset * count) + (index * width), width);
            double Limit(int offset) => TryNumber(Field(offset, 8)) ?? double.NaN;
            int samples = Whole(Field(216, 8), $"sample count of signal {index + 1}", path);
            return new EdfSignal(Field(0, 16), Field(96, 8), Limit(104), Limit(112), Limit(120), Limit(128), samples) { Prefiltering = Field(136, 80) };
        }
    }

    /// <summary>Where a signal's samples begin in a record, in bytes.</summary>
    public long OffsetOf(int signal) => Signals.Take(signal).Sum(earlier => (long)earlier.SamplesPerRecord) * SampleBytes;

    /// <summary>The header in EDF+ or BDF+ form.</summary>
    public byte[] ToBytes()
    {
        DateTime start = Start ?? NoDate;
        var text = new StringBuilder();
        void Add(int width, object value) => text.Append(Ascii(Convert.ToString(value, CultureInfo.InvariantCulture)!).PadRight(width), 0, width);
        void AddEach(int width, Func<EdfSignal, object> field) => Signals.ToList().ForEach(signal => Add(width, field(signal)));

        text.Append(IsBdf ? "\u00FFBIOSEMI" : "0       ");
        Add(80, Patient is null ? "X X X X" : PatientSubfields().IsMatch(Patient) ? Patient : $"X X X {Patient.Replace(' ', '_')}");
        Add(80, $"Startdate {Start?.ToString("dd-MMM-yyyy", CultureInfo.InvariantCulture).ToUpperInvariant() ?? "X"} X X EdgeWave");
        Add(16, start.ToString("dd.MM.yyHH.mm.ss", CultureInfo.InvariantCulture));
        Add(8, Bytes);
        Add(44, (IsBdf ? "BDF+" : "EDF+") + (IsDiscontinuous ? "D" : "C"));
        Add(8, RecordCount);
        Add(8, EdfSignal.Field(RecordSeconds));
        Add(4, Signals.Count);
        AddEach(16, signal => signal.Label);
        AddEach(80, _ => "");
        AddEach(8, signal => signal.Unit);
        AddEach(8, signal => EdfSignal.Field(signal.PhysicalMin));
        AddEach(8, signal => EdfSignal.Field(signal.PhysicalMax));
        AddEach(8, signal => signal.DigitalMin);
        AddEach(8, signal => signal.DigitalMax);
        AddEach(80, signal => signal.Prefiltering);
        AddEach(8, signal => signal.SamplesPerRecord);
        AddEach(32, _ => "");
        return Encoding.Latin1.GetBytes(text.ToString());
    }

    private static string Ascii(string text) => string.Concat(text.Select(letter => letter is >= ' ' and <= '~' ? letter : letter is '\u00B5' or '\u03BC' ? 'u' : '_'));

    private static byte[] ReadPart(Stream stream, int length, string path)
    {
        if (stream.Length - stream.Position < length)
        {
            throw new BadInputException($"{path}: the header is cut short: it needs {stream.Position + length} bytes and the file has {stream.Length}");
        }

        byte[] part = new byte[length];
        stream.ReadExactly(part);
        return part;
    }

    // The format allows only ASCII padded with spaces; real files also have Latin-1, UTF-8 and NULs.
    private static string Text(byte[] bytes, int offset, int width)
    {
        ReadOnlySpan<byte> field = bytes.AsSpan(offset, width);
        field = field.IndexOf((byte)0) is >= 0 and int end ? field[..end] : field;
        return (Utf8.IsValid(field) ? Encoding.UTF8 : Encoding.Latin1).GetString(field).Trim();
    }

    private static double? TryNumber(string field) =>
        double.TryParse(field.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? number : null;

    private static double Number(string field, string name, string path) =>
        TryNumber(field) ?? throw new BadInputException($"{path}: the header is damaged: its {name} is '{field}', not a number");

    private static int Whole(string field, string name, string path) =>
        Number(field, name, path) is var number && number == (int)number
            ? (int)number
            : throw new BadInputException($"{path}: the header is damaged: its {name} is '{field}', not a whole number");

    private static DateTime? StartOf(string date, string time, string recordingField)
    {
        CultureInfo invariant = CultureInfo.InvariantCulture;
        if (!TimeOnly.TryParseExact(time.Replace(':', '.'), "H.m.s", invariant, DateTimeStyles.AllowWhiteSpaces, out TimeOnly clock))
        {
            return null;
        }

        if (recordingField.Split(' ') is ["Startdate", string full, ..] && DateOnly.TryParseExact(full, "dd-MMM-yyyy", invariant, DateTimeStyles.None, out DateOnly day))
        {
            return day.ToDateTime(clock);
        }

        if (!DateOnly.TryParseExact(date, "d.M.yy", invariant, DateTimeStyles.AllowWhiteSpaces, out day))
        {
            return null;
        }

        // Two-digit years run from 1985 to 2084.
        DateTime start = day.AddYears(day.Year < NoDate.Year ? 100 : 0).ToDateTime(clock);
        return start == NoDate ? null : start;
    }

    [GeneratedRegex(@"^\S+ [MFX] (X|\d\d-[A-Z]{3}-\d{4}) \S")]
    private static partial Regex PatientSubfields();
}
