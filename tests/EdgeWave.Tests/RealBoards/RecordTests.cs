using System.Diagnostics;
using System.Text.Json;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Edf;
using EdgeWave.Tests.Recordings;

namespace EdgeWave.Tests.RealBoards;

public sealed class RecordTests : IDisposable
{
    private static readonly float[][] Microvolts = Waves.Distinct(8, 250, 30);

    private readonly ScratchFolder _scratch = new();

    private string Port => _scratch.PathOf("ttyUSB0");

    private string Output => _scratch.PathOf("night.bdf");

    public void Dispose() => _scratch.Dispose();

    [SkippableFact]
    public void A_cyton_is_recorded_on_its_own_timeline_with_losses_annotated()
    {
        using var cyton = new CytonStandIn(Port, "OpenBCI V3 8-16 channel\nOn Daisy ADS1299 Device ID: 0x3E\n$$$");
        cyton.Send(CytonPackets.Of(Microvolts, Enumerable.Range(0, 800).Where(frame => frame is < 300 or >= 325)));

        JsonElement result = Outcome.OfEdgeWave("record", Output, "--cyton", Port, "--seconds", "3", "--json").Json;

        var recording = Recording.Open(Output);
        Assert.StartsWith("svcb", cyton.Commands);
        Assert.Equal((3, 25), (result.GetProperty("durationSeconds").GetDouble(), result.GetProperty("lostFrames").GetInt32()));
        Assert.Equal("Fp1,Fp2,C3,C4,P7,P8,O1,O2", string.Join(',', recording.Signals.Select(signal => signal.Label)));
        Assert.Equal([(1.2, 0.1)], recording.ReadAnnotations().Select(mark => (mark.Onset, mark.Duration)));
        Waves.AssertClose(Microvolts[7][325..750], recording.Samples()[7][325..], 0.03);
    }

    [SkippableFact]
    public void Mne_opens_a_recording_whose_process_was_killed_and_one_cut_within_a_record()
    {
        using var cyton = new CytonStandIn(Port);
        cyton.Send(CytonPackets.Of(Microvolts, Enumerable.Range(0, 7500)));
        string[] arguments = [Path.Combine(AppContext.BaseDirectory, "edgewave.dll"), "record", Output, "--cyton", Port];
        using (var recorder = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardError = true }))
        {
            bool hasWritten = SpinWait.SpinUntil(() => File.Exists(Output) && new FileInfo(Output).Length > 25_000, TimeSpan.FromMinutes(1));
            recorder.Kill();
            recorder.WaitForExit();
            Assert.True(hasWritten, recorder.StandardError.ReadToEnd());
        }

        File.WriteAllBytes(_scratch.PathOf("cut.bdf"), File.ReadAllBytes(Output)[..^1000]);

        Assert.All(Mne.Read(Output, _scratch.PathOf("cut.bdf")), mne =>
            Waves.AssertClose(Microvolts[2][..500], [.. mne.Samples[2].Take(500).Select(volts => (float)(volts * 1e6))], 0.03));
    }

    [Fact]
    public void More_losses_than_a_record_can_list_are_still_all_covered()
    {
        using (var file = new GrowingBdfFile(Output, ["T7"], 250, 1000))
        {
            Enumerable.Range(0, 260).ToList().ForEach(frame => file.Add(frame % 10 == 9 ? null : [frame]));
            file.Finish();
        }

        IReadOnlyList<Annotation> marks = Recording.Open(Output).ReadAnnotations();

        Assert.Equal((0.036, 0.004), (marks[0].Onset, marks[0].Duration));
        Assert.Equal([(0.316, 0.684), (1.036, 0.964)], marks.TakeLast(2).Select(mark => (mark.Onset, mark.Duration)));
    }

    [Fact]
    public void The_frozen_sample_of_what_record_writes_opens()
    {
        var recording = Recording.Open(Repository.PathOf("tests/samples/bdf/recorded.bdf"));

        Assert.Equal(("BDF+", 1, 8), (recording.Format, recording.DurationSeconds, recording.Signals.Count));
        Assert.Equal([new Annotation(0.4, 0.1, "BAD_ACQ_SKIP")], recording.ReadAnnotations());
        Waves.AssertClose(Microvolts[0][..100], recording.Samples()[0][..100], 0.03);
    }

    [Fact]
    public void An_earlier_recording_is_never_overwritten()
    {
        File.WriteAllText(Output, "last night");

        Outcome.OfEdgeWave("record", Output, "--cyton", Port).AssertRefused("it exists");
        Assert.Equal("last night", File.ReadAllText(Output));
    }

    [SkippableFact]
    public void A_dongle_without_its_board_is_refused()
    {
        using var dongle = new CytonStandIn(Port, "Failure: Communications timeout - Device failed to poll Host$$$");

        Outcome.OfEdgeWave("record", Output, "--cyton", Port).AssertRefused("no Cyton answers");
    }

    [Theory]
    [InlineData("", "name one board")]
    [InlineData("--cyton PORT --ft232h", "name one board")]
    [InlineData("--cyton PORT", "no such serial port")]
    [InlineData("--cyton PORT --seconds 0", "--seconds must be")]
    [InlineData("--cyton PORT --electrodes T7,T8", "the board has 8")]
    [InlineData("--cyton PORT --electrodes T7,T8,nose,-,-,-,-,-", "'nose' is not an electrode")]
    [InlineData("--pieeg --pins 1,2,3", "a PiEEG has none to choose")]
    [InlineData("--pieeg --electrodes F7-T7,-,-,-,-,-,-,-", "'F7-T7' cannot be one")]
    [InlineData("--spi 99", "there is no /dev/spidev99.0")]
    [InlineData("--spi 99 --pins 1,2,2", "three different GPIO numbers")]
    public void A_board_that_cannot_be_had_is_refused_and_leaves_no_file(string options, string cause)
    {
        Outcome.OfEdgeWave(["record", Output, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word == "PORT" ? Port : word)]).AssertRefused(cause);

        Assert.False(File.Exists(Output));
    }
}
