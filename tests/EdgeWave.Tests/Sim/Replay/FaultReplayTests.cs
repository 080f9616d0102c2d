using EdgeWave.Core;
using EdgeWave.Sim.Faults;
using EdgeWave.Sim.Replay;
using EdgeWave.Sim.Synthetic;

namespace EdgeWave.Tests.Sim.Replay;

public class FaultReplayTests
{
    private const int Onset = SyntheticEeg.DemoOnsetSeconds;

    private static readonly SyntheticEeg Demo = SyntheticEeg.Demo();
    private static readonly IEegSource Eeg = EegSource.Of(Demo.Montage, Demo.ReadAll());
    private static readonly ReplayOptions Wearable = new(new DetectorSettings(Profile.Wearable, Demo.Montage));
    private static readonly Lazy<ReplayEvent> Unharmed = new(() => Assert.Single(Replayer.Run(Eeg, Wearable).Events));

    [Theory]
    [InlineData("lead-off", "lead-off")]
    [InlineData("flat", "flat")]
    [InlineData("saturation", "saturation")]
    [InlineData("mains", "mains")]
    [InlineData("dropped-frames", "dropped-frames")]
    [InlineData("chip-reset", "chip")]
    [InlineData("link-loss", "link-loss")]
    [InlineData("low-battery", "low-battery")]
    [InlineData("power-loss", "power-loss")]
    public void A_fault_shows_with_its_cause_and_clears_and_a_later_seizure_keeps_its_time(string kind, string cause)
    {
        ReplayResult result = Run($"{kind}@60.3+60");

        StateChange fault = result.States.First(change => change.State == "fault");
        Assert.Equal(cause, fault.Cause);
        Assert.InRange(fault.At, 60.3, kind == "low-battery" ? 110 : 70);
        Assert.DoesNotContain(result.States, change => change.State != "fault" && change.At > fault.At && change.At < 120.3);
        Assert.Equal(("ok", null), result.States.Where(change => change.At < Onset).Select(change => (change.State, change.Cause)).Last());
        ReplayEvent seizure = Assert.Single(result.Events);
        Assert.Equal(Unharmed.Value.Onset, seizure.Onset, tolerance: 3);
        Assert.Equal(Unharmed.Value.AlarmAt.Value, seizure.AlarmAt.Value, tolerance: 3);
    }

    [Fact]
    public void One_loose_electrode_is_no_fault_and_the_seizure_is_still_found()
    {
        ReplayResult result = Run("lead-off@60:C4");

        Assert.DoesNotContain(result.States, change => change.State == "fault");
        Assert.InRange(Assert.Single(result.AlarmTimes), Onset, Onset + 30);
    }

    [Fact]
    public void Overlapping_faults_last_until_the_later_one_ends()
    {
        ReplayResult result = Run("lead-off@40+30", "lead-off@50+5");

        Assert.InRange(result.States.First(change => change.At > 41 && change.State != "fault").At, 70, 76);
    }

    [Fact]
    public void With_the_link_lost_the_buzzer_sounds_on_time_and_the_phone_is_told_on_its_return()
    {
        ReplayEvent seizure = Assert.Single(Run("link-loss@190+80").Events);

        Assert.Equal(Unharmed.Value.AlarmAt.Value, seizure.AlarmAt.Value, tolerance: 0.2);
        Assert.InRange(seizure.DeliveredAt.Value, 270, 273);
        Assert.InRange(Unharmed.Value.DeliveredAt.Value - Unharmed.Value.AlarmAt.Value, 0, 1);
    }

    [Fact]
    public void A_seizure_that_a_power_loss_interrupts_is_kept_as_cut_short()
    {
        ReplayEvent seizure = Assert.Single(Run("power-loss@235+100").Events);

        Assert.True(seizure.IsCutShort);
        Assert.InRange(seizure.End, 230, 235);
    }

    [Fact]
    public void A_mostly_blind_replay_says_so()
    {
        ReplayResult result = Run("lead-off@100");

        Assert.Empty(result.Events);
        Assert.InRange(result.BlindSeconds, 198, 201);
        Assert.Contains("blind", Assert.Single(result.Caveats));
    }

    [Fact]
    public void A_fault_can_be_injected_into_a_running_session()
    {
        using var session = new ReplaySession(Eeg, Wearable);
        session.RunUntil(10);
        session.Inject(new Fault(FaultKind.ChipReset, session.Seconds));
        ReplayResult result = session.Finish();

        Assert.InRange(result.States.First(change => change.Cause == "chip").At, 10, 11);
        Assert.Single(result.AlarmTimes);
        Assert.Empty(session.Board.Chip.Violations);
    }

    private static ReplayResult Run(params string[] faults) => Replayer.Run(Eeg, Wearable with { Faults = [.. faults.Select(Fault.Parse)] });
}
