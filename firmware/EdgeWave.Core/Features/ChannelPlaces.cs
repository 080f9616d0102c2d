using EdgeWave.Core.Head;

namespace EdgeWave.Core.Features
{
    /// <summary>What the features need to know of where each channel lies.</summary>
    internal static class ChannelPlaces
    {
        // In percent of the head's radius. The tolerance is about half the way to the next 10-20 electrode.
        private const int MirrorTolerance = 20;
        private const int BackY = -15;

        private const int Present = 16;

        /// <summary>Per channel, the one at the same place on the other side, or itself when there is none.</summary>
        public static byte[] Mirrors(Montage montage)
        {
            byte[] mirrors = new byte[montage.Count];
            for (int channel = 0; channel < mirrors.Length; channel++)
            {
                mirrors[channel] = (byte)MirrorOf(montage, channel);
            }

            return mirrors;
        }

        /// <summary>A bit for every other channel, each together with its mirror.</summary>
        public static int Half(Montage montage)
        {
            int half = 0, pairs = 0;
            for (int channel = 0; channel < montage.Count; channel++)
            {
                int mirror = MirrorOf(montage, channel);
                bool isIn = mirror < channel ? (half & (1 << mirror)) != 0 : pairs++ % 2 == 0;
                half |= isIn ? 1 << channel : 0;
            }

            return half;
        }

        /// <summary>Sets the inputs that never change.</summary>
        public static void Describe(Montage montage, int channel, int[] inputs)
        {
            bool isOnTop = (montage.RegionsOf(channel) & Regions.Central) != 0;
            inputs[Feature.NearEye] = Electrodes.IsOnForehead(montage.Positive(channel)) || Electrodes.IsOnForehead(montage.Negative(channel)) ? Present : 0;
            inputs[Feature.AtBack] = !isOnTop && montage.Y(channel) < BackY ? Present : 0;
            inputs[Feature.OnTop] = isOnTop ? Present : 0;
        }

        private static int MirrorOf(Montage montage, int channel)
        {
            int mirror = channel, nearest = MirrorTolerance * MirrorTolerance;
            for (int other = 0; other < montage.Count; other++)
            {
                int x = montage.X(channel) + montage.X(other), y = montage.Y(channel) - montage.Y(other);
                if (montage.X(channel) * montage.X(other) < 0 && (x * x) + (y * y) < nearest)
                {
                    nearest = (x * x) + (y * y);
                    mirror = other;
                }
            }

            return mirror;
        }
    }
}
