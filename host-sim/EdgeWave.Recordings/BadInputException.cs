namespace EdgeWave.Recordings;

/// <summary>A fault in what the user gave. The message is one line that names the cause and, where there is one, the fix.</summary>
public sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause);
