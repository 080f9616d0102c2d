namespace EdgeWave.Training.Personal.Data;

/// <summary>One labelled second of all channels.</summary>
/// <param name="Recording">Its recording's place in the training set.</param>
/// <param name="Second">Its start within the recording.</param>
/// <param name="Episode">The seizure that it belongs to or comes before, or <see cref="Background"/>.</param>
/// <param name="Samples">Microvolts, as [channel][sample].</param>
internal sealed record Window(int Recording, int Second, int Episode, float[][] Samples)
{
    public const int Background = -1;

    /// <summary>The recording of the <see cref="Decoys"/>.</summary>
    public const int NoRecording = -1;

    public bool IsTarget => Episode != Background;

    /// <summary>Random, yet shared by a whole minute: the windows of lowest rank are a sample of unbroken runs.</summary>
    public double Rank { get; init; }

    /// <summary>A bit per channel that the device would not trust.</summary>
    public int BadChannels { get; init; }

    /// <summary>It passed the artefact rules, so waveforms may be learnt from it.</summary>
    public bool IsClean { get; init; } = true;

    public int Fold { get; init; }

    /// <summary>Its place in its set.</summary>
    public int Index { get; init; }

    /// <summary>A caregiver has said that this was no seizure.</summary>
    public bool IsFalseAlarm { get; init; }

    public DefaultSecond Default { get; init; } = DefaultSecond.None;

    public bool IsWithin(int seconds, Window? earlier) => earlier?.Recording == Recording && Second - earlier.Second <= seconds;

    public bool Follows(Window earlier) => Recording == earlier.Recording && Second == earlier.Second + 1;
}
