using EdgeWave.Ads1299;
using EdgeWave.Core.Head;
using EdgeWave.Device.Sensing;
using EdgeWave.RealBoards.Cyton;
using EdgeWave.RealBoards.Spi;
using EdgeWave.Recordings;
using EdgeWave.Recordings.Channels;

namespace EdgeWave.RealBoards;

/// <summary>A board that this computer can be connected to, and where its eight inputs are worn.</summary>
/// <remarks>Each entry of <c>electrodes</c> is an electrode ("T7"), a pair ("F7-T7"), or "-" for an input that is not used.</remarks>
public sealed class RealBoard
{
    private readonly Func<RealBoard, IBoardLink> _connect;
    private readonly Montage _asWired;

    internal RealBoard(string name, IReadOnlyList<string> electrodes, Func<RealBoard, IBoardLink> connect, Wiring wiring = Wiring.Bipolar)
    {
        if (electrodes.Count != BoardFrame.Inputs)
        {
            throw new BadInputException($"--electrodes names {electrodes.Count} inputs, and the board has {BoardFrame.Inputs}; write - for one that is not used");
        }

        (Name, Electrodes, _connect, Wiring) = (name, electrodes, connect, wiring);
        Inputs = new InputMontage(electrodes, wiring);
        _asWired = Inputs.AsWired;
    }

    public string Name { get; }

    public IReadOnlyList<string> Electrodes { get; }

    /// <summary>The channels from its inputs: from the live ones, once a <see cref="LiveBoard"/> has looked at them.</summary>
    public InputMontage Inputs { get; internal set; }

    /// <summary>The user said where the inputs are worn, and so which are in use.</summary>
    internal bool HasNamedElectrodes { get; init; }

    /// <summary>Whose channels are looked for among its inputs.</summary>
    internal Wiring Wiring { get; }

    private static IReadOnlyList<string> WearablePairs => [.. Enumerable.Range(0, BoardFrame.Inputs).Select(Montage.Wearable().Label)];

    private static IReadOnlyList<string> ReferentialElectrodes =>
        [.. Enumerable.Range(0, BoardFrame.Inputs).Select(new ReferentialInputs(Montage.Of(Wiring.Referential)).ElectrodeAt).Select(Core.Head.Electrodes.Name)];

    public static RealBoard Cyton(string portName, IReadOnlyList<string>? electrodes = null) => string.IsNullOrWhiteSpace(portName)
        ? throw new BadInputException("--cyton needs the name of a serial port, such as /dev/ttyUSB0 or COM3")
        : new($"Cyton on {portName}", electrodes ?? [.. CytonPositions.Usual.Take(BoardFrame.Inputs)], _ => new CytonLink(portName)) { HasNamedElectrodes = electrodes is not null };

    /// <summary>On a Raspberry Pi's header. Its inputs are measured against its reference, so none can be a pair.</summary>
    public static RealBoard PiEeg(IReadOnlyList<string>? electrodes = null) => electrodes?.FirstOrDefault(name => name.Trim('-').Contains('-', StringComparison.Ordinal)) is { } pair
        ? throw new BadInputException($"--electrodes: a PiEEG measures each input against its reference, so '{pair}' cannot be one")
        : new("PiEEG", electrodes ?? ReferentialElectrodes, board => SpiBus.OpenPiEeg(board.ChipSettings()), Wiring.Referential) { HasNamedElectrodes = electrodes is not null };

    public static RealBoard OnLinuxSpi(int busId, SpiPins? pins = null, IReadOnlyList<string>? electrodes = null) =>
        new($"ADS1299 on SPI {busId}", electrodes ?? WearablePairs, board => SpiBus.OpenLinux(busId, pins ?? SpiPins.RaspberryPi, board.ChipSettings()))
        {
            HasNamedElectrodes = electrodes is not null,
        };

    public static RealBoard OnFt232H(SpiPins? pins = null, IReadOnlyList<string>? electrodes = null) =>
        new("ADS1299 on an FT232H", electrodes ?? WearablePairs, board => SpiBus.OpenFt232H(pins ?? SpiPins.Ft232H, board.ChipSettings()))
        {
            HasNamedElectrodes = electrodes is not null,
        };

    internal IBoardLink Connect() => _connect(this);

    /// <summary>As the wearable sets its chip; and if no input is a pair, all are measured against SRB1.</summary>
    internal Ads1299Settings ChipSettings() => new()
    {
        CommonReference = Enumerable.Range(0, BoardFrame.Inputs).All(input => _asWired.Negative(input) == Core.Head.Electrodes.None),
        BiasSenseChannels = 0,
        ReversedLeadOffChannels = LeadOffCurrents.Reversed(_asWired),
    };
}
