using System.Text.Json;
using EdgeWave.Core.Head;
using EdgeWave.Tests.Core.SpikeWave;
using EdgeWave.Training.SpikeWave;

namespace EdgeWave.Tests.Cli;

public sealed class SpikeWaveCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private static float[][] ShortThenLong => Traces.Noise(8, 60)
        .With(new SyntheticDischarge { Seconds = 5 }.Render(), 4)
        .With(new SyntheticDischarge { Seconds = 16 }.Render(), 20);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_discharge_is_listed_and_counted_and_only_the_long_one_alarms()
    {
        JsonElement result = Outcome.OfEdgeWave("spike-wave", Write(ShortThenLong), "--json").Json;
        JsonElement[] discharges = [.. result.GetProperty("discharges").EnumerateArray()];
        Assert.Equal(2, discharges.Length);
        Assert.Equal(120, result.GetProperty("perHour").GetDouble(), 3.0);
        Assert.Equal(4, discharges[0].GetProperty("onset").GetDouble(), 1.5);
        Assert.Equal(JsonValueKind.Null, discharges[0].GetProperty("alarmAt").ValueKind);
        Assert.Equal(16, discharges[1].GetProperty("duration").GetDouble(), 2.0);
        Assert.InRange(discharges[1].GetProperty("alarmAt").GetDouble(), 29, 33);
        Assert.Equal(Enumerable.Range(0, 8).Select(Montage.Wearable().Label), discharges[1].GetProperty("channels").Deserialize<string[]>());
    }

    [Fact]
    public void Replay_gives_the_long_discharges_alarm_the_kind_spike_wave()
    {
        JsonElement events = Outcome.OfEdgeWave("replay", Write(ShortThenLong), "--json").Json.GetProperty("events");
        JsonElement alarm = Assert.Single(events.EnumerateArray(), found => found.GetProperty("alarmAt").ValueKind != JsonValueKind.Null);
        Assert.Equal("spike-wave", alarm.GetProperty("kind").GetString());
    }

    [Fact]
    public void A_person_is_told_the_count_and_the_rate() =>
        Assert.Matches(@"2 discharges, 2\d s in all, in 0:0.:.. of EEG: 12\d", Outcome.OfEdgeWave("spike-wave", Write(ShortThenLong)).Out);

    [Fact]
    public void A_dead_recording_is_not_passed_off_as_a_quiet_one() =>
        Assert.Contains("too few channels were good", Outcome.OfEdgeWave("spike-wave", Write([.. Enumerable.Repeat(new float[30 * Traces.Rate], 8)])).Error);

    [Theory]
    [InlineData("damaged")]
    [InlineData("truncated")]
    [InlineData("newer")]
    public void A_bad_model_is_refused_with_the_cause(string cause)
    {
        byte[] sound = File.ReadAllBytes(Repository.PathOf("tests/samples/spike-wave-model/v1.ewm"));
        string model = _folder.PathOf("model.ewm");
        File.WriteAllBytes(model, cause switch
        {
            "damaged" => [.. sound[..^1], (byte)~sound[^1]],
            "truncated" => sound[..500],
            _ => [.. sound[..4], 2, .. sound[5..]],
        });
        Outcome.OfEdgeWave("spike-wave", Write(Traces.Noise(8, 3)), "--model", model).AssertRefused(cause);
    }

    [SkippableFact]
    public void The_real_discharge_is_found_in_its_own_short_file()
    {
        JsonElement result = Outcome.OfEdgeWave("spike-wave", Needs.Shared("eeg/absence/discharge.edf"), "--json").Json;
        Assert.InRange(Assert.Single(result.GetProperty("discharges").EnumerateArray()).GetProperty("onset").GetDouble(), 0, 1.5);
    }

    private string Write(float[][] microvolts)
    {
        string path = _folder.PathOf("eeg.edf");
        WearableEdf.Write(path, microvolts);
        return path;
    }
}
