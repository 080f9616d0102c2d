namespace EdgeWave.Core.Decision
{
    /// <summary>What a profile makes of its latest second.</summary>
    internal sealed class Verdict
    {
        public bool IsArmed;
        public bool IsWarning;
        public bool IsInDoubt;

        /// <summary>Why this is a seizure, or <see cref="AlarmReason.None"/>.</summary>
        public AlarmReason Reason;

        public int OnsetSecond;
        public int LastSecond;

        /// <summary>The evidence for a possible seizure, while there is enough; else null.</summary>
        public EvidenceSum Possible;

        /// <summary>The EEG does not look like a seizure, though it may have a sharp rhythm, as that of running has.</summary>
        public bool DoubtsDischarge;

        /// <summary>A bit per channel that the score rests on.</summary>
        public int Channels;
    }
}
