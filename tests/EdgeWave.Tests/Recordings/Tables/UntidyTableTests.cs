using EdgeWave.Recordings;

namespace EdgeWave.Tests.Recordings.Tables;

/// <summary>Clocks, headers and columns as loggers and sketches write them.</summary>
public sealed class UntidyTableTests : IDisposable
{
    private const int Rate = 250;
    private const int Seconds = 4;

    private static readonly DateTime Start = new(2024, 3, 1, 12, 59, 58);

    private static readonly Dictionary<string, Func<double, string>> Clocks = new()
    {
        ["whole seconds"] = seconds => $"{Start.AddSeconds(seconds + 0.4):HH:mm:ss}",
        ["no hours"] = seconds => $"{Start.AddSeconds(seconds):mm:ss.fff}",
        ["twelve hours"] = seconds => $"{Start.AddSeconds(seconds):h:mm:ss.fff}",
        ["nanoseconds"] = seconds => $"{Start.AddSeconds(seconds):yyyy-MM-dd HH:mm:ss.ffffff}000",
        ["a pandas timedelta"] = seconds => $"0 days {DateTime.UnixEpoch.AddSeconds(seconds):HH:mm:ss.ffffff}",
        ["PhysioNet's"] = seconds => $"'[{Start.AddSeconds(seconds):HH:mm:ss.fff} 01/03/2024]'",
        ["a spreadsheet's days"] = seconds => $"{45352.875 + (seconds / 86400):F11}",
        ["micros() that overflow"] = seconds => $"{(uint)(long)(uint.MaxValue - 2e6 + Math.Round(seconds * 1e6))}",
    };

    private static readonly Dictionary<string, (string Above, Func<string, string, string> Row)> Headers = new()
    {
        ["in a sentence"] = ("Night 3; Channels: Fp1, F7, T7; fs=250", (_, values) => values),
        ["a line each"] = ("# fs=250\n# Channel 1: Fp1\n# Channel 2: F7\n# Channel 3: T7", (_, values) => values),
        ["with another separator"] = ("time Fp1 F7 T7", (time, values) => $"{time},{values}"),
        ["above a short event"] = ("time,Fp1,F7,T7\n0.000,recording started", (time, values) => $"{time},{values}"),
        ["below a boot log"] = ("rst:0x1 (POWERON_RESET),boot:0x13\nload:0x3fff0030,len:1184\nt,Fp1,F7,T7", (time, values) => $"{time},{values}"),
        ["behind bracketed stamps"] = ("[Fri Mar 01 12:59:58.000 2024] Fp1,F7,T7", (time, values) => $"[Fri Mar 01 {time} 2024] {values}"),
        ["behind stamps and a tab"] = ("12:59:58.000\tFp1,F7,T7", (time, values) => $"{time}\t{values}"),
        ["in each row"] = ("", (time, values) => $"{time} -> {string.Join(' ', values.Split(',').Zip(["Fp1", "F7", "T7"], (value, name) => $"{name}:{value}"))}"),
        ["above printed lists"] = ("# fs=250\n['Fp1', 'F7', 'T7']", (_, values) => $"[{values}]"),
    };

    private readonly SampleFiles _files = SampleFiles.Of("Fp1,F7,T7", Rate, Seconds);

    public static TheoryData<string> ClockNames => [.. Clocks.Keys];

    public static TheoryData<string> HeaderNames => [.. Headers.Keys];

    public void Dispose() => _files.Dispose();

    [Theory]
    [MemberData(nameof(ClockNames))]
    public void The_rate_comes_from_any_clock(string name) => AssertWhole(Open("x,Fp1,F7,T7", row => $"{Clocks[name](row / (double)Rate)},{Values(row)}"));

    [Theory]
    [MemberData(nameof(HeaderNames))]
    public void The_header_is_found(string name)
    {
        Recording recording = AssertWhole(Open(Headers[name].Above, row => Headers[name].Row($"{Start.AddSeconds(row / (double)Rate):HH:mm:ss.fff}", Values(row))));

        Assert.Equal(_files.Labels, recording.Signals.Select(signal => signal.Label.Trim('\'')));
    }

    [Theory]
    [InlineData(1, 16)]
    [InlineData(-1, 256)]
    [InlineData(3, 100)]
    public void A_counter_is_left_out_by_its_content_and_named(int step, int period) =>
        Assert.EndsWith(": z", Assert.Single(AssertWhole(Open("t,z,a,b,c", row => $"{row / (double)Rate},{((row * step % period) + period) % period},{Values(row)}")).Notes));

    [Fact]
    public void A_stall_that_the_link_makes_up_for_is_no_gap() =>
        AssertWhole(Open("time,a,b,c", row => $"{1.7e9 + (row is >= 550 and < 750 ? 3 : row / 10 * 10.0 / Rate):F3},{Values(row)}"));

    [Fact]
    public void A_first_row_that_is_cut_is_left_out_with_a_warning() =>
        Assert.Contains("line 1 is only part of a row", Assert.Single(AssertWhole(Open("3,4.5", row => $"{row / (double)Rate},{Values(row)}")).Warnings));

    [Fact]
    public void An_input_that_is_empty_at_first_is_kept()
    {
        Recording recording = Open("t,ch1,ch2", row => $"{row / (double)Rate},{_files.Microvolts[0][row]},{(row < 500 ? "" : _files.Microvolts[1][row])}");

        Assert.Equal(_files.Microvolts[1][500..], recording.Samples()[1][500..]);
    }

    [Fact]
    public void A_short_table_with_a_row_for_each_signal_is_turned() =>
        AssertWhole(Recording.Open(_files.Csv(_files.Microvolts.Select(signal => string.Join(',', signal))), new OpenOptions { RateHz = Rate }));

    [Fact]
    public void A_given_rate_that_the_times_deny_is_used_with_a_warning()
    {
        var recording = Recording.Open(_files.Csv(_files.CsvLines()), new OpenOptions { RateHz = 500 });

        Assert.Equal(2, recording.DurationSeconds);
        Assert.Contains("--rate says 500 Hz, but its times give 250 Hz", Assert.Single(recording.Warnings));
    }

    [Fact]
    public void Band_powers_alone_are_refused() =>
        Outcome.OfEdgeWave("info", _files.Csv(["time,Delta_TP9,Theta_TP9,Alpha_TP9", .. _files.CsvLines()[1..]])).AssertRefused("record the raw EEG");

    private string Values(int row) => string.Join(',', _files.Microvolts.Select(signal => $"{signal[row]:F4}"));

    private Recording Open(string above, Func<int, string> row) => Recording.Open(_files.Csv(Enumerable.Range(0, Rate * Seconds).Select(row).Prepend(above)));

    private Recording AssertWhole(Recording recording)
    {
        Assert.Equal((Rate, Seconds), (recording.Signals[0].RateHz, recording.DurationSeconds));
        Waves.AssertClose(_files.Microvolts, recording.Samples(), 1e-3);
        return recording;
    }
}
