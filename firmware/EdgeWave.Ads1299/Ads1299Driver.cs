using System;
using System.Device.Gpio;
using System.Device.Spi;

namespace EdgeWave.Ads1299
{
    /// <summary>A Texas Instruments ADS1299, -6 or -4, or a daisy chain of up to four ADS1299.</summary>
    /// <remarks>
    /// Allocates only when it is built. Frames are fetched with RDATA, which a late read cannot tear. Chip select stays low
    /// between frames to save two platform calls on each, so the chips need the bus to themselves. The START pin is tied low.
    /// </remarks>
    public sealed class Ads1299Driver
    {
        public const int ChannelsPerChip = 8;
        public const int MaxChips = 4;

        /// <summary>The latest frame as signed 24-bit counts, 8 per chip.</summary>
        public readonly int[] Counts;

        /// <summary>A bit per channel of the latest frame with either electrode off.</summary>
        public int LeadOffChannels;

        /// <summary>Which end is off, on the first chip: a bit per P input in the low byte, and per N input in the next.</summary>
        /// <remarks>With <see cref="Ads1299Settings.CommonReference"/>, the first N input stands for the reference.</remarks>
        public int LeadOffInputs;

        // Bytes sent back to back must leave the chip 4 clock periods to decode each. 4 MHz would not when its oscillator runs slow.
        private const int SpiClockHz = 3_200_000;

        // Before the reset VCAP1 must also have passed 1.1 V. The datasheet gives no time for that, so it gets four more power-on times.
        private const int PowerOnMicroseconds = 132_000 + (4 * 128_000);

        // The datasheet's times, with room for an oscillator that runs 2.5 % slow.
        private const int ReferenceMicroseconds = 150_000;
        private const int CommandMicroseconds = 10;

        private const int MostFetches = 5;
        private const int NoSteadyStatus = int.MinValue;
        private const int IdFamilyMask = 0x1C;
        private const int IdChannelsMask = 0x03;

        private readonly SpiDevice _spi;
        private readonly GpioPin _chipSelect;
        private readonly GpioPin _reset;
        private readonly IPulseCounter _dataReady;
        private readonly IDelay _delay;
        private readonly int _chipCount;
        private readonly RegisterImage _registers = new RegisterImage();
        private readonly byte[] _registerReply = new byte[RegisterImage.Length];
        private readonly byte[] _idRequest = new byte[3];
        private readonly byte[] _idReply = new byte[3];
        private readonly ushort[] _frameRequest;
        private readonly ushort[] _frameReply;
        private readonly ushort[] _chainedReply = new ushort[Frame.Words];
        private readonly int[] _chainedCounts = new int[ChannelsPerChip];
        private int _usedChannels;
        private int _steadyStatus = NoSteadyStatus;
        private int _pulses;
        private bool _hasCommonReference;
        private bool _hasBeenStarted;
        private bool _hasFailed;

        /// <param name="spi">Opened with <see cref="ConnectionSettings"/>.</param>
        /// <param name="chipSelect">An output wired to CS, or null if the bus raises CS itself after each transfer.</param>
        /// <param name="reset">An output wired to RESET, or null if that is tied high.</param>
        /// <param name="dataReady">Counts pulses on DRDY.</param>
        /// <param name="delay">Used only while starting and after a bad frame.</param>
        /// <param name="chipCount">The length of the daisy chain.</param>
        public Ads1299Driver(SpiDevice spi, GpioPin chipSelect, GpioPin reset, IPulseCounter dataReady, IDelay delay, int chipCount = 1)
        {
            if (chipCount < 1 || chipCount > MaxChips)
            {
                throw new ArgumentOutOfRangeException(nameof(chipCount));
            }

            _spi = spi ?? throw new ArgumentNullException(nameof(spi));
            _chipSelect = chipSelect;
            _dataReady = dataReady ?? throw new ArgumentNullException(nameof(dataReady));
            _delay = delay ?? throw new ArgumentNullException(nameof(delay));
            _reset = reset;
            _chipCount = chipCount;
            Counts = new int[chipCount * ChannelsPerChip];
            _frameRequest = new ushort[1 + (chipCount * Frame.Bytes / 2)];
            _frameReply = new ushort[_frameRequest.Length];
            _frameRequest[0] = (int)Command.ReadData;
            _idRequest[0] = (int)Command.ReadRegisters;
        }

        /// <summary>SPI mode 1 at 3.2 MHz, with chip select left to the driver.</summary>
        public static SpiConnectionSettings ConnectionSettings(int busId) =>
            new SpiConnectionSettings(busId, -1) { Mode = SpiMode.Mode1, ClockFrequency = SpiClockHz };

        public static int ChipsFor(int channelCount) => (channelCount + ChannelsPerChip - 1) / ChannelsPerChip;

        /// <summary>Resets, checks and configures the chips, whatever their state, and starts conversions.</summary>
        /// <remarks>Blocks for 150 ms, and for 644 ms more the first time and when a chip that failed is back.</remarks>
        public StartResult Start(Ads1299Settings settings)
        {
            if (settings.ChannelCount < 1)
            {
                throw new ArgumentOutOfRangeException(nameof(settings));
            }

            StartResult result = ConfigureOnceCharged(settings);
            _pulses = _dataReady.Read();
            _steadyStatus = NoSteadyStatus;
            if (result == StartResult.Started)
            {
                _usedChannels = settings.ChannelCount >= 32 ? -1 : (1 << settings.ChannelCount) - 1;
                _hasCommonReference = settings.CommonReference;
                _delay.WaitMicroseconds(ReferenceMicroseconds);
                Send(Command.Start);
            }

            return result;
        }

