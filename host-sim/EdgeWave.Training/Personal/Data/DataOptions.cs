using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Recordings;

namespace EdgeWave.Training.Personal.Data;

/// <summary>What a model is to tell from the rest of the EEG.</summary>
public enum Target
{
    /// <summary>A wearer's seizures, against their background.</summary>
    Seizure,

    /// <summary>The hour before a seizure, against the time far from any.</summary>
    Preictal,
}

/// <summary>How recordings become labelled windows.</summary>
public sealed record DataOptions
{
    /// <summary>Null takes <see cref="Target.Preictal"/> where the recordings hold both of its classes, and else seizures.</summary>
    public Target? Target { get; init; }

    /// <summary>Wearable: the device's channels and its 50 Hz signal. Paper: all channels at the full rate.</summary>
    public Profile Profile { get; init; } = Profile.Wearable;

    public OpenOptions Open { get; init; } = new();

    public PreictalSpans Spans { get; init; } = new();

    public ArtefactLimits Artefacts { get; init; } = new();

    /// <summary>Decides every random choice in sampling and training.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The detector model that a personal model will run beside; null for the built-in one.</summary>
    internal byte[]? Detector { get; init; }

    /// <summary>Recordings of any other channels are left out; null takes those that most have.</summary>
    internal Montage? Montage { get; init; }
}

/// <summary>Where the preictal and interictal states lie. The defaults are the papers'.</summary>
public sealed record PreictalSpans
{
    public double FromMinutes { get; init; } = 65;

    public double ToMinutes { get; init; } = 5;

    /// <summary>The least distance of interictal EEG from any seizure.</summary>
    public double InterictalHours { get; init; } = 4;
}

/// <summary>The limits of the papers' artefact rules, with defaults for scalp EEG.</summary>
public sealed record ArtefactLimits
{
    /// <summary>The longest that a channel may stay constant. The papers have 25.</summary>
    public double FlatMilliseconds { get; init; } = 200;

    /// <summary>The largest share of a second that may lie at its top or at its bottom. The papers have 5.</summary>
    public double RailPercent { get; init; } = 25;

    /// <summary>The most power within 5 Hz of the mains, over that in the 10 Hz below. The papers have 1.</summary>
    public double MainsRatio { get; init; } = 20;

    /// <summary>The largest step from one sample to the next. The papers have 70.</summary>
    public double SpikeMicrovolts { get; init; } = 300;

    /// <summary>How much is dropped on each side of such a step. The papers have 60.</summary>
    public double SpikeMarginSeconds { get; init; } = 1;

    /// <summary>The shortest run of clean seconds that is kept, as in the papers.</summary>
    public double ShortestRunSeconds { get; init; } = 5;
}
