using EdgeWave.Core.Head;

namespace EdgeWave.Core.Decision
{
    /// <summary>The numbers are stored and sent over the air.</summary>
    public enum SeizureKind
    {
        Unknown = 0,
        Focal = 1,
        Generalized = 2,
        SpikeWave = 3,
    }

    /// <summary>What raised the alarm.</summary>
    public enum AlarmReason
    {
        None = 0,

        /// <summary>The paper's rule: band power over its threshold, and a connected distance network.</summary>
        BandPowerAndNetwork = 1,

        Classifier = 2,

        /// <summary>Strong muscle activity over most of the head that went on.</summary>
        Convulsion = 3,

        SpikeWave = 4,
        PersonalModel = 5,
    }

    /// <summary>The latest seizure, possible seizure or discharge. The detector reuses the object; times are on its clock of seconds.</summary>
    public sealed class SeizureEvent
    {
        /// <summary>Rises by one with each new event; 0 before the first.</summary>
        public int Number { get; internal set; }

        public bool IsOngoing { get; internal set; }

        public int OnsetSecond { get; internal set; }

        /// <summary>The last second with evidence so far; final once the event is over.</summary>
        public int EndSecond { get; internal set; }

        public SeizureKind Kind { get; internal set; }

        public AlarmReason Reason { get; internal set; }

        /// <summary>One of the seven lobes, or <see cref="Regions.None"/>. Like the kind, it may follow the alarm by a few seconds.</summary>
        public Regions Origin { get; internal set; }

        /// <summary>The origin's centroid, in the coordinates of <see cref="Electrodes"/>.</summary>
        public int OriginX { get; internal set; }

        public int OriginY { get; internal set; }

        /// <summary>A bit per channel that took part.</summary>
        public int Channels { get; internal set; }
    }
}
