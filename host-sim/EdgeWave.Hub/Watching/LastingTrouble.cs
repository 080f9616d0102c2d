namespace EdgeWave.Hub.Watching;

/// <summary>Tells trouble that lasts, or keeps coming back, from trouble that passes.</summary>
internal sealed class LastingTrouble
{
    public const double LastingSeconds = 20;

    private const double OverSeconds = 10;

    // So trouble that fills more than a third of the time adds up.
    private const double ForgivenPerSecond = 0.5;

    private double _troubledSeconds;
    private double _wellSeconds;

    /// <summary>Null until the trouble has lasted, and again once it is over.</summary>
    public string? Token { get; private set; }

    /// <summary>An answer holds until this trouble is over.</summary>
    public bool IsAnswered { get; set; }

    public void Suffer(double seconds)
    {
        (_troubledSeconds, _wellSeconds) = (Math.Min(LastingSeconds, _troubledSeconds + seconds), 0);
        if (_troubledSeconds >= LastingSeconds)
        {
            Token ??= Tokens.Draw();
        }
    }

    public void Recover(double seconds)
    {
        _troubledSeconds = Math.Max(0, _troubledSeconds - (seconds * ForgivenPerSecond));
        _wellSeconds += seconds;
        if (_wellSeconds >= OverSeconds)
        {
            (Token, IsAnswered) = (null, false);
        }
    }
}
