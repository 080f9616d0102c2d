using EdgeWave.Ads1299;
using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Device.Protocol;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim;
using EdgeWave.Sim.Chip;
using EdgeWave.Sim.Faults;
using EdgeWave.Sim.Replay;
using EdgeWave.Sim.Synthetic;
using EdgeWave.Tests.Device;

namespace EdgeWave.Tests.Sim.Replay;

/// <summary>Both wirings from the skin on: wires, lead-off currents, the chip, and the device.</summary>
public class WiringTests
{
    [Theory]
    [InlineData(Wiring.Bipolar, "Fp1", 0x01, 0)]
    [InlineData(Wiring.Bipolar, "F7", 0, 0x01)]
    [InlineData(Wiring.Bipolar, "T7", 0x04, 0)]
    [InlineData(Wiring.Bipolar, "P7", 0, 0x04)]
    [InlineData(Wiring.Bipolar, "C3", 0x08, 0)]
    [InlineData(Wiring.Bipolar, "P3", 0, 0x08)]
    [InlineData(Wiring.Bipolar, "Fp2", 0x10, 0)]
    [InlineData(Wiring.Bipolar, "F8", 0, 0x10)]
    [InlineData(Wiring.Bipolar, "T8", 0x40, 0)]
    [InlineData(Wiring.Bipolar, "P8", 0, 0x40)]
    [InlineData(Wiring.Bipolar, "C4", 0x80, 0)]
    [InlineData(Wiring.Bipolar, "P4", 0, 0x80)]
    [InlineData(Wiring.Referential, "F7", 0x01, 0)]
    [InlineData(Wiring.Referential, "T7", 0x02, 0)]
    [InlineData(Wiring.Referential, "C3", 0x04, 0)]
    [InlineData(Wiring.Referential, "P3", 0x08, 0)]
    [InlineData(Wiring.Referential, "F8", 0x10, 0)]
    [InlineData(Wiring.Referential, "T8", 0x20, 0)]
    [InlineData(Wiring.Referential, "C4", 0x40, 0)]
    [InlineData(Wiring.Referential, "P4", 0x80, 0)]
    public void An_electrode_that_is_off_is_named_and_costs_only_its_own_channels(Wiring wiring, string electrode, int positive, int negative)
    {
        using ReplaySession session = Start(wiring, $"lead-off@40.9+30:{electrode}");
        var phone = new KeyedPhone(session.Board);
        var montage = Montage.Of(wiring);

        session.RunUntil(50);
        Assert.Equal([0x0D, (byte)wiring, (byte)positive, (byte)negative], phone.Last(MessageType.Inputs));
        Assert.All(Enumerable.Range(0, montage.Count), channel =>
            Assert.Equal(montage.Label(channel).Split('-').Contains(electrode), ((phone.Status.Contact >> (4 * channel)) & 0xF) != 0));

        ReplayResult result = session.Finish();
        Assert.Equal([0x0D, (byte)wiring, 0, 0], phone.Last(MessageType.Inputs));
        Assert.Empty(result.Events);
        Assert.DoesNotContain(result.States, change => change.State == "fault");
    }

    [Theory]
    [InlineData(Wiring.Bipolar, "bias", "mains")]
    [InlineData(Wiring.Referential, "bias", "lead-off")]
    [InlineData(Wiring.Referential, "reference", "lead-off")]
    public void With_the_bias_or_the_reference_off_the_device_is_blind_with_a_fault_and_then_recovers(Wiring wiring, string electrode, string cause)
    {
        using ReplaySession session = Start(wiring, $"lead-off@40.3+30:{electrode}");

        ReplayResult result = session.Finish();

        Assert.InRange(result.States.First(change => change.State == "fault").At, 40, 50);
        Assert.Equal(("fault", cause), result.States.Where(change => change.At < 70).Select(change => (change.State, change.Cause)).Last());
        Assert.Equal("ok", result.States[^1].State);
        Assert.Empty(result.Events);
    }

    [Fact]
    public void The_reference_is_told_from_the_electrodes()
    {
        using ReplaySession session = Start(Wiring.Referential, "lead-off@40:reference,T7");
        var phone = new KeyedPhone(session.Board);

        session.RunUntil(50);

        Assert.Equal(Device.Link.WiringCommandTests.Vectors[0], phone.Last(MessageType.Inputs));
    }

    [SkippableTheory]
    [InlineData(Wiring.Bipolar)]
    [InlineData(Wiring.Referential)]
    public void On_real_EEG_no_electrode_raises_an_alarm_by_coming_off_and_on_again_and_again(Wiring wiring)
    {
        var frames = FrameSource.Open(Needs.Shared("eeg/michigan/temporal.edf"), Profile.Wearable, new OpenOptions { Wiring = wiring });
        IEegSource eeg = EegSource.Of(frames.Montage, [.. frames.ReadAll().Select(channel => channel[..(250 * 200)])]);
        string[] electrodes = [.. frames.Labels.SelectMany(label => label.Split('-')).Distinct(), "bias", wiring == Wiring.Referential ? "reference" : "bias"];

        Assert.All(electrodes.Distinct(), electrode =>
        {
            var random = new Random(1);
            Fault[] faults = [.. Enumerable.Range(0, 20).Select(i => new Fault(FaultKind.LeadOff, 40 + (7.3 * i), 0.01 * Math.Pow(500, random.NextDouble()), electrode))];
            Assert.Empty(Replayer.Run(eeg, new ReplayOptions(frames.SettingsFor(Profile.Wearable)) { Faults = faults }).AlarmTimes);
        });
    }

