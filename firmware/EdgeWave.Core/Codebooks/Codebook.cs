namespace EdgeWave.Core.Codebooks
{
    /// <summary>One class's waveforms, and what each adds to the score when it is the best match of a second.</summary>
    /// <remarks>Three waveforms of norm 2^9 share a long, in lanes of 21 bits, so that one multiplication serves all three.</remarks>
    internal sealed class Codebook
    {
        public const int Lanes = 3;
        public const int LaneBits = 21;

        /// <summary>A file holds each waveform with a norm of 2^14.</summary>
        public const int StoredBits = 14;

        /// <summary>The source that it is matched against.</summary>
        public readonly int Source;

        /// <summary>[waveform / 3][sample]</summary>
        public readonly long[][] Groups;

        public readonly int[] Weights;

        private const int DroppedBits = StoredBits - 9;

        public Codebook(int source, int count, int length)
        {
            Source = source;
            Weights = new int[count];
            Groups = new long[count / Lanes][];
            for (int group = 0; group < Groups.Length; group++)
            {
                Groups[group] = new long[length];
            }
        }

        public void Pack(int waveform, int sample, int stored)
        {
            long rounded = (stored + (1 << (DroppedBits - 1))) >> DroppedBits;
            Groups[waveform / Lanes][sample] += rounded << (LaneBits * (waveform % Lanes));
        }
    }
}
