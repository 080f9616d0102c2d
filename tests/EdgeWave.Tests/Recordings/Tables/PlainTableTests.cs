using System.Text;
using System.Text.RegularExpressions;
using EdgeWave.Recordings;

namespace EdgeWave.Tests.Recordings.Tables;

public sealed class PlainTableTests : IDisposable
{
    private static readonly Dictionary<string, Func<string[], IEnumerable<string>>> Spellings = new()
    {
        ["as it is"] = lines => lines,
        ["tabs"] = lines => lines.Select(line => line.Replace(',', '\t')),
        ["runs of spaces"] = lines => lines.Select(line => " " + line.Replace(" (uV)", "").Replace(",", "   ")),
        ["semicolons and decimal commas"] = lines => lines.Select(line => line.Replace(',', ';').Replace('.', ',')),
        ["tabs and decimal commas"] = lines => lines.Select(line => line.Replace(',', '\t').Replace('.', ',')),
        ["quoted decimal commas"] = lines => lines.Select(line => $"\"{line.Replace(",", "\",\"").Replace('.', ',')}\""),
        ["padding and a last separator"] = lines => lines.Select(line => line.Replace(",", " , ") + ","),
        ["carriage returns"] = lines => lines.Select(line => line + "\r"),
        ["titles"] = lines => ["Night 2, ward 7", "", "Exported,2024,", "EEG from Monday to Friday", "Start: 22:00,Duration: 4 s", .. lines],
        ["a hint for Excel"] = lines => ["sep=;", .. lines.Select(line => line.Replace(',', ';'))],
        ["a header as a comment"] = lines => ["# " + lines[0], .. lines[1..]],
        ["empty rows"] = lines => [lines[0], "", .. lines[1..500], ",,", " ", .. lines[500..], "", ""],
        ["a comment and the header again"] = lines => [.. lines[..500], "# second part", lines[0], .. lines[500..]],
        ["a row of units"] = lines => ["time,Fp1,F7", "s,\u00B5V,\u00B5V", .. lines[1..]],
        ["a row of dashes for units"] = lines => [lines[0], "-,-,-", .. lines[1..]],
        ["full-width brackets"] = lines => [lines[0].Replace('(', '\uFF08').Replace(')', '\uFF09'), .. lines[1..]],
        ["row numbers"] = lines => ["," + lines[0], .. lines[1..].Select((line, row) => $"{row},{line}")],
        ["a column of remarks"] = lines => [lines[0] + ",note", .. lines[1..].Select((line, row) => line + (row == 9 ? ",blink" : ","))],
        ["true minus signs"] = lines => lines.Select(line => line.Replace(",-", ",\u2212")),
    };

    private readonly SampleFiles _files = SampleFiles.Of("Fp1,F7", rateHz: 256);

    public static TheoryData<string> SpellingNames => [.. Spellings.Keys];

    public void Dispose() => _files.Dispose();

    [Theory]
    [MemberData(nameof(SpellingNames))]
    public void Every_spelling_gives_the_same_recording(string spelling) => Assert.Empty(AssertSame(_files.Csv(Spellings[spelling](_files.CsvLines()))).Warnings);

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(28591, false)]
    public void Every_encoding_gives_the_same_recording(int codePage, bool hasMark)
    {
        Encoding encoding = Encoding.GetEncoding(codePage);
        File.WriteAllBytes(_files.PathOf("eeg.csv"), [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(string.Join('\n', _files.CsvLines("\u00B5V")))]);

        Assert.Equal("\u00B5V", AssertSame(_files.PathOf("eeg.csv")).Signals[0].Unit);
    }

    [Theory]
    [InlineData("mV", 1e-3, null, null)]
    [InlineData("V", 1e-6, null, null)]
    [InlineData("", 1, null, null)]
    [InlineData("", 1e-6, "V", null)]
    [InlineData("uV", 1e-3, "mV", null)]
    [InlineData("", 1e-3, null, "fit only mV")]
    [InlineData("", 1e-6, null, "fit only V")]
    public void Units_come_from_the_user_or_the_header_or_else_the_amplitudes(string unit, double perMicrovolt, string? option, string? warning)
    {
        Recording recording = AssertSame(_files.Csv(_files.CsvLines(unit, perMicrovolt)), new OpenOptions { Units = option });

        Assert.Equal(warning is null ? 0 : 1, recording.Warnings.Count(line => line.Contains(warning ?? "")));
    }

    [Theory]
    [InlineData("uV", 1e-6)]
    [InlineData("mV", 1)]
    [InlineData("", 1000)]
    public void Amplitudes_that_cannot_be_scalp_eeg_draw_a_warning(string unit, double perMicrovolt) =>
        Assert.Matches("cannot be scalp EEG.*--units", Assert.Single(Recording.Open(_files.Csv(_files.CsvLines(unit, perMicrovolt))).Warnings));

    [Theory]
    [InlineData("Time (s)", "{0:F3}")]
    [InlineData("t", "{0:F2}")]
    [InlineData("time_ms", "{1:F0}")]
    [InlineData("timestamp", "{1:F2}")]
    [InlineData("timestamps", "{2:F3}")]
    [InlineData("When", "{3:yyyy-MM-ddTHH:mm:ss.fffZ}")]
    [InlineData("clock", "{3:HH:mm:ss.fff}")]
    public void The_rate_comes_from_times_however_they_are_written(string name, string format)
    {
        var beforeMidnight = new DateTime(2024, 3, 1, 23, 59, 58);
        string Time(int row) => string.Format(null, format, row / 256.0, row / 0.256, 1.7e9 + (row / 12 * 12 / 256.0), beforeMidnight.AddSeconds(row / 256.0));

        AssertSame(_files.Csv(_files.CsvLines().Select((line, i) => (i == 0 ? name : Time(i - 1)) + line[line.IndexOf(',')..])));
    }

    [Fact]
    public void A_table_without_times_needs_its_rate_from_a_title_or_the_user()
    {
        string[] lines = [.. _files.CsvLines().Select(line => line[(line.IndexOf(',') + 1)..])];

        Outcome.OfEdgeWave("info", _files.Csv(lines)).AssertRefused("--rate");
        AssertSame(_files.Csv(lines), new OpenOptions { RateHz = 256 });
        AssertSame(_files.Csv(["# Sampling rate: 256 Hz", .. lines]));
    }

    [Fact]
    public void A_table_without_a_header_keeps_its_first_row()
    {
        var recording = Recording.Open(_files.Csv(_files.CsvLines()[1..]));

        Assert.Equal([new Signal("Ch1", 256, ""), new Signal("Ch2", 256, "")], recording.Signals);
        Waves.AssertClose(_files.Microvolts, recording.Samples(), 0);
    }

    [Fact]
    public void Missing_rows_and_rows_of_nothing_are_gaps()
    {
        string[] lines = _files.CsvLines();
        lines[769] = "3,NaN,";

        var recording = Recording.Open(_files.Csv([.. lines[..257], .. lines[385..]]));

        Assert.Equal((256, 4), (recording.Signals[0].RateHz, recording.DurationSeconds));
        Assert.Equal([new Gap(1, 0.5), new Gap(3, 0.003906)], RecordingSurvey.Of(recording).Gaps);
    }

    [Fact]
    public void A_missing_value_holds_the_one_before()
    {
        string[] lines = _files.CsvLines();
        lines[11] = Regex.Replace(lines[11], ",.*,", ",,");

        var recording = Recording.Open(_files.Csv(lines));

        Assert.Equal(_files.Microvolts[0][9], recording.Samples()[0][10]);
        Assert.Contains("the first on line 12", Assert.Single(recording.Warnings));
    }

    [Fact]
    public void A_cut_last_row_is_left_out_with_a_warning() =>
        Assert.Contains("line 1026", Assert.Single(AssertSame(_files.Csv([.. _files.CsvLines(), "4,1"])).Warnings));

    [Theory]
    [InlineData("2.34,#VALUE!,1", "line 601: '#VALUE!' in column 2")]
    [InlineData("2.34,\"1,5\",1", "line 601: '1,5' in column 2")]
    [InlineData("#REF!,#REF!,1", "line 601: '#REF!' in column 2")]
    [InlineData("2.34,1", "line 601: it has 2 cells")]
    [InlineData("2.34,1,5,2,5", "line 601: it has 5 cells")]
    [InlineData("0,1,1", "line 601: the time runs backwards")]
    public void A_bad_row_in_the_middle_is_refused_by_its_line(string row, string cause)
    {
        string[] lines = _files.CsvLines();
        lines[600] = row;

        Outcome.OfEdgeWave("info", _files.Csv(lines)).AssertRefused(cause);
    }

    [Fact]
    public void A_bad_first_row_is_not_taken_for_a_title() =>
        Outcome.OfEdgeWave("info", _files.Csv([_files.CsvLines()[0], "0,#REF!,1", .. _files.CsvLines()[2..]])).AssertRefused("line 2: '#REF!'");

    [Theory]
    [InlineData("time,Fp1\n0,5\n1,7\n2,3\n3,1\n", "--rate")]
    [InlineData("Fp1\n12,5\n-3,25\n7,75\n", "two numbers or one with a decimal comma")]
    [InlineData("Fp1,F7\n12,5,3,5\n-3,25,1,0\n7,75,2,5\n", "decimal commas need another separator")]
    [InlineData("Fp1\tF7\n1,234\t5\n2,345\t6\n", "a decimal mark or a thousands mark")]
    public void An_ambiguous_table_is_refused_with_what_would_settle_it(string text, string cause) =>
        Outcome.OfEdgeWave("info", _files.Text(text)).AssertRefused(cause);

    private Recording AssertSame(string path, OpenOptions options = null)
    {
        var recording = Recording.Open(path, options);
        Assert.Equal([("Fp1", 256), ("F7", 256)], recording.Signals.Select(signal => (signal.Label, signal.RateHz)));
        Assert.Equal(4, recording.DurationSeconds);
        Waves.AssertClose(_files.Microvolts, recording.Samples(), 1e-4);
        return recording;
    }
}
