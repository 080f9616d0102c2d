namespace EdgeWave.Recordings;

/// <summary>A mark inside a recording. Times are seconds from its first sample.</summary>
public sealed record Annotation(double Onset, double Duration, string Text);
