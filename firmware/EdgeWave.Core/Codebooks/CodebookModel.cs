namespace EdgeWave.Core.Codebooks
{
    /// <summary>A personal or preictal model, checked and unpacked.</summary>
    internal sealed class CodebookModel
    {
        public const int Version = 1;

        /// <summary>There is a codebook for each.</summary>
        public const int Classes = 2;

        public readonly Codebook[] Codebooks = new Codebook[Classes];

        /// <summary>[source / 2][channel], packed by <see cref="SpatialFilters"/>.</summary>
        public long[][] FilterPairs;

        public Source[] Sources;

        /// <summary>A bit per channel that has a weight in any filter.</summary>
        public int UsedChannels;

        public int BagWindows;

        /// <summary>Each window's part of the bias, in <see cref="LogOdds"/>.</summary>
        public int Bias;

        public int Threshold;

        public int WaveformLength;

        /// <summary>The samples between the shifts that are tried.</summary>
        public int Stride;

        /// <summary>One past the last shift.</summary>
        public int ShiftsEnd;

        /// <summary>The shifts that one step moves on by.</summary>
        public int MatchSpan;
    }
}
