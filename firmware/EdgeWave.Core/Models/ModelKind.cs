namespace EdgeWave.Core.Models
{
    /// <summary>What a model file holds. The numbers are stored.</summary>
    public enum ModelKind
    {
        SpikeWave = 1,
        Personal = 2,
        Preictal = 3,

        /// <summary>The parameters of the wearable profile's decision.</summary>
        Detector = 4,
    }
}
