using EdgeWave.Core;
using EdgeWave.Core.Head;

namespace EdgeWave.Device.Protocol
{
    /// <summary>The part of <see cref="DetectorSettings"/> that a wearer may set, as bytes in messages and in flash.</summary>
    internal static class WearerSettings
    {
        public const int Bytes = 3;
        public const int MaxChannels = 8;

        private const int MinSpikeWaveAlarmSeconds = 3;
        private const int MaxSpikeWaveAlarmSeconds = 120;
        private const int NoElectrode = 255;

        public static int ChannelsOf(Montage montage) => montage.Count < MaxChannels ? montage.Count : MaxChannels;

        /// <summary>Returns where the bytes end.</summary>
        public static int Write(byte[] bytes, int at, DetectorSettings settings)
        {
            bytes[at] = (byte)settings.MainsHz;
            bytes[at + 1] = (byte)settings.Sensitivity;
            bytes[at + 2] = (byte)settings.SpikeWaveAlarmSeconds;
            return at + Bytes;
        }

        /// <summary>Returns where the bytes end.</summary>
        public static int WriteElectrodes(byte[] bytes, int at, Montage montage)
        {
            int count = ChannelsOf(montage);
            for (int channel = 0; channel < count; channel++)
            {
                bytes[at++] = (byte)montage.Positive(channel);
                bytes[at++] = (byte)montage.Negative(channel);
            }

            return at;
        }

        /// <summary>A count, then pairs. Returns where the bytes end.</summary>
        public static int WriteMontage(byte[] bytes, int at, Montage montage)
        {
            bytes[at] = (byte)ChannelsOf(montage);
            return WriteElectrodes(bytes, at + 1, montage);
        }

        /// <summary>A copy of the settings with the values in the bytes, or null when one is out of range.</summary>
        public static DetectorSettings Read(byte[] bytes, int at, DetectorSettings basis)
        {
            int mainsHz = bytes[at], sensitivity = bytes[at + 1], alarmSeconds = bytes[at + 2];
            if ((mainsHz != 50 && mainsHz != 60) || sensitivity > (int)Sensitivity.High
                || alarmSeconds < MinSpikeWaveAlarmSeconds || alarmSeconds > MaxSpikeWaveAlarmSeconds)
            {
                return null;
            }

            DetectorSettings settings = Copy(basis, basis.Montage, basis.Wiring);
            settings.MainsHz = mainsHz;
            settings.Sensitivity = (Sensitivity)sensitivity;
            settings.SpikeWaveAlarmSeconds = alarmSeconds;
            return settings;
        }

        /// <summary>A copy of the settings with the montage in the bytes (a count, then pairs), or null when it makes no sense.</summary>
        public static DetectorSettings ReadMontage(byte[] bytes, int at, DetectorSettings basis) => ReadWiring(bytes, at + 1, bytes[at], (int)basis.Wiring, basis);

        /// <summary>A copy of the settings with a wiring and the pairs in the bytes, or null when they make no sense together.</summary>
        public static DetectorSettings ReadWiring(byte[] bytes, int at, int count, int wiring, DetectorSettings basis)
        {
            if (count < 1 || count > MaxChannels || wiring > (int)Wiring.Referential)
            {
                return null;
            }

            int[] positive = new int[count], negative = new int[count];
            for (int channel = 0; channel < count; channel++)
            {
                int first = positive[channel] = ElectrodeOf(bytes[at++]);
                int second = negative[channel] = ElectrodeOf(bytes[at++]);
                if (first >= Electrodes.Count || second >= Electrodes.Count || (first == second && first != Electrodes.None))
                {
                    return null;
                }
            }

            DetectorSettings settings = Copy(basis, new Montage(positive, negative), (Wiring)wiring);
            return settings.InputCount <= MaxChannels ? settings : null;
        }

        public static bool AreSame(DetectorSettings one, DetectorSettings other)
        {
            bool same = one.MainsHz == other.MainsHz && one.Sensitivity == other.Sensitivity && one.Wiring == other.Wiring
                && one.SpikeWaveAlarmSeconds == other.SpikeWaveAlarmSeconds && one.Montage.Count == other.Montage.Count;
            for (int channel = 0; same && channel < one.Montage.Count; channel++)
            {
                same = one.Montage.Positive(channel) == other.Montage.Positive(channel) && one.Montage.Negative(channel) == other.Montage.Negative(channel);
            }

            return same;
        }

        private static int ElectrodeOf(int code) => code == NoElectrode ? Electrodes.None : code;

        private static DetectorSettings Copy(DetectorSettings basis, Montage montage, Wiring wiring) => new DetectorSettings(basis.Profile, montage)
        {
            Wiring = wiring,
            MainsHz = basis.MainsHz,
            BandwidthHz = basis.BandwidthHz,
            Sensitivity = basis.Sensitivity,
            ThresholdPercent = basis.ThresholdPercent,
            SpikeWaveAlarmSeconds = basis.SpikeWaveAlarmSeconds,
        };
    }
}
