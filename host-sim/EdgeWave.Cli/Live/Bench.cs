namespace EdgeWave.Cli.Live;

/// <summary>A button on the bench. It stays down, and takes no second press, for its seconds of the board's time.</summary>
internal sealed record BenchAction(string Name, bool IsFault, double Seconds, Action Start);

/// <summary>What the page draws of the bench; caregiver/src/bench/useBench.ts reads it.</summary>
internal sealed record BenchView(
    string? Title, int Seconds, double Speed, bool IsOver, bool IsBuzzing, IReadOnlyList<ActionView> Actions, int TraceSeconds, IReadOnlyList<ChannelTrace> Traces);

internal sealed record ActionView(string Name, bool IsFault, bool IsActive);

/// <summary>The developer's side of a live run: the EEG trace, and buttons that make things happen to the device.</summary>
internal sealed class Bench(IRig rig)
{
    private readonly EegTrace _trace = new(rig.Board);
    private readonly Dictionary<BenchAction, double> _activeUntil = [];

    public void Perform(string name)
    {
        if (rig.Actions.FirstOrDefault(action => action.Name == name) is { } action && !IsActive(action))
        {
            _activeUntil[action] = rig.Board.Seconds + action.Seconds;
            action.Start();
        }
    }

    public BenchView View() => new(
        rig.Title, (int)rig.Board.Seconds, rig.Speed, rig.IsOver, rig.Board.BuzzerOn,
        [.. rig.Actions.Select(action => new ActionView(action.Name, action.IsFault, IsActive(action)))],
        EegTrace.Seconds, _trace.Latest());

    private bool IsActive(BenchAction action) => rig.Board.Seconds < _activeUntil.GetValueOrDefault(action);
}
