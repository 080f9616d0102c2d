using EdgeWave.Recordings;
using EdgeWave.Recordings.Export;

namespace EdgeWave.Tests.Recordings.Export;

public sealed class ConverterTests : IDisposable
{
    private readonly SampleFiles _files = SampleFiles.Of("Fp1,F7,T7", rateHz: 256);

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("out.edf", "EDF+", 0.001)]
    [InlineData("out.BDF", "BDF+", 0.00001)]
    [InlineData("out.csv", "CSV", 0)]
    [InlineData("out.tsv", "TSV", 0)]
    public void Each_format_keeps_labels_rate_and_samples(string name, string format, double tolerance)
    {
        Recording converted = Convert(_files.Csv(_files.CsvLines()), name);

        Assert.Equal(format, converted.Format);
        Assert.Equal(_files.Labels.Select(label => new Signal(label, 256, "uV")), converted.Signals);
        Waves.AssertClose(_files.Microvolts, converted.Samples(), tolerance);
    }

    [Fact]
    public void Edf_keeps_the_start_time_and_more_annotations_than_it_has_records()
    {
        Annotation[] marks = [.. Enumerable.Range(0, 30).Select(i => new Annotation(i / 8.0, 0.25, new string('x', 1 + (7 * i))))];

        Assert.Equal(marks, Convert(_files.Edf("eeg.edf", marks), "out.bdf").ReadAnnotations());
        Assert.Equal(new DateTime(2024, 3, 1, 8, 9, 10), Convert(_files.BrainVision(), "out.edf").StartTime);
    }

    [Theory]
    [InlineData(900, 900, 0)]
    [InlineData(997, 1024, 1)]
    public void A_recording_that_ends_within_a_second_loses_no_sample(int length, int storedLength, int marks)
    {
        Recording converted = Convert(_files.Csv(_files.CsvLines()[..(length + 1)]), "out.edf");

        float[] samples = converted.Samples()[0];
        Assert.Equal((storedLength, marks), (samples.Length, converted.ReadAnnotations().Count));
        Waves.AssertClose(_files.Microvolts[0][..length], samples[..length], 0.001);
    }

    [Fact]
    public void A_gap_is_annotated_in_edf_and_has_no_rows_in_csv()
    {
        string input = _files.EdfWithGaps(0, 1, 12, 13);

        Assert.Equal([new Annotation(2, 10, "BAD_ACQ_SKIP")], Convert(input, "out.edf").ReadAnnotations());
        Assert.Equal([new Gap(2, 10)], RecordingSurvey.Of(Convert(input, "out.csv")).Gaps);
    }

    [Fact]
    public void Chosen_channels_are_written_in_place_of_the_signals()
    {
        Recording converted = Convert(_files.Edf(), "out.csv", "--channels", "F7-T3");

        Assert.Equal("F7-T7", Assert.Single(converted.Signals).Label);
        Waves.AssertClose(_files.Microvolts[1].Minus(_files.Microvolts[2]), converted.Samples()[0], 0.01);
    }

    [Fact]
    public void A_label_cannot_become_a_formula()
    {
        using var files = SampleFiles.Of("=1+1");

        Convert(files.Edf(), "out.csv");

        Assert.Equal("time (s),'=1+1 (uV)", File.ReadLines(_files.PathOf("out.csv")).First());
    }

    [Fact]
    public void A_range_too_wide_for_sixteen_bits_draws_a_warning()
    {
        using var files = new SampleFiles(["T7"], 250, [[.. Waves.Sine(3, 50, 250, 3), .. Waves.Sine(3, 90_000, 250, 1)]]);

        Assert.Contains("BDF keeps", Assert.Single(Converter.Convert(Recording.Open(files.Edf("eeg.bdf")), files.PathOf("out.edf")).Warnings));
    }

    [Theory]
    [InlineData("eeg.edf", "the recording that is being read")]
    [InlineData("out.xlsx", "must end in .edf")]
    [InlineData("nowhere/out.edf", "its folder does not exist")]
    public void An_output_that_cannot_be_written_is_refused(string name, string cause) =>
        Outcome.OfEdgeWave("convert", _files.Edf(), _files.PathOf(name)).AssertRefused(cause);

    private Recording Convert(string input, string name, params string[] options)
    {
        Assert.Equal(_files.PathOf(name), Outcome.OfEdgeWave(["convert", input, _files.PathOf(name), "--json", .. options]).Json.GetProperty("path").GetString());
        return Recording.Open(_files.PathOf(name));
    }
}
