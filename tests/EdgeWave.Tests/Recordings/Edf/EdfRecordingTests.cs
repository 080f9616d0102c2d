using EdgeWave.Recordings;

namespace EdgeWave.Tests.Recordings.Edf;

public sealed class EdfRecordingTests : IDisposable
{
    private readonly SampleFiles _files = SampleFiles.Of("Fp1,F7");

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("eeg.edf", "EDF+", 0.001)]
    [InlineData("eeg.bdf", "BDF+", 0.00001)]
    public void Samples_and_annotations_come_back_as_written(string name, string format, double tolerance)
    {
        Annotation[] marks = [new(0.5, 0, "Augen ge\u00F6ffnet"), new(1.25, 2, "Seizure")];

        var recording = Recording.Open(_files.Edf(name, marks));

        Assert.Equal((format, 4), (recording.Format, recording.DurationSeconds));
        Assert.Equal([new Signal("Fp1", 250, "uV"), new Signal("F7", 250, "uV")], recording.Signals);
        Waves.AssertClose(_files.Microvolts, recording.Samples(), tolerance);
        Assert.Equal(marks, recording.ReadAnnotations());
        Assert.Empty(recording.Warnings);
    }

    [Fact]
    public void The_format_is_told_from_the_content_not_the_name()
    {
        File.Move(_files.Edf("eeg.bdf"), _files.PathOf("eeg.csv"));

        Assert.Equal("BDF+", Recording.Open(_files.PathOf("eeg.csv")).Format);
    }

    [Theory]
    [InlineData("mV", "0.05")]
    [InlineData("V", "0,00005")]
    [InlineData("\u00B5V", "50")]
    [InlineData("\u00CE\u00BCV", "50")]
    [InlineData("\u0083\u00CAV", "50")]
    [InlineData("uV\0\0", "5e1")]
    public void Every_unit_of_voltage_is_read_as_microvolts(string unit, string top)
    {
        string path = _files.Edf().WithSignalFields(EdfEdits.Unit, _ => unit)
            .WithSignalFields(EdfEdits.PhysicalMin, _ => "-" + top).WithSignalFields(EdfEdits.PhysicalMax, _ => top);

        Waves.AssertClose(_files.Microvolts, Recording.Open(path).Samples(), 0.01);
    }

    [Fact]
    public void A_unit_that_is_no_voltage_is_refused_until_the_user_names_one()
    {
        string path = _files.Edf().WithSignalFields(EdfEdits.Unit, _ => "a.u.");

        Outcome.OfEdgeWave("replay", path).AssertRefused("--units");
        Assert.All(Recording.Open(path, new OpenOptions { Units = "uV" }).Signals, signal => Assert.True(signal.IsVoltage));
    }

    [Fact]
    public void A_reversed_range_inverts_the_signal()
    {
        string path = _files.Edf().WithSignalFields(EdfEdits.PhysicalMin, _ => "50").WithSignalFields(EdfEdits.PhysicalMax, _ => "-50");

        Waves.AssertClose([.. _files.Microvolts[0].Select(sample => -sample)], Recording.Open(path).Samples()[0], 0.01);
    }

    [Fact]
    public void A_signal_with_no_range_is_not_taken_for_a_voltage()
    {
        var recording = Recording.Open(_files.Edf().WithSignalFields(EdfEdits.PhysicalMin, _ => "50").WithSignalFields(EdfEdits.PhysicalMax, _ => "50"));

        Assert.DoesNotContain(recording.Signals, signal => signal.IsVoltage);
        Assert.Contains("'Fp1' has no valid range", recording.Warnings[0]);
    }

    [Theory]
    [InlineData("-1", 0, 4, null)]
    [InlineData("-1", 100, 3, "last record is cut short")]
    [InlineData("4", 100, 3, "counts 4 records, but the file holds 3")]
    [InlineData("0", 0, 4, "counts 0 records, but the file holds 4")]
    public void The_whole_records_in_the_file_are_read_whatever_the_header_counts(string count, int bytesCut, int seconds, string? warning)
    {
        var recording = Recording.Open(_files.Edf().WithField(EdfEdits.RecordCount, count).WithLength(length => length - bytesCut));

        Waves.AssertClose(_files.Microvolts[1][..(seconds * 250)], recording.Samples()[1], 0.001);
        Assert.Equal(warning is null ? 0 : 1, recording.Warnings.Count(line => line.Contains(warning ?? "")));
    }

    [Theory]
    [InlineData(EdfEdits.SignalCount, "9999", "claims 9999 signals")]
    [InlineData(EdfEdits.SignalCount, "-1", "claims -1 signals")]
    [InlineData(EdfEdits.RecordCount, "99999999", "the limit is 31 days")]
    [InlineData(EdfEdits.RecordCount, "many", "record count is 'many'")]
    [InlineData(EdfEdits.RecordSeconds, "0", "records last 0 s")]
    [InlineData(EdfEdits.RecordSeconds, "1e-9", "sample rate of 2.5E+11 Hz")]
    [InlineData(256 + (3 * EdfEdits.SamplesPerRecord), "99999999", "the limit is 64 MB")]
    public void An_absurd_header_is_refused_with_its_cause(int offset, string text, string cause) =>
        Outcome.OfEdgeWave("info", _files.Edf().WithField(offset, text, width: 4)).AssertRefused(cause);

    [Theory]
    [InlineData(0, "the file is empty")]
    [InlineData(100, "the header is cut short")]
    [InlineData(700, "the header is cut short")]
    [InlineData(1100, "not one whole record")]
    public void A_file_cut_before_its_samples_is_refused(int length, string cause) =>
        Outcome.OfEdgeWave("info", _files.Edf().WithLength(_ => length)).AssertRefused(cause);

    [Fact]
    public void Gaps_between_records_count_towards_the_duration()
    {
        var recording = Recording.Open(_files.EdfWithGaps(0.25, 1.25, 10.75, 11.75));

        Assert.Equal(("EDF+D", 12.5), (recording.Format, recording.DurationSeconds));
        Assert.Equal([new Gap(2, 8.5)], RecordingSurvey.Of(recording).Gaps);
    }

    [Fact]
    public void Records_out_of_order_are_refused() => Outcome.OfEdgeWave("info", _files.EdfWithGaps(0, 5, 2, 9)).AssertRefused("record 3 starts at 2 s");

    [Theory]
    [InlineData("Startdate X", "31.12.99", 1999)]
    [InlineData("Startdate X", "31.12.76", 2076)]
    [InlineData("Startdate 31-DEC-2099 X", "31.12.yy", 2099)]
    [InlineData("Startdate X", "00.00.00", null)]
    public void The_year_comes_from_the_long_date_or_else_the_short_one(string recordingField, string date, int? year) =>
        Assert.Equal(year, Recording.Open(_files.Edf().WithField(88, recordingField, 80).WithField(168, date)).StartTime?.Year);
}
