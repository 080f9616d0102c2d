namespace EdgeWave.Sim.Chip;

/// <summary>The chip's 24 registers. Shares no constant with the driver, so that a wrong one there shows.</summary>
internal sealed class RegisterFile
{
    public const int Config1 = 0x01;

    private const int Id = 0x00;
    private const int Config2 = 0x02;
    private const int Config3 = 0x03;
    private const int LeadOffControl = 0x04;
    private const int FirstChannel = 0x05;
    private const int BiasSensePositive = 0x0D;
    private const int LeadOffSensePositive = 0x0F;
    private const int LeadOffSenseNegative = 0x10;
    private const int LeadOffFlip = 0x11;
    private const int LeadOffStatusPositive = 0x12;
    private const int LeadOffStatusNegative = 0x13;
    private const int Gpio = 0x14;
    private const int Misc1 = 0x15;
    private const int Misc2 = 0x16;
    private const int Config4 = 0x17;

    private static readonly int[] Gains = [1, 2, 4, 6, 8, 12, 24, 0];

    private readonly byte[] _values = new byte[Config4 + 1];

    public RegisterFile(int channelCount)
    {
        ChannelCount = channelCount;
        Reset();
    }

    public int ChannelCount { get; }

    /// <summary>Periods of the chip's clock per conversion: 8,192 at 250 Hz.</summary>
    public int ClocksPerConversion => 128 << (_values[Config1] & 7);

    public bool IsDaisyChained => (_values[Config1] & 0x40) == 0;

    public bool IsReferenceOn => (_values[Config3] & 0x80) != 0;

    public bool IsSingleShot => (_values[Config4] & 0x08) != 0;

    public bool HasCommonReference => (_values[Misc1] & 0x20) != 0;

    /// <summary>The inputs that carry a DC lead-off current.</summary>
    public Lead LeadOffSources => (_values[LeadOffControl] & 3) == 0 ? new Lead(_values[LeadOffSensePositive], _values[LeadOffSenseNegative]) : default;

    public int FlippedChannels => _values[LeadOffFlip];

    /// <summary>The inputs whose comparators are reported.</summary>
    public Lead SensedInputs => (_values[Config4] & 0x02) != 0 ? LeadOffSources : default;

    public byte this[int address] => address < _values.Length ? _values[address] : (byte)0;

    public int GainOf(int channel) => Gains[(_values[FirstChannel + channel] >> 4) & 7];

    public int InputOf(int channel) => _values[FirstChannel + channel] & 7;

    public bool IsPowered(int channel) => channel < ChannelCount && (_values[FirstChannel + channel] & 0x80) == 0;

    /// <summary>The internal test signal, this many periods of the chip's clock after power-on.</summary>
    public float TestMicrovolts(long clocks)
    {
        int config = _values[Config2];
        float amplitude = (config & 0x10) == 0 ? 0 : (config & 0x04) == 0 ? 1875 : 3750;
        int frequency = config & 3;
        return frequency == 3 || ((clocks >> (20 - frequency)) & 1) != 0 ? -amplitude : amplitude;
    }

    public void ReportLeadOff(int positive, int negative) => (_values[LeadOffStatusPositive], _values[LeadOffStatusNegative]) = ((byte)positive, (byte)negative);

    public void Reset()
    {
        Array.Clear(_values);
        _values[Id] = (byte)(0x3C + ((ChannelCount - 4) / 2));
        _values[Config1] = 0x96;
        _values[Config2] = 0xC0;
        _values[Config3] = 0x60;
        _values.AsSpan(FirstChannel, ChannelCount).Fill(0x61);
        _values[Gpio] = 0x0F;
    }

    /// <summary>Read-only bits, and those of absent channels, keep their value.</summary>
    public void Write(int address, byte value)
    {
        int writable = address switch
        {
            Id or LeadOffStatusPositive or LeadOffStatusNegative or > Config4 => 0,
            Config3 => 0xFE,
            >= FirstChannel and < BiasSensePositive => address - FirstChannel < ChannelCount ? 0xFF : 0,
            >= BiasSensePositive and <= LeadOffFlip => (1 << ChannelCount) - 1,
            _ => 0xFF,
        };
        if (writable != 0)
        {
            _values[address] = (byte)(value & writable);
        }
    }

    /// <summary>Whether the datasheet allows the value: reserved bits as it prescribes, and no forbidden code.</summary>
    public static bool IsAllowed(int address, byte value) => address switch
    {
        Config1 => (value & 0x98) == 0x90 && (value & 7) != 7,
        Config2 => (value & 0xE8) == 0xC0 && (value & 3) != 2,
        Config3 => (value & 0x60) == 0x60,
        LeadOffControl => (value & 0x10) == 0,
        >= FirstChannel and < BiasSensePositive => (value & 0x70) != 0x70,
        Misc1 => (value & ~0x20) == 0,
        Misc2 => value == 0,
        Config4 => (value & ~0x0A) == 0,
        _ => address < Config4,
    };
}
