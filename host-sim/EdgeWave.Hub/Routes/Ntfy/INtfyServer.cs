namespace EdgeWave.Hub.Routes.Ntfy;

/// <summary>A topic on an ntfy server, and beside it the topic to which the phones' buttons post.</summary>
internal interface INtfyServer
{
    /// <summary>Tells whether the server kept the sequence ID, as it does from version 2.16.</summary>
    Task<bool> Publish(NtfyMessage message, CancellationToken cancel);

    /// <summary>Streams the answers of the last minutes and all new ones. A null is a sign of life. It ends only by failing.</summary>
    Task Listen(Action<string?> heard, CancellationToken cancel);
}

internal enum NtfyPriority
{
    /// <summary>Shown with no sound.</summary>
    Low = 2,

    Default = 3,
    High = 4,

    /// <summary>The only one that a phone can be set to ring for.</summary>
    Max = 5,
}

/// <param name="Tag">The name of an emoji.</param>
internal sealed record NtfyMessage(NtfyPriority Priority, string Tag, string Title, string Text)
{
    /// <summary>Replaces a delayed message of the same ID. Otherwise it must be new: Android makes no sound for one that it is showing.</summary>
    public string SequenceId { get; init; } = Guid.NewGuid().ToString("N");

    public int? DelaySeconds { get; init; }

    /// <summary>Adds the button, which posts this.</summary>
    public string? AnswerToken { get; init; }
}
