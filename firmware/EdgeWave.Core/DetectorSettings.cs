using System;
using EdgeWave.Core.Head;

namespace EdgeWave.Core
{
    public enum Profile
    {
        /// <summary>What a person wears: 8 channels, inside the instruction budget.</summary>
        Wearable = 0,

        /// <summary>Each paper's method with its own parameters, on up to 32 channels.</summary>
        Paper = 1,
    }

    public enum Sensitivity
    {
        Low = 0,
        Normal = 1,
        High = 2,
    }

    /// <summary>What a <see cref="SeizureDetector"/> is built from. It reads them once.</summary>
    public sealed class DetectorSettings
    {
        public DetectorSettings(Profile profile, Montage montage)
        {
            Profile = profile;
            Montage = montage ?? throw new ArgumentNullException(nameof(montage));
        }

        public Profile Profile { get; }

        public Montage Montage { get; }

        public Wiring Wiring { get; set; }

        /// <summary>How many of the chip's inputs are in use: the samples in a frame.</summary>
        public int InputCount => Wiring == Wiring.Referential ? new ReferentialInputs(Montage).Count : Montage.Count;

        /// <summary>50 or 60. Only <see cref="Profile.Paper"/> needs it: the decimator removes both.</summary>
        public int MainsHz { get; set; } = 50;

        /// <summary>The highest frequency that the signal holds; lower for a recording that was sampled slowly or filtered.</summary>
        public int BandwidthHz { get; set; } = Sampling.FramesPerSecond / 2;

        public Sensitivity Sensitivity { get; set; } = Sensitivity.Normal;

        /// <summary>Scales the alarm threshold of either profile, to trace sensitivity against false alarms.</summary>
        public int ThresholdPercent { get; set; } = 100;

        /// <summary>A spike-and-wave discharge that lasts longer raises the alarm.</summary>
        public int SpikeWaveAlarmSeconds { get; set; } = 10;

        internal void Check()
        {
            if (MainsHz != 50 && MainsHz != 60)
            {
                throw new ArgumentException("The mains is 50 or 60 Hz.");
            }

            if (Wiring == Wiring.Referential && InputCount > ReferentialInputs.MaxCount)
            {
                throw new ArgumentException("The referential wiring has inputs for 8 electrodes.");
            }

            if (BandwidthHz < 1 || ThresholdPercent < 1 || SpikeWaveAlarmSeconds < 1)
            {
                throw new ArgumentException("The bandwidth, the threshold and the spike-and-wave alarm time are above 0.");
            }
        }
    }
}
