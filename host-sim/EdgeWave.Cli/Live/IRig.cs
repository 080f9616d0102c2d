using EdgeWave.Sim.Board;

namespace EdgeWave.Cli.Live;

/// <summary>The device on its virtual board, with whatever feeds it EEG and sets its pace.</summary>
internal interface IRig : IDisposable
{
    VirtualBoard Board { get; }

    /// <summary>False when the EEG comes from a person's head as it happens.</summary>
    bool IsSimulated { get; }

    /// <summary>The recording's or the real board's name; null for synthetic EEG.</summary>
    string? Title { get; }

    double Speed { get; }

    /// <summary>The recording has been played to its end.</summary>
    bool IsOver { get; }

    IReadOnlyList<BenchAction> Actions { get; }

    /// <summary>Waits a moment for time to pass or samples to come, and runs the board through them.</summary>
    void Advance();
}
