using EdgeWave.Core;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Models;

namespace EdgeWave.Device.Sensing
{
    /// <summary>All that alarms, log and radio know of the chip and the detector. Tests script one.</summary>
    internal abstract class Sensor
    {
        public readonly Finding Seizure = new Finding();
        public readonly Finding Possible = new Finding();
        public readonly Finding Discharge = new Finding();

        public DetectorSettings Settings;
        public DetectorLevel Level;

        /// <summary>Why a seizure might go unseen.</summary>
        public FaultCause Fault;

        /// <summary>Four bits of quality for each of the first eight channels.</summary>
        public int Contact;

        /// <inheritdoc cref="Ads1299.Ads1299Driver.LeadOffInputs"/>
        public int LeadOffInputs;

        /// <summary>The detector is weighing something up, and has no time to spare.</summary>
        public bool IsInDoubt;

        public int PreictalPercent = -1;
        public OptionalStages Shed;
        public int InstructionsPerSecond;

        /// <summary>The kinds of model that were loaded since <see cref="Restart"/>.</summary>
        public int LoadedModels;

        /// <summary>Since the start; stops at its limit.</summary>
        public int LostFrames;

        /// <summary>Per channel, the 50 Hz signal. Second <see cref="SignalSecond"/> of it ends at <see cref="SignalEnd"/>.</summary>
        public int[][] Signal;

        public int SignalEnd;
        public int SignalSecond;

        /// <summary>A model's bit in <see cref="LoadedModels"/>, and over the air.</summary>
        public static int BitOf(ModelKind kind) => 1 << ((int)kind - 1);

        /// <summary>The mean size of a channel's activity above 25 Hz in that second, in counts.</summary>
        public abstract int MuscleLevel(int channel);

        /// <summary>Starts detection anew, with the built-in models.</summary>
        public abstract void Restart(DetectorSettings settings);

        /// <summary>Takes settings with no pause and no new warm-up. False when only <see cref="Restart"/> can take them.</summary>
        public abstract bool TryAdjust(DetectorSettings settings);

        /// <summary>A refused model changes nothing.</summary>
        public abstract ModelProblem LoadModel(byte[] file);

        /// <summary>As <see cref="LoadModel"/>, but in the detector's spare time.</summary>
        public abstract void BeginLoadingModel(byte[] file);

        /// <summary>Ask until it is true, with the same file.</summary>
        public abstract bool HasLoadedModel(byte[] file, out ModelProblem problem);

        /// <summary>Brings the fields up to date, and tells whether any may have changed.</summary>
        public abstract bool Refresh();
    }
}
