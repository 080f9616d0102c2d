namespace EdgeWave.Core.Codebooks
{
    /// <summary>One class's waveforms, and what each adds to the score when it is the best match of a second.</summary>
    /// <remarks>Three waveforms share a long, in lanes of 21 bits, so that one multiplication serves all three.</remarks>
    internal sealed class Codebook
    {
        public const int Lanes = 3;
        public const int LaneBits = 21;

        /// <summary>The norm of every waveform, within half a percent.</summary>
        public const int Norm = 512;

        /// <summary>The source that it is matched against.</summary>
        public readonly int Source;

        /// <summary>[waveform / 3][sample]</summary>
        public readonly long[][] Groups;

        public readonly int[] Weights;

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

        public void Pack(int waveform, int sample, int value) => Groups[waveform / Lanes][sample] += (long)value << (LaneBits * (waveform % Lanes));
    }
}
