namespace EdgeWave.Training.Detector.Augmentation;

/// <summary>How a take was made from its recording. Only originals are ever scored.</summary>
internal enum Variation
{
    Original,

    /// <summary>Faster or slower, larger or smaller, through another recorder's filters, or on fewer or other channels.</summary>
    Altered,

    /// <summary>A seizure kept only on the channels that show it best, or sunk into the background.</summary>
    Diluted,

    /// <summary>A seizure under synthetic muscle or movement, which otherwise only background would have.</summary>
    Disturbed,

    /// <summary>Background under synthetic artefacts or sleep.</summary>
    Patterns,

    /// <summary>Background under synthetic walking, running or tooth-brushing.</summary>
    Activities,

    /// <summary>Background under lasting noise, a wobbling electrode, or a step in gain.</summary>
    Noise,

    /// <summary>Background with a real seizure on one electrode alone.</summary>
    OneElectrode,

    /// <summary>A synthetic seizure over real background.</summary>
    SyntheticSeizure,

    /// <summary>Noise with the background's spectrum, in which nothing ever changes.</summary>
    Stationary,

    /// <summary>A seizure or background laid over another person's EEG.</summary>
    Mixed,
}

/// <summary>A take, and whose EEG was mixed into it, if anyone's.</summary>
internal sealed record Copy(Variation Variation, Take Take, Person? Donor = null);
