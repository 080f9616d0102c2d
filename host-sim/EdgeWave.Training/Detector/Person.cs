using EdgeWave.Recordings.Events;

namespace EdgeWave.Training.Detector;

/// <summary>Whose EEG it is, and from which data set: the folder that was named for training.</summary>
internal sealed record Person(string Patient, string Set)
{
    public static Person Of(CatalogueEntry recording)
    {
        // The name is the path within that folder, less its extension.
        string stem = Path.ChangeExtension(recording.Path, null);
        string? folder = stem.Length > recording.Name.Length ? stem[..^recording.Name.Length] : Path.GetDirectoryName(stem);
        return new Person(recording.Patient, Path.TrimEndingDirectorySeparator(folder ?? ""));
    }
}
