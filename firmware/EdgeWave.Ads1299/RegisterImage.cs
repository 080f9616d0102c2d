using System;

namespace EdgeWave.Ads1299
{
    /// <summary>The register values that some settings stand for, laid out as the WREG command that writes them.</summary>
    internal sealed class RegisterImage
    {
        /// <summary>Two command bytes, then CONFIG1 (address 1) to CONFIG4.</summary>
        public const int Length = Config4 + 1;

        // Places in the command, one past each register's address.
        private const int Config1 = 0x02;
        private const int Config2 = 0x03;
        private const int Config3 = 0x04;
        private const int FirstChannel = 0x06;
        private const int BiasSensePositive = 0x0E;
        private const int BiasSenseNegative = 0x0F;
        private const int LeadOffSensePositive = 0x10;
        private const int LeadOffSenseNegative = 0x11;
        private const int LeadOffFlip = 0x12;
        private const int Gpio = 0x15;
        private const int Misc1 = 0x16;
        private const int Config4 = 0x18;

        private const int Config1DaisyChain = 0x90;
        private const int Config2Reserved = 0xC0;
        private const int InternalTestSignal = 0x10;
        private const int Config3InternalReference = 0xE0;
        private const int BiasAmplifierAtMidSupply = 0x0C;
        private const int BiasStatus = 0x01;
        private const int ChannelPoweredDownAndShorted = 0x81;
        private const int GpioAllDrivenLow = 0x00;
        private const int Srb1ToAllNegativeInputs = 0x20;
        private const int LeadOffComparatorsOn = 0x02;

        public readonly byte[] WriteCommand = new byte[Length];
        public readonly byte[] ReadCommand = new byte[Length];

        public RegisterImage()
        {
            const int FirstAddress = Config1 - 1;
            WriteCommand[0] = (int)Command.WriteRegisters + FirstAddress;
            ReadCommand[0] = (int)Command.ReadRegisters + FirstAddress;
            WriteCommand[1] = ReadCommand[1] = Config4 - Config1;
        }

        /// <param name="settings">What to encode.</param>
        /// <param name="channelsOnChip">4, 6 or 8. The registers of absent channels read 0.</param>
        public void Encode(Ads1299Settings settings, int channelsOnChip)
        {
            int used = settings.ChannelCount < channelsOnChip ? settings.ChannelCount : channelsOnChip;
            int positive = settings.Input == ChannelInput.Electrodes ? (1 << used) - 1 : 0;

            // A shared reference electrode takes one current source, not one per channel.
            int negative = settings.CommonReference ? positive & 1 : positive;

            byte[] image = WriteCommand;
            Array.Clear(image, Config1, Length - Config1);
            image[Config1] = (byte)(Config1DaisyChain | (int)settings.DataRate);
            image[Config2] = (byte)(Config2Reserved | (settings.Input == ChannelInput.TestSignal ? InternalTestSignal : 0));
            image[Config3] = Config3InternalReference;

            // Boards leave the four GPIO pins open, and an input must not float.
            image[Gpio] = GpioAllDrivenLow;
            image[Misc1] = (byte)(settings.CommonReference ? Srb1ToAllNegativeInputs : 0);

            int channelInUse = ((int)settings.Gain << 4) | (int)settings.Input;
            for (int channel = 0; channel < channelsOnChip; channel++)
            {
                image[FirstChannel + channel] = (byte)(channel < used ? channelInUse : ChannelPoweredDownAndShorted);
            }

            if (settings.BiasDrive)
            {
                image[Config3] |= BiasAmplifierAtMidSupply;
                image[BiasSensePositive] = (byte)(positive & settings.BiasSenseChannels);
                image[BiasSenseNegative] = (byte)(negative & settings.BiasSenseChannels);
            }

            // LOFF stays 0: DC, 6 nA, comparators at 95 % and 5 %.
            if (settings.LeadOffDetection)
            {
                image[LeadOffSensePositive] = (byte)positive;
                image[LeadOffSenseNegative] = (byte)negative;
                image[LeadOffFlip] = (byte)(positive & settings.ReversedLeadOffChannels);
                image[Config4] = LeadOffComparatorsOn;
            }
        }

        /// <summary>Compares the reply to <see cref="ReadCommand"/>, leaving out the bits that report rather than set.</summary>
        public bool Matches(byte[] reply)
        {
            byte[] image = WriteCommand;
            reply[Config3] = (byte)(reply[Config3] & ~BiasStatus);
            for (int place = Config1; place <= LeadOffFlip; place++)
            {
                if (reply[place] != image[place])
                {
                    return false;
                }
            }

            return reply[Misc1] == image[Misc1] && reply[Config4] == image[Config4];
        }
    }
}
