using System.Text.Json;
using EdgeWave.Tests.Training.Personal;

namespace EdgeWave.Tests.Cli;

public sealed class PersonalCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = PlantedWearer.Folder(2);

    private string Model => _folder.PathOf("model.ewm");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Train_personal_reports_held_out_figures_beside_chance_and_its_model_raises_the_alarm_in_replay()
    {
        JsonElement report = Train("personal", "--json").Json;
        Assert.True(report.GetProperty("betterThanChance").GetBoolean());
        Assert.Equal(0.5, report.GetProperty("chance").GetProperty("auc").GetDouble());
        Assert.Equal(2, report.GetProperty("alarms").GetProperty("found").GetInt32());

        float[][] unseen = [.. PlantedWearer.Recording(9).Select(channel => channel[((PlantedWearer.OnsetSecond - 40) * PlantedWearer.Rate)..])];
        JsonElement replay = Outcome.OfEdgeWave("replay", PlantedWearer.Write(_folder, "unseen", unseen), "--model", Model, "--json").Json;
        Assert.InRange(Assert.Single(replay.GetProperty("events").EnumerateArray()).GetProperty("alarmAt").GetDouble(), 40, 52);
    }

    [Fact]
    public void Train_preictal_says_that_it_is_experimental_and_that_two_seizures_are_few()
    {
        Outcome outcome = Train("preictal", ["--segment", "5", .. PlantedWearer.SpanArguments]);
        Assert.Contains("Rejected as artefacts: missing 0 s, flat 0 s", outcome.Out);
        Assert.Contains("experimental, and never raises an alarm", outcome.Out);
        Assert.Contains("too few to tell a preictal state", outcome.Error);
    }

    [Fact]
    public void A_model_of_the_paper_profile_is_for_another_rate_than_the_devices()
    {
        JsonElement report = Train("preictal", ["--profile", "paper", "--waveforms", "4", "--length", "60", "--segment", "5", "--json", .. PlantedWearer.SpanArguments]).Json;
        Assert.Equal(250, report.GetProperty("data").GetProperty("rateHz").GetInt32());
        Outcome.OfEdgeWave("replay", _folder.PathOf("wearer_1.edf"), "--model", Model).AssertRefused("rate");
    }

    [Fact]
    public void Recordings_that_cannot_be_used_are_named_and_left_out_and_one_seizure_is_too_few()
    {
        File.WriteAllText(_folder.PathOf("wearer_2.edf"), "not a recording");
        PlantedWearer.Write(_folder, "wearer_3", [.. PlantedWearer.Recording(3)[..2].Select(channel => channel[..^PlantedWearer.Rate])]);
        Outcome outcome = Train("personal");
        outcome.AssertRefused("too few data: it takes 2 or more seizures");
        Assert.Matches("left out .*wearer_2.edf", outcome.Error);
        Assert.Matches("left out .*wearer_3.edf: its channels differ", outcome.Error);
        Assert.False(File.Exists(Model));
    }

    [Theory]
    [InlineData("preictal", "0 min of interictal EEG")]
    [InlineData("preictal --preictal-from 3", "--preictal-from must be more than --preictal-to")]
    [InlineData("personal --spike NaN", "--spike must be from 0")]
    [InlineData("personal --waveforms 128", "no such codebook fits the device's budget")]
    public void Bad_input_is_refused_with_its_cause(string arguments, string cause) => Train(arguments.Split(' ')[0], arguments.Split(' ')[1..]).AssertRefused(cause);

    [Fact]
    public void A_model_is_never_written_over_a_recording() =>
        Outcome.OfEdgeWave("train", "personal", _folder.Root, "--out", _folder.PathOf("wearer_1.edf")).AssertRefused("it is one of the files to learn from");

    [Fact]
    public void Waveforms_writes_one_page_with_the_planted_band_and_keeps_names_as_text()
    {
        PlantedWearer.Write(_folder, "wearer_3&lt", PlantedWearer.Recording(3));
        string path = _folder.PathOf("waveforms.html");
        JsonElement search = Outcome.OfEdgeWave(["waveforms", _folder.Root, "--report", path, "--waveforms", "3", "--json", .. PlantedWearer.SpanArguments]).Json;
        double[] chiSquared = [.. search.GetProperty("waveforms").EnumerateArray().Select(waveform => waveform.GetProperty("chiSquared").GetDouble())];
        Assert.Equal("preictal", search.GetProperty("data").GetProperty("target").GetString());
        Assert.Equal("alpha", search.GetProperty("band").GetProperty("name").GetString());
        Assert.Equal(chiSquared.OrderDescending(), chiSquared);
        Assert.InRange(chiSquared[0], 20, 200);

        string page = File.ReadAllText(path);
        Assert.Contains("preictal filter. Strongest in T8-P8", page);
        Assert.Equal(3 * 2 * 10, page.Split("wearer_3&amp;lt, ").Length - 1);
        Assert.DoesNotContain("://", page);
    }

    private Outcome Train(string kind, params string[] more) => Outcome.OfEdgeWave(["train", kind, _folder.Root, "--out", Model, .. more]);
}
