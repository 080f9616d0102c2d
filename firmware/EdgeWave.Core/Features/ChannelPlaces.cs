using EdgeWave.Core.Head;

namespace EdgeWave.Core.Features
{
    /// <summary>What the features need to know of where each channel lies.</summary>
    internal sealed class ChannelPlaces
    {
        /// <summary>Per channel, the one at the same place on the other side, or itself when there is none.</summary>
        public readonly byte[] Mirrors;

        // In percent of the head's radius: about half the way to the next 10-20 electrode.
        private const int MirrorTolerance = 20;
        private const int ForeheadY = 70;

        private readonly Montage _montage;

        public ChannelPlaces(Montage montage)
        {
            _montage = montage;
            Mirrors = new byte[montage.Count];
            for (int channel = 0; channel < montage.Count; channel++)
            {
                Mirrors[channel] = (byte)MirrorOf(channel);
            }
        }

        public bool IsNearEye(int channel) => IsOnForehead(_montage.Positive(channel)) || IsOnForehead(_montage.Negative(channel));

        private static bool IsOnForehead(int electrode) => electrode != Electrodes.None && Electrodes.Y(electrode) >= ForeheadY;

        private int MirrorOf(int channel)
        {
            int mirror = channel, nearest = MirrorTolerance * MirrorTolerance;
            for (int other = 0; other < _montage.Count; other++)
            {
                int x = _montage.X(channel) + _montage.X(other), y = _montage.Y(channel) - _montage.Y(other);
                if (_montage.X(channel) * _montage.X(other) < 0 && (x * x) + (y * y) < nearest)
                {
                    nearest = (x * x) + (y * y);
                    mirror = other;
                }
            }

            return mirror;
        }
    }
}
