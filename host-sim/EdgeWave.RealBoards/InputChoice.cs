using EdgeWave.Core;
using EdgeWave.Core.Models;
using EdgeWave.Recordings.Channels;

namespace EdgeWave.RealBoards;

/// <summary>Chooses a board's channels from the inputs that are live when it starts, and says when that choice no longer fits.</summary>
/// <remarks>Electrodes that the user named are believed: a dead one is then a fault to be mended, and not an input to do without.</remarks>
internal sealed class InputChoice(RealBoard board, Action<string> notify)
{
    // An input drifts through its range on the way from one rail to the other, so it must stay live for ten seconds.
    private const int WindowsToBelieve = 5;

    private readonly InputWatch _watch = new();
    private string[] _used = [.. board.Electrodes];
    private string? _latest;
    private int _windowsAlike;

    /// <summary>Takes the first frames, and gives the channels.</summary>
    public InputMontage Choose(IEnumerable<BoardFrame> frames, IReadOnlyList<byte[]> models)
    {
        _ = frames.Any(_watch.Add);
        if (_watch.DescribeDead(board.Electrodes) is not { } dead)
        {
            return board.Inputs;
        }

        string[] live = Live();
        InputMontage? montage = board.HasNamedElectrodes || live.All(electrode => electrode == "-") ? null : new InputMontage(live, board.Wiring);
        if (montage is null || models.Any(model => new SeizureDetector(new DetectorSettings(Profile.Wearable, montage.Montage)).LoadModel(model) != ModelProblem.None))
        {
            notify($"{board.Name}: {dead}; check their electrodes{(montage is null ? ", or write - for them in --electrodes" : ", which the model needs")}");
            return board.Inputs;
        }

        _used = live;
        notify($"{board.Name}: {dead}; channels are chosen from the live ones: {string.Join(", ", Enumerable.Range(0, montage.Montage.Count).Select(montage.Montage.Label))}");
        return montage;
    }

    /// <summary>The device cannot change its channels while it runs, so the user is asked to.</summary>
    public void Watch(BoardFrame frame)
    {
        if (!_watch.Add(frame))
        {
            return;
        }

        string woken = string.Join(", ", Live().Index().Where(input => input.Item != "-" && _used[input.Index] == "-").Select(input => $"{input.Index + 1} ({input.Item})"));
        (_windowsAlike, _latest) = (woken == _latest ? _windowsAlike + 1 : 1, woken);
        if (woken.Length > 0 && _windowsAlike == WindowsToBelieve)
        {
            notify($"{board.Name}: now live, but not watched: {woken}; start again to use them");
        }
    }

    private string[] Live() => [.. board.Electrodes.Select((electrode, input) => _watch.Troubles[input] is null ? electrode : "-")];
}
