namespace EdgeWave.Core.Decision
{
    /// <summary>What a profile makes of its latest second.</summary>
    internal sealed class Verdict
    {
        public bool IsArmed;
        public bool IsWarning;

        /// <summary>Why this is a seizure, or <see cref="AlarmReason.None"/>.</summary>
        public AlarmReason Reason;

        public int OnsetSecond;
        public int LastSecond;
    }
}
