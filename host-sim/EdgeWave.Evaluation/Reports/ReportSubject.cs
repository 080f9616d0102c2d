using EdgeWave.Core;
using EdgeWave.Recordings.Frames;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Evaluation.Reports;

/// <summary>The recording that a report is about, and the settings that it was replayed with.</summary>
public sealed record ReportSubject(string Name, IEegSource Eeg, IReadOnlyList<string> Labels, DetectorSettings Settings)
{
    /// <summary>What the reader should know of how the file was read.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Null unless it was asked for.</summary>
    public string? Patient { get; init; }

    public DateTime? StartTime { get; init; }

    /// <summary>Names the file without its folder, which may be a person's name too.</summary>
    public static ReportSubject Of(FrameSource frames, DetectorSettings settings, bool showsPatient = false) =>
        new(Path.GetFileName(frames.Recording.Path), EegSource.Of(frames), frames.Labels, settings)
        {
            Notes = [.. frames.Warnings.Concat(frames.Notes).Select(note => note.Replace(frames.Recording.Path, Path.GetFileName(frames.Recording.Path)))],
            Patient = showsPatient ? frames.Recording.Patient : null,
            StartTime = frames.Recording.StartTime,
        };
}