    [Theory]
    [InlineData(Wiring.Bipolar, "910100120207030a")]
    [InlineData(Wiring.Referential, "910100020207030a")]
    public void The_wrong_wiring_in_the_settings_is_a_fault(Wiring wiring, string command)
    {
        using ReplaySession session = Start(wiring, "link-loss@119");
        var phone = new KeyedPhone(session.Board);

        phone.Tell(Convert.FromHexString(command));
        ReplayResult result = session.Finish();

        Assert.DoesNotContain(result.States, change => change.State is "ok" or "alarm");
        Assert.Contains(result.States, change => change.Cause is "lead-off" or "saturation" or "flat");
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0x22, 0x100)]
    public void A_shared_electrode_falls_off_unseen_unless_one_of_its_currents_is_reversed(int reversed, int seen)
    {
        var (clock, harness) = (new VirtualClock(), new Harness(Montage.Wearable(), Wiring.Bipolar));
        var electrodes = new FaultyElectrodes(new WiredBoard(), harness, 0, 0) { Loose = [harness.LeadOf("F7").Value] };
        Ads1299Driver driver = new Ads1299Emulator(clock, electrodes).CreateDriver();
        driver.Start(new Ads1299Settings { ReversedLeadOffChannels = reversed });

        clock.Advance(VirtualClock.NanosecondsPerSecond);
        driver.Read();

        Assert.Equal(seen, driver.LeadOffInputs);
    }

    [Fact]
    public void Derived_channels_are_those_of_pairs_whatever_the_reference_picks_up()
    {
        var montage = Montage.Of(Wiring.Referential);
        var (paired, derived) = (Detector(Wiring.Bipolar), Detector(Wiring.Referential));
        var random = new Random(1);
        for (int frame = 0; frame < 750; frame++)
        {
            int common = random.Next(-5_000_000, 5_000_000);
            int[] v = [.. Enumerable.Range(0, 8).Select(_ => common + random.Next(-9000, 9000))];
            paired.Push([v[0] - v[1], v[0] - v[2], v[2] - v[3], v[4] - v[5], v[4] - v[6], v[6] - v[7]], 0, 0);
            derived.Push(v, 0, 0);
        }

        Assert.Equal(paired.Signal.Channels, derived.Signal.Channels);
        Assert.Equal(6, derived.Quality.GoodCount);

        // T7 lies at its rail, and so near F7 that their difference is small.
        for (int frame = 0; frame < 250; frame++)
        {
            derived.Push([.. Enumerable.Range(0, 8).Select(input => input == 1 ? 8_388_607 : 8_000_000 + random.Next(9000))], 0, 0);
        }

        Assert.Equal((EdgeWave.Core.Quality.ChannelQuality.Saturated, 5), (derived.Quality.Of(0), derived.Quality.GoodCount));

        SeizureDetector Detector(Wiring wiring) => new(new DetectorSettings(Profile.Wearable, montage) { Wiring = wiring });
    }

    [Fact]
    public void A_channel_may_end_at_the_reference()
    {
        var montage = new Montage([2, 7], [7, Electrodes.None]);
        var (paired, derived) = (new SeizureDetector(new DetectorSettings(Profile.Wearable, montage)), new SeizureDetector(new DetectorSettings(Profile.Wearable, montage) { Wiring = Wiring.Referential }));
        for (int frame = 0; frame < 500; frame++)
        {
            (int first, int second) = (frame % 37 * 100, frame % 23 * 300);
            paired.Push([first - second, second], 0, 0);
            derived.Push([first, second], 0, 0);
        }

        Assert.Equal(paired.Signal.Channels, derived.Signal.Channels);
        Assert.Contains(derived.Signal.Channels[1], sample => sample > 1000);
    }

    [SkippableTheory]
    [InlineData("--wiring referential --channels Fp1-F7,T7-P7,C3-P3,Fp2-F8,T8-P8", "leaves out T8-P8")]
    [InlineData("--wiring referential --profile paper", "does not go with --profile paper")]
    [InlineData("--wiring monopolar", "bipolar or referential")]
    [InlineData("--fault lead-off@60:reference", "only --wiring referential has")]
    public void What_cannot_be_wired_is_bad_input(string options, string cause) =>
        Outcome.OfEdgeWave(["replay", Needs.Shared("eeg/michigan/temporal.edf"), .. options.Split(' ')]).AssertRefused(cause);

    private static ReplaySession Start(Wiring wiring, string fault)
    {
        var montage = Montage.Of(wiring);
        var session = new ReplaySession(
            new SyntheticEeg(montage, 120, 1), new ReplayOptions(new DetectorSettings(Profile.Wearable, montage) { Wiring = wiring }) { Faults = [Fault.Parse(fault)] });
        session.RunUntil(1);
        return session;
    }
}
