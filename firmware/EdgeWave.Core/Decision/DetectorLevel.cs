namespace EdgeWave.Core.Decision
{
    public enum DetectorLevel
    {
        /// <summary>No baseline yet. Only a spike-and-wave discharge can raise the alarm.</summary>
        WarmingUp = 0,

        Quiet = 1,

        /// <summary>Evidence is rising.</summary>
        Warning = 2,

        /// <summary>A seizure is going on.</summary>
        Alarm = 3,

        /// <summary>Too few good channels: the signal's quality tells why.</summary>
        Blind = 4,

        /// <summary>The analysis is not given enough instructions to keep up with the frames.</summary>
        Overrun = 5,
    }
}
