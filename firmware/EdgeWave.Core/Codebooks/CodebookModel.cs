namespace EdgeWave.Core.Codebooks
{
    /// <summary>A personal or preictal model, checked and unpacked.</summary>
    internal sealed class CodebookModel
    {
        /// <summary>A model of version 1 goes by energies as they are and by nothing else, as a preictal model still does.</summary>
        public const int PlainVersion = 1;

        /// <summary>A personal model of version 2 goes by each energy's rise and by the default detector's score, and may know habits.</summary>
        public const int Version = 2;

        /// <summary>There is a codebook for each.</summary>
        public const int Classes = 2;

        public readonly Codebook[] Codebooks = new Codebook[Classes];

        /// <summary>[source / 2][channel], packed by <see cref="SpatialFilters"/>.</summary>
        public long[][] FilterPairs;

        /// <summary>Null for a model that scores nothing, and knows only habits or not even those.</summary>
        public Source[] Sources;

        public bool HeedsDefault;

        /// <summary>The default detector's excess under which this model's evidence can only fall, in <see cref="LogOdds"/>.</summary>
        public int Gate;

        public Habits Habits;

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
