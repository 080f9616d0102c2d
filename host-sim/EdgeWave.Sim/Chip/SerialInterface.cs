using System.Device.Spi;

namespace EdgeWave.Sim.Chip;

/// <summary>The chip's end of the SPI bus. Bytes take their time on the virtual clock, and DIN is decoded during reads too.</summary>
internal sealed class SerialInterface(
    SpiConnectionSettings settings, VirtualClock clock, RegisterFile registers, Converter converter, ControlLogic control, Action<string> violate)
    : SpiDevice
{
    private const int MaxClockHz = 20_000_000;
    private const int DecodeClocks = 4;
    private const int DeselectClocks = 2;
    private const int AddressMask = 0x1F;
    private const int CountNotYetSent = -1;

    private readonly long _byteNanoseconds = 8 * VirtualClock.NanosecondsPerSecond / settings.ClockFrequency;
    private readonly bool _isBusRight = settings is { Mode: SpiMode.Mode1, DataFlow: DataFlow.MsbFirst, ClockFrequency: <= MaxClockHz };
    private readonly byte[] _output = new byte[converter.Frames.Length];
    private int _outputPosition = int.MaxValue;
    private int _pulsesAtLoad;
    private Opcode _registerCommand;
    private int _address;
    private int _registersLeft;
    private long _lastByteEnd;
    private long _selectableAt;

    public override SpiConnectionSettings ConnectionSettings => settings;

    public bool IsSelected { get; private set; }

    /// <summary>The chip is held in reset or has no clock: it hears nothing and answers zeros.</summary>
    public bool IsDeaf { get; set; }

    public int GarbledReads { get; set; }

    /// <summary>Transfers fail as nanoFramework's do: nothing is sent, nothing is thrown, and the buffer stays as it was.</summary>
    public bool IsFailing { get; set; }

    public void Select(bool isSelected)
    {
        long now = clock.Nanoseconds;
        if (IsSelected && !isSelected)
        {
            Require(now >= _lastByteEnd + converter.NanosecondsOf(DecodeClocks), "CS rose less than 4 clocks after the last bit");
            _selectableAt = now + converter.NanosecondsOf(DeselectClocks);
            _registerCommand = Opcode.None;
            _outputPosition = int.MaxValue;
        }
        else if (!IsSelected && isSelected)
        {
            Require(now >= _selectableAt, "CS was high for less than 2 clocks");
        }

        IsSelected = isSelected;
    }

    public override void Read(Span<byte> buffer) => TransferFullDuplex(new byte[buffer.Length], buffer);

    public override void Write(ReadOnlySpan<byte> buffer) => TransferFullDuplex(buffer, new byte[buffer.Length]);

    public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(readBuffer.Length, writeBuffer.Length);
        if (IsFailing)
        {
            return;
        }

        readBuffer.Clear();
        converter.CatchUp();
        if (IsDeaf || !Require(IsSelected, "bytes were sent with CS high") || !Require(_isBusRight, "SPI is not mode 1, MSB first, at most 20 MHz"))
        {
            converter.IsReady = false;
            clock.Advance(writeBuffer.Length * _byteNanoseconds);
            return;
        }

        for (int index = 0; index < writeBuffer.Length; index++)
        {
            // The rest of an RDATA is nothing but a copy, and nearly all the traffic there is.
            if (_registerCommand == Opcode.None && !control.IsReadingContinuously && !writeBuffer[index..].ContainsAnyExcept((byte)0))
            {
                ShiftOut(readBuffer[index..]);
                return;
            }

            readBuffer[index] = Exchange(writeBuffer[index]);
        }
    }

    private byte Exchange(byte input)
    {
        converter.CatchUp();
        if (control.IsReadingContinuously && _pulsesAtLoad != converter.Pulses)
        {
            Require(_outputPosition >= _output.Length || _outputPosition == 0, "a read in RDATAC mode ran into the next conversion");
            LoadFrames();
        }

        bool isHeard = Require(clock.Nanoseconds >= control.BusyUntil, "a byte was sent too soon after power-on, a reset or a change of mode");
        long previousByteEnd = _lastByteEnd;
        byte output = 0;
        ShiftOut(new Span<byte>(ref output));
        if (!isHeard)
        {
            return 0;
        }

        if (_registerCommand == Opcode.None)
        {
            Decode((Opcode)input);
            return output;
        }

        if (Require(_lastByteEnd - previousByteEnd >= converter.NanosecondsOf(DecodeClocks), "a command's bytes were under 4 clocks apart"))
        {
            return ContinueRegisterCommand(input);
        }

        _registerCommand = Opcode.None;
        return 0;
    }

    private void ShiftOut(Span<byte> target)
    {
        if (_outputPosition < _output.Length)
        {
            int length = Math.Min(target.Length, _output.Length - _outputPosition);
            _output.AsSpan(_outputPosition, length).CopyTo(target);
            _outputPosition += length;
        }

        converter.IsReady = false;
        clock.Advance(target.Length * _byteNanoseconds);
        _lastByteEnd = clock.Nanoseconds;
    }

    private void Decode(Opcode opcode)
    {
        if (opcode == Opcode.None || !control.Accepts(opcode))
        {
            return;
        }

        var family = (Opcode)((int)opcode & ~AddressMask);
        if (opcode == Opcode.ReadData)
        {
            LoadFrames();
        }
        else if (family is Opcode.ReadRegisters or Opcode.WriteRegisters)
        {
            (_registerCommand, _address, _registersLeft) = (family, (int)opcode & AddressMask, CountNotYetSent);
        }
        else
        {
            control.Execute(opcode);
            (_outputPosition, _pulsesAtLoad) = (int.MaxValue, converter.Pulses);
        }
    }

    private byte ContinueRegisterCommand(byte input)
    {
        if (_registersLeft == CountNotYetSent)
        {
            _registersLeft = (input & AddressMask) + 1;
            return 0;
        }

        byte output = 0;
        if (_registerCommand == Opcode.ReadRegisters)
        {
            output = registers[_address];
        }
        else
        {
            Require(RegisterFile.IsAllowed(_address, input), $"register 0x{_address:X2} may not hold 0x{input:X2}");
            control.Write(_address, input);
        }

        _address++;
        if (--_registersLeft == 0)
        {
            _registerCommand = Opcode.None;
        }

        return output;
    }

    private void LoadFrames()
    {
        ReadOnlySpan<byte> frames = converter.Frames;
        frames.CopyTo(_output);
        _output.AsSpan(frames.Length).Clear();
        (_outputPosition, _pulsesAtLoad) = (0, converter.Pulses);
        if (GarbledReads > 0)
        {
            GarbledReads--;
            Array.Fill(_output, (byte)0x55);
        }
    }

    private bool Require(bool isKept, string brokenRule)
    {
        if (!isKept)
        {
            violate(brokenRule);
        }

        return isKept;
    }
}
