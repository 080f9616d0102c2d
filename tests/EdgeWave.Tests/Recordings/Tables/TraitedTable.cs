using System.Text;
using CsCheck;

namespace EdgeWave.Tests.Recordings.Tables;

internal enum ClockStyle { RateInTitle, Seconds, Milliseconds, UnixInBursts, TimeOfDay, Iso, SerialMonitor }

internal enum HeaderStyle { Row, Comment, InTitle, None }

[Flags]
internal enum Traits
{
    None = 0,
    Pause = 1,
    ClockLast = 2,
    WrongRateInTitle = 4,
    Counter = 8,
    BandPower = 16,
    EventRow = 32,
    EventColumn = 64,
    DecimalCommas = 128,
    Transposed = 256,
    DeadInputs = 512,
    Counts = 1024,
}

/// <summary>One recording, saved as a table with some of the traits of users' files.</summary>
internal sealed record TraitedTable(int RateHz, ClockStyle Clock, HeaderStyle Header, string Separator, int CodePage, Traits Wanted)
{
    public const int Seconds = 6;
    public const int PauseSeconds = 30;

    public static readonly string[] Labels = ["Fp1", "F7", "T7", "P7", "C3", "P3"];

    public static readonly Gen<TraitedTable> Any = Gen.Select(
        OneOf(125, 200, 250, 256, 500),
        Gen.Enum<ClockStyle>(),
        Gen.Enum<HeaderStyle>(),
        OneOf(",", ", ", ";", "\t", " "),
        OneOf(65001, 1200, 28591),
        Gen.Int[0, 2].Array[11].Select(dice => (Traits)dice.Select((die, bit) => die == 0 ? 1 << bit : 0).Sum()),
        (rateHz, clock, header, separator, codePage, traits) => new TraitedTable(rateHz, clock, header, separator, codePage, traits));

    private static readonly DateTime Start = new(2024, 3, 1, 23, 59, 58);

    /// <summary>Two inputs stay at the rail, or at zero, if there are dead ones.</summary>
    public float[][] Microvolts => field ??= [.. Labels.Select((_, input) => Has(Traits.DeadInputs) && input is 2 or 3 ? Constant(input == 2 ? -187_500 : 0) : Rhythm(input))];

    /// <summary>Whether the trait was asked for, and goes with the others.</summary>
    public bool Has(Traits trait) => Wanted.HasFlag(trait) && trait switch
    {
        Traits.Pause or Traits.WrongRateInTitle => Clock != ClockStyle.RateInTitle,
        Traits.ClockLast or Traits.Transposed => Clock != ClockStyle.SerialMonitor,
        Traits.EventColumn => Header == HeaderStyle.Row && Separator != " " && !Has(Traits.Transposed),
        Traits.EventRow => Has(Traits.EventColumn) && !Has(Traits.ClockLast) && Clock is not (ClockStyle.RateInTitle or ClockStyle.SerialMonitor),
        _ => true,
    };

    public void Save(string path)
    {
        List<(string Name, Func<int, string> Cell)> columns =
            [.. Labels.Select((label, input) => (label, (Func<int, string>)(row => Has(Traits.Counts) ? $"{Math.Round(Microvolts[input][row] / 0.02235174)}" : Number(Microvolts[input][row], 2))))];
        columns.InsertRange(0, Has(Traits.Counter) ? [("pkt", row => $"{row % 256}")] : []);
        columns.AddRange(Has(Traits.BandPower) ? [("Alpha_T7", row => Number(1 + Math.Sin(row / 25), 2))] : []);
        if (Clock is not (ClockStyle.RateInTitle or ClockStyle.SerialMonitor))
        {
            columns.Insert(Has(Traits.ClockLast) ? columns.Count : 0, ("when", Time));
        }

        columns.AddRange(Has(Traits.EventColumn) ? [("Event", row => row == 300 ? "blink" : "")] : []);
        string[] names = [.. columns.Select(column => column.Name)];
        List<string[]> rows = [.. Enumerable.Range(0, Seconds * RateHz).Select(row => columns.Select(column => column.Cell(row)).ToArray())];
        rows.InsertRange(0, Has(Traits.EventRow) ? [[Time(0), .. names[2..].Select(_ => ""), "recording started"]] : []);
        bool hasNameRow = Header == HeaderStyle.Row || (Header == HeaderStyle.Comment && Has(Traits.Transposed));
        rows.InsertRange(0, hasNameRow ? [names] : []);
        List<string> lines = [.. (Has(Traits.Transposed) ? names.Select((_, column) => rows.Select(row => row[column]).ToArray()) : rows).Select(row => string.Join(Separator, row))];
        lines = Clock == ClockStyle.SerialMonitor ? [.. lines.Select((line, i) => $"{Time(Math.Max(0, hasNameRow ? i - 1 : i))} -> {line}")] : lines;
        string[] titles =
        [
            .. Clock == ClockStyle.RateInTitle || Has(Traits.WrongRateInTitle) ? [$"# Sample rate: {(Has(Traits.WrongRateInTitle) ? 4 * RateHz : RateHz)} Hz"] : Array.Empty<string>(),
            .. Header == HeaderStyle.InTitle ? [$"title:Night, labels:{string.Join(' ', names)}, subject:A"] : Array.Empty<string>(),
            .. Header == HeaderStyle.Comment && !hasNameRow ? [$"# {string.Join(Separator, names)}"] : Array.Empty<string>(),
        ];
        File.WriteAllLines(path, titles.Concat(lines), Encoding.GetEncoding(CodePage));
    }

    public override string ToString() => $"{RateHz} Hz, {Clock}, {Header}, '{Separator}', {CodePage}, {string.Join(' ', Enum.GetValues<Traits>().Skip(1).Where(Has))}";

    private static Gen<T> OneOf<T>(params T[] choices) => Gen.Int[0, choices.Length - 1].Select(choice => choices[choice]);

    private float[] Constant(float value) => [.. Enumerable.Repeat(value, Seconds * RateHz)];

    private float[] Rhythm(int input)
    {
        var random = new Random(input);
        return [.. Waves.Sine(5 + input, 30, RateHz, Seconds).Select(value => (float)Math.Round(value + (10 * random.NextDouble()), 2))];
    }

    private string Number(double value, int decimals) => value.ToString($"F{decimals}").Replace('.', Has(Traits.DecimalCommas) ? ',' : '.');

    private string Time(int row)
    {
        int pause = Has(Traits.Pause) && row >= Seconds * RateHz / 2 ? PauseSeconds : 0;
        double seconds = (row / (double)RateHz) + pause;
        double arrival = (row / 5 * 5.0 / RateHz) + pause;
        return Clock switch
        {
            ClockStyle.Seconds => Number(seconds, 4),
            ClockStyle.Milliseconds => Number(7000 + (seconds * 1000), 0),
            ClockStyle.UnixInBursts => Number(1.7e9 + arrival, 4),
            ClockStyle.Iso => $"{Start.AddSeconds(seconds):yyyy-MM-ddTHH:mm:ss.ffffff}",
            _ => $"{Start.AddSeconds(Clock == ClockStyle.SerialMonitor ? arrival : seconds):HH:mm:ss.fff}",
        };
    }
}