        /// <summary>Fetches the newest frame into <see cref="Counts"/> and <see cref="LeadOffChannels"/>, if there is one.</summary>
        /// <returns>
        /// The conversions since the last call: 0 for no new frame, 1 when none was lost. Negated when a status word was wrong, and
        /// the frame is not to be used. A chip that was reset or lost its clock gives 0 until the next <see cref="Start"/>.
        /// </returns>
        public int Read()
        {
            int pulses = _dataReady.Read();
            if (pulses == _pulses)
            {
                return 0;
            }

            // A conversion between the count and the fetch leaves it open which frame came. The tries are bounded for a board too slow ever to tell.
            bool isGood;
            int pulsesBefore, fetches = 0;
            do
            {
                pulsesBefore = pulses;
                isGood = Fetch();
                pulses = _dataReady.Read();
            }
            while (pulses != pulsesBefore && ++fetches < MostFetches);

            int conversions = pulsesBefore - _pulses;
            _pulses = pulsesBefore;
            return isGood ? conversions : -conversions;
        }

        /// <summary>The conversions so far, from any start. With <see cref="Fetch"/>, for a caller that keeps the chip's time itself and never calls <see cref="Read"/>.</summary>
        public int CountPulses() => _dataReady.Read();

        /// <summary>Fetches the newest frame, new or not. False when the transfer failed or a status word was wrong.</summary>
        public bool Fetch()
        {
            _spi.TransferFullDuplex(_frameRequest, _frameReply);
            int status = Frame.Decode(_frameReply, Counts);
            return status == _steadyStatus || TakeStatus(status);
        }

        /// <summary>Whether the first chip's registers still hold what <see cref="Start"/> wrote.</summary>
        public bool IsConfigured()
        {
            Array.Clear(_registerReply, 0, RegisterImage.Length);
            _spi.TransferFullDuplex(_registers.ReadCommand, _registerReply);
            return _registers.Matches(_registerReply);
        }

        /// <summary>Stops conversions and drops each chip from 39 mW to 5 mW, until the next <see cref="Start"/>.</summary>
        public void Standby() => Send(Command.Standby);

        // A single chip whose status has not changed skips this. Tells whether the frame is good.
        private bool TakeStatus(int status)
        {
            _steadyStatus = NoSteadyStatus;
            LeadOffChannels = ChannelsOf(status);
            if (status == Frame.Garbled || !DecodeOtherChips())
            {
                RestartSerialInterface();
                return false;
            }

            if (_chipCount == 1)
            {
                _steadyStatus = status;
            }

            LeadOffInputs = status;
            LeadOffChannels &= _usedChannels;
            return true;
        }

        private int ChannelsOf(int status) => _hasCommonReference && status > 0xFF ? 0xFF : (status | (status >> 8)) & 0xFF;

        private bool DecodeOtherChips()
        {
            for (int chip = 1; chip < _chipCount; chip++)
            {
                Frame.Extract(_frameReply, chip, _chainedReply);
                int status = Frame.Decode(_chainedReply, _chainedCounts);
                if (status == Frame.Garbled)
                {
                    return false;
                }

                Array.Copy(_chainedCounts, 0, Counts, chip * ChannelsPerChip, ChannelsPerChip);
                LeadOffChannels |= ChannelsOf(status) << (chip * ChannelsPerChip);
            }

            return true;
        }

        // A chip that failed may have lost its power. It is given its time once it answers, so that an absent one holds nobody up.
        private StartResult ConfigureOnceCharged(Ads1299Settings settings)
        {
            StartResult result = _hasBeenStarted ? Configure(settings) : StartResult.Started;
            if (result == StartResult.Started && (_hasFailed || !_hasBeenStarted))
            {
                _reset?.Write(PinValue.High);
                _delay.WaitMicroseconds(PowerOnMicroseconds);
                result = Configure(settings);
            }

            _hasBeenStarted = true;
            _hasFailed = result != StartResult.Started;
            return result;
        }

        private StartResult Configure(Ads1299Settings settings)
        {
            ResetChips();
            _idReply[2] = 0;
            _spi.TransferFullDuplex(_idRequest, _idReply);
            int id = _idReply[2];
            if ((id & IdFamilyMask) != IdFamilyMask || (id & IdChannelsMask) == IdChannelsMask)
            {
                return StartResult.NoChip;
            }

            int channelsOnChip = 4 + (2 * (id & IdChannelsMask));
            if (settings.ChannelCount > (channelsOnChip == ChannelsPerChip ? Counts.Length : channelsOnChip))
            {
                return StartResult.TooFewChannels;
            }

            _registers.Encode(settings, channelsOnChip);
            _spi.TransferFullDuplex(_registers.WriteCommand, _registerReply);
            return IsConfigured() ? StartResult.Started : StartResult.RegisterMismatch;
        }

        private void ResetChips()
        {
            RestartSerialInterface();
            if (_reset == null)
            {
                // In standby the chip hears nothing but WAKEUP, and while it reads continuously little but SDATAC.
                Send(Command.WakeUp);
                Send(Command.StopReadingContinuously);
                Send(Command.Reset);
            }
            else
            {
                Hold(_reset, PinValue.Low);
                Hold(_reset, PinValue.High);
            }

            Send(Command.StopReadingContinuously);
        }

        // A stray edge on SCLK shifts every later bit, until chip select goes high.
        private void RestartSerialInterface()
        {
            _delay.WaitMicroseconds(CommandMicroseconds);
            Hold(_chipSelect, PinValue.High);
            Hold(_chipSelect, PinValue.Low);
        }

        private void Hold(GpioPin pin, PinValue level)
        {
            pin?.Write(level);
            _delay.WaitMicroseconds(CommandMicroseconds);
        }

        private void Send(Command command)
        {
            _spi.WriteByte((byte)command);
            _delay.WaitMicroseconds(CommandMicroseconds);
        }
    }
}
