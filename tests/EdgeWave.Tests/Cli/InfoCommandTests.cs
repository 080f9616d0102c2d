using System.Text.Json;
using EdgeWave.Tests.Recordings;
using EdgeWave.Tests.Recordings.Edf;

namespace EdgeWave.Tests.Cli;

public sealed class InfoCommandTests : IDisposable
{
    private readonly SampleFiles _files = new(["EEG T3-REF", "ECG"], 200, [Waves.Sine(5, 40, 200, 3, offset: 10), Waves.Sine(1, 900, 200, 3)]);

    public void Dispose() => _files.Dispose();

    [Fact]
    public void Json_gives_the_duration_and_each_signals_rate_and_range()
    {
        JsonElement info = Outcome.OfEdgeWave("info", _files.Edf(), "--json").Json;

        JsonElement first = info.GetProperty("channels")[0];
        Assert.Equal((3, 2), (info.GetProperty("durationSeconds").GetDouble(), info.GetProperty("channels").GetArrayLength()));
        Assert.Equal(("EEG T3-REF", 200), (first.GetProperty("label").GetString(), first.GetProperty("sampleRate").GetDouble()));
        Assert.Equal(-30, first.GetProperty("minMicrovolts").GetDouble(), 0.03);
        Assert.Equal(50, first.GetProperty("maxMicrovolts").GetDouble(), 0.03);
        Assert.Equal("T7", info.GetProperty("montage")[0].GetString());
    }

    [Fact]
    public void The_patient_is_shown_only_when_asked_for()
    {
        string path = _files.Edf().WithField(8, "X F X Private_Name", 80);

        Assert.All([Outcome.OfEdgeWave("info", path), Outcome.OfEdgeWave("info", path, "--json")], outcome =>
        {
            Assert.Contains("EDF", outcome.Out);
            Assert.DoesNotContain("Private", outcome.Out + outcome.Error);
        });
        Assert.Contains("Private_Name", Outcome.OfEdgeWave("info", path, "--show-patient").Out);
    }

    [Theory]
    [InlineData("Dear doctor,\nhere are the 2 recordings.\n", "not an EEG recording: it is text")]
    [InlineData("onset\tduration\n1\t2\n", "it is a list of events")]
    [InlineData("PK\u0003\u0004\u0014\0\u0006\0\u0008\u0001\u0002", "ZIP archive")]
    [InlineData("time,Fp1\n", "not an EEG recording")]
    public void A_file_that_is_not_eeg_is_named_for_what_it_is(string content, string cause) =>
        Outcome.OfEdgeWave("info", _files.Text(content, "file.edf")).AssertRefused(cause);

    [Theory]
    [InlineData("missing.edf", "no such file")]
    [InlineData("", "it is a folder")]
    public void A_path_that_is_no_file_is_refused(string name, string cause) => Outcome.OfEdgeWave("info", _files.PathOf(name)).AssertRefused(cause);

    [Theory]
    [InlineData("--rate", "0")]
    [InlineData("--rate", "NaN")]
    [InlineData("--units", "furlongs")]
    [InlineData("--mains", "55")]
    [InlineData("--channels", "O1")]
    public void A_bad_option_is_refused_by_name(string option, string value) => Outcome.OfEdgeWave("info", _files.Edf(), option, value).AssertRefused(option);
}
