using System.Diagnostics;
using EdgeWave.Core.Head;
using EdgeWave.Device;
using EdgeWave.RealBoards;
using EdgeWave.Sim.Synthetic;

namespace EdgeWave.Tests.RealBoards;

public sealed class LiveBoardTests : IDisposable
{
    private const int Rate = 250;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);
    private static readonly float[][] Demo = SyntheticEeg.Demo().ReadAll();

    private readonly ScratchFolder _scratch = new();
    private readonly List<string> _notices = [];

    private string Port => _scratch.PathOf("ttyUSB0");

    public void Dispose() => _scratch.Dispose();

    [SkippableFact]
    public void A_seizure_from_a_cyton_alarms_through_junk_and_dropped_packets_which_are_counted()
    {
        int frames = (int)(SyntheticEeg.DemoOnsetSeconds + 40) * Rate;
        int[] sent = [.. Enumerable.Range(0, frames).Where(frame => frame % 5000 is < 2500 or >= 2503)];
        using var cyton = new CytonStandIn(Port);
        cyton.Send([.. sent.SelectMany(frame => CytonPackets.Of(Demo, frame).Concat(frame == 7777 ? [0xA0, 0xC0, 0x55] : []))]);
        using LiveBoard live = Connect([.. Enumerable.Range(0, 8).Select(Montage.Wearable().Label)]);
        var alarms = new List<double>();
        live.Board.StateChanged += (state, _) => alarms.AddRange(state == DeviceState.Alarm ? [live.Board.Seconds] : []);

        RunUntil(live, () => live.ReceivedFrames >= sent.Length - (4 * Rate));

        Assert.InRange(Assert.Single(alarms), SyntheticEeg.DemoOnsetSeconds, SyntheticEeg.DemoOnsetSeconds + 30);
        Assert.Equal(frames - sent.Length + 1, live.LostFrames);
        Assert.Contains("3 frames lost", _notices[0]);
    }

    [SkippableFact]
    public void Unplugging_shows_a_fault_which_clears_when_the_board_is_back()
    {
        using var cyton = new CytonStandIn(Port);
        cyton.Send(CytonPackets.Of(Demo, Enumerable.Range(0, 10 * Rate)));
        using LiveBoard live = Connect();
        RunUntil(live, () => live.Board.Seconds > 9);
        Assert.Equal(DeviceState.WarmingUp, live.Board.State);

        cyton.Dispose();
        RunUntil(live, () => live.Board.State == DeviceState.Fault);

        using var pluggedBackIn = new CytonStandIn(Port);
        pluggedBackIn.Send(CytonPackets.Of(Demo, Enumerable.Range(0, 40 * Rate)));
        RunUntil(live, () => live.Board.State != DeviceState.Fault);
        Assert.Collection(_notices.Take(2), first => Assert.Contains("trying to connect again", first), second => Assert.Contains("connected again", second));
        Assert.InRange(live.LostFrames, Rate / 2, long.MaxValue);
    }

    [SkippableFact]
    public void A_board_that_falls_silent_behind_its_dongle_shows_a_fault()
    {
        using var cyton = new CytonStandIn(Port);
        cyton.Send(CytonPackets.Of(Demo, Enumerable.Range(0, 5 * Rate)));
        using LiveBoard live = Connect();

        RunUntil(live, () => live.Board.State == DeviceState.Fault);

        Assert.Contains("no packet arrives", _notices[0]);
        Assert.InRange(live.Board.Seconds, 5, double.MaxValue);
    }

    [SkippableFact]
    public void A_railed_input_is_lead_off_in_every_channel_made_from_it()
    {
        float[][] microvolts = [.. Demo.Select((input, index) => index == 1 ? [.. Enumerable.Repeat(187_499f, input.Length)] : input)];
        using var cyton = new CytonStandIn(Port);
        cyton.Send(CytonPackets.Of(microvolts, Enumerable.Range(0, 20 * Rate)));
        using LiveBoard live = Connect(["Fp1", "F7", "T7", "-", "-", "-", "-", "-"]);

        RunUntil(live, () => live.Board.State == DeviceState.Fault);

        Assert.Equal(FaultCause.LeadOff, live.Board.Cause);
        Assert.Contains("2 (F7) at the rail; check their electrodes", _notices[0]);
    }

    [SkippableFact]
    public void A_cyton_with_two_inputs_wired_arms_on_those_and_says_when_another_comes_alive()
    {
        float[][] microvolts = [.. Demo.Select((input, index) => input.Select((value, frame) => index < 2 || (index == 2 && frame > 10 * Rate) ? value : index < 6 ? -187_499f : 0).ToArray())];
        using var cyton = new CytonStandIn(Port);
        cyton.Send(CytonPackets.Of(microvolts, Enumerable.Range(0, 45 * Rate)));
        using LiveBoard live = Connect();

        RunUntil(live, () => live.Board.State is DeviceState.Ok or DeviceState.Fault);

        Assert.Equal(DeviceState.Ok, live.Board.State);
        Assert.EndsWith("3 (C3), 4 (C4), 5 (P7), 6 (P8) at the rail; 7 (O1), 8 (O2) flat; channels are chosen from the live ones: Fp1, Fp2", _notices[0]);
        Assert.Contains("now live, but not watched: 3 (C3)", _notices[1]);
    }

    [SkippableFact]
    public async Task The_live_command_reports_an_unplugged_cyton_as_a_fault()
    {
        Needs.That(File.Exists(Repository.PathOf("caregiver/dist/offline.js")), "needs the caregiver's page, which a build with Node.js makes");
        using var cyton = new CytonStandIn(Port);
        cyton.Send(CytonPackets.Of(Demo, Enumerable.Range(0, 60 * Rate)));
        string[] arguments = [Path.Combine(AppContext.BaseDirectory, "edgewave.dll"), "live", "--cyton", Port, "--port", "0"];
        using var live = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        try
        {
            await LineWith("warming-up", live.StandardOutput);
            cyton.Dispose();
            await LineWith("trying to connect again", live.StandardError);
            await LineWith("fault", live.StandardOutput);
        }
        finally
        {
            live.Kill();
        }
    }

    private static async Task LineWith(string text, StreamReader output)
    {
        string line;
        do
        {
            line = await output.ReadLineAsync().WaitAsync(Patience);
            Assert.True(line is not null, $"the output ended without '{text}'");
        }
        while (!line.Contains(text));
    }

    private static void RunUntil(LiveBoard live, Func<bool> isDone)
    {
        for (var waited = Stopwatch.StartNew(); !isDone(); live.Advance())
        {
            Assert.True(waited.Elapsed < Patience, $"still {live.Board.State} ({live.Board.Cause}) at {live.Board.Seconds} s");
        }
    }

    private LiveBoard Connect(string[] electrodes = null) => new(RealBoard.Cyton(Port, electrodes), models: [], _notices.Add);
}
