using EdgeWave.Core.Features;

namespace EdgeWave.Core.Quality
{
    /// <summary>Finds the channels of an electrode that keeps misbehaving: they are often far larger than their mirrors and than the head's mean.</summary>
    /// <remarks>Such a channel stays in the analysis, since a seizure can look like that too.</remarks>
    internal sealed class ContactWatch
    {
        /// <summary>A bit per channel with poor contact.</summary>
        public int Channels;

        /// <summary>A seizure may be going on, whose size says nothing of the electrodes.</summary>
        public bool IsHeld;

        // 12 dB and 6 dB.
        private const int OverMirror = 4 * Feature.Doubling;
        private const int OverHead = 2 * Feature.Doubling;

        // A bad second counts three good ones. Half a minute of them shows, and it clears after a minute and a half of calm.
        private const int BadSecond = 3;
        private const int Shown = 30 * BadSecond;

        private readonly byte[] _counts;

        public ContactWatch(int channelCount) => _counts = new byte[channelCount];

        /// <summary>Takes a second of one channel. The sizes are <see cref="Feature.Size"/>.</summary>
        public void Observe(int channel, int size, int mirrorSize, int headSize)
        {
            int count = _counts[channel];
            if (size - mirrorSize >= OverMirror && size - headSize >= OverHead && !IsHeld)
            {
                _counts[channel] = (byte)(count = count + BadSecond < Shown ? count + BadSecond : Shown);
                Channels |= count == Shown ? 1 << channel : 0;
            }
            else if (count > 0 && --_counts[channel] == 0)
            {
                Channels &= ~(1 << channel);
            }
        }
    }
}
