using EdgeWave.Recordings;
using EdgeWave.Recordings.Events;

namespace EdgeWave.Training;

/// <summary>The warning for a recording that a trainer cannot use.</summary>
internal static class LeftOut
{
    /// <summary>Names the file once: a reader's errors do so themselves, and others do not.</summary>
    public static string Warning(CatalogueEntry recording, BadInputException error) =>
        error.Message.Contains(recording.Path, StringComparison.Ordinal) ? $"left out {error.Message}" : $"left out {recording.Path}: {error.Message}";
}
