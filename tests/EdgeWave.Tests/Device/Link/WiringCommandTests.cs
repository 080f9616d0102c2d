using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Device;
using EdgeWave.Device.Protocol;
using EdgeWave.Device.Storage;
using EdgeWave.Sim.Board;

namespace EdgeWave.Tests.Device.Link;

/// <summary>What a builder sets from the page: the wiring, and the battery's calibration.</summary>
public class WiringCommandTests
{
    private static readonly byte[] SetReferential = Vectors[2];
    private static readonly byte[] Calibrate = Vectors[3];

    private readonly VirtualBoard _board = new WiredBoard().Board;

    /// <summary>Inputs that are off, a battery, a wiring and a calibration.</summary>
    public static byte[][] Vectors => SignalStreamTests.VectorsIn("vectors-wiring.json");

    [Fact]
    public void The_wiring_outlasts_a_change_of_other_settings_and_of_the_battery()
    {
        var phone = new KeyedPhone(_board);
        phone.Tell(SetReferential);
        _board.Run(2);
        Assert.Equal([0x0D, 1, 0, 0], phone.Last(MessageType.Inputs));
        Assert.Equal(ResultCode.Ok, phone.Tell(CommandBytes.SetSettings(1, 60, Sensitivity.High, 10)));

        _board.PowerOff();
        _board.PowerOn();
        _board.Run(30);

        DetectorSettings settings = _board.Device.Detector.Settings;
        Assert.Equal((Wiring.Referential, 8, "F7-C3", DeviceState.Ok), (settings.Wiring, settings.InputCount, settings.Montage.Label(1), _board.State));
    }

    [Theory]
    [InlineData("910100210207", ResultCode.OutOfRange)]
    [InlineData("91010010", ResultCode.OutOfRange)]
    [InlineData("9101001500010203040507080e0f", ResultCode.OutOfRange)]
    [InlineData("910100120207", ResultCode.Malformed)]
    [InlineData("9201006d01", ResultCode.OutOfRange)]
    [InlineData("920100ffff", ResultCode.OutOfRange)]
    [InlineData("920100e40c", ResultCode.OutOfRange)]
    public void What_makes_no_sense_is_refused_and_changes_nothing(string command, ResultCode code)
    {
        _board.BatteryMillivolts = 4000;
        var phone = new KeyedPhone(_board);

        Assert.Equal(code, phone.Tell(Convert.FromHexString(command)));

        phone.Tell(CommandBytes.Hello());
        Assert.Equal([0x0D, 0, 0, 0, 0x0E, 0xA0, 0x0F, 0], [.. phone.Last(MessageType.Inputs), .. phone.Last(MessageType.Battery)]);
    }

    [Fact]
    public void A_montage_of_twelve_electrodes_is_refused_in_the_referential_wiring()
    {
        var phone = new KeyedPhone(_board);
        phone.Tell(SetReferential);
        _board.Run(2);

        Assert.Equal(ResultCode.OutOfRange, phone.Tell(CommandBytes.SetMontage(1, Montage.Wearable())));
    }

    [Fact]
    public void A_reading_that_is_too_high_hides_an_empty_cell_until_it_is_calibrated_which_lasts_and_can_be_undone()
    {
        _board.BatteryMillivolts = 3950;
        var phone = new KeyedPhone(_board);
        Assert.Equal(ResultCode.Ok, phone.Tell(Calibrate));
        Assert.Equal(Vectors[1], phone.Last(MessageType.Battery));

        _board.PowerOff();
        _board.BatteryMillivolts = 3800;
        phone = new KeyedPhone(_board);
        _board.Run(60);
        Assert.Equal(FaultCause.LowBattery, _board.Cause);

        Assert.Equal(ResultCode.Ok, phone.Tell([0x92, 1, 0, 0, 0]));
        _board.Run(10);
        Assert.Equal((FaultCause.None, 55), (_board.Cause, phone.Status.BatteryPercent));
    }

    [Fact]
    public void A_client_with_only_the_passkey_cannot_do_either()
    {
        var phone = new Phone(_board);

        Assert.All([SetReferential, Calibrate], command => Assert.Equal(ResultCode.UnknownCommand, phone.Tell(command)));
    }

    [Theory]
    [InlineData("v1", "0D000000", "0E6E0F00", "07010207")]
    [InlineData("v2", "0D010000", "0E420E01", "070602070209090E0308030A0A0F")]
    public void Frozen_settings_open_with_their_wiring_and_calibration(string version, string inputs, string battery, string montage)
    {
        var flash = new VirtualFlash();
        foreach (string path in Directory.GetFiles(Repository.PathOf($"tests/samples/device-flash/{version}"), "settings*"))
        {
            flash.Files[Path.GetFileName(path)] = [.. File.ReadAllBytes(path)];
        }

        // The second start reads what the first one wrote.
        VirtualBoard board = new WiredBoard(new BoardOptions { Flash = flash }).Board;
        board.BatteryMillivolts = 3950;
        board.PowerOn();
        board.PowerOff();
        var phone = new KeyedPhone(board);
        phone.Tell(CommandBytes.Hello());

        Assert.Equal([inputs, battery, montage], new[] { MessageType.Inputs, MessageType.Battery, MessageType.Montage }.Select(type => Convert.ToHexString(phone.Last(type))));
        Assert.Equal(version == "v1" ? Wiring.Bipolar : Wiring.Referential, new SettingsStore(new Flash(flash)).Load(Wiring.Referential).Wiring);
    }

    [Fact]
    public void With_no_settings_the_boards_own_wiring_is_used()
    {
        DetectorSettings settings = new SettingsStore(new Flash(new VirtualFlash())).Load(Wiring.Referential);

        Assert.Equal((Wiring.Referential, 6), (settings.Wiring, settings.Montage.Count));
    }
}
