using EdgeWave.Sim.Client;

namespace EdgeWave.Hub.Bluetooth;

/// <summary>The client's way to a wearable through BlueZ. The listener hears of everything in <see cref="Deliver"/>.</summary>
/// <param name="log">Hears why there is no link, each time that the reason changes.</param>
internal sealed class BlueZTransport(string busAddress, Func<double> seconds, Action<string> log) : IFrameTransport
{
    // Someone else's wearable has few places to give, so it is left in peace.
    private const double StrangerSeconds = 120;
    private const int MaxKnownDevices = 64;

    private readonly Dictionary<string, (double TriedAt, bool IsStranger)> _known = [];
    private (BlueZAttempt Attempt, IFrameListener Listener)? _current;
    private bool _isOpenTold;
    private bool _hasHeard;
    private string? _logged;

    /// <summary>Whether the wearable that has just been heard has another key.</summary>
    public Func<bool> IsKeyRefused { get; set; } = () => false;

    /// <summary>Ends when the last attempt has said its goodbye.</summary>
    public Task Finished { get; private set; } = Task.CompletedTask;

    public void Dial(IFrameListener listener)
    {
        HangUp();
        var attempt = new BlueZAttempt(busAddress, Choose);
        (_current, _isOpenTold, _hasHeard) = ((attempt, listener), false, false);
        Finished = Finished.ContinueWith(_ => attempt.Run(), TaskScheduler.Default).Unwrap();
    }

    public void Write(byte[] frame) => _current?.Attempt.Write(frame);

    public void HangUp()
    {
        if (_current is not ({ } attempt, _))
        {
            return;
        }

        _current = null;
        if (_hasHeard && IsKeyRefused() && attempt.DevicePath is { } path)
        {
            lock (_known)
            {
                _known[path] = (seconds(), IsStranger: true);
            }

            Log("a wearable nearby has another key");
        }
        else if (!attempt.IsOpen || attempt.IsOver)
        {
            Log(attempt.Failure ?? (attempt.DevicePath is null ? "no wearable can be heard" : "the wearable does not connect"));
        }

        attempt.HangUp();
    }

    /// <summary>Call it on the client's thread, before each of its ticks.</summary>
    public void Deliver()
    {
        if (_current is not ({ } attempt, { } listener))
        {
            return;
        }

        bool isOver = attempt.IsOver;
        if (attempt.IsOpen && !_isOpenTold)
        {
            (_isOpenTold, _logged) = (true, IsKeyRefused() ? _logged : null);
            listener.Opened();
        }

        while (_isOpenTold && _current?.Attempt == attempt && attempt.Incoming.Take() is { } frame)
        {
            _hasHeard = true;
            listener.Received(frame);
        }

        if (isOver && _current?.Attempt == attempt)
        {
            HangUp();
            listener.Closed();
        }
    }

    // By turns, so that one which never connects cannot keep the hub from its own.
    private string? Choose(IEnumerable<string> paths)
    {
        lock (_known)
        {
            if (_known.Count > MaxKnownDevices)
            {
                _known.Clear();
            }

            string? chosen = paths.Where(path => _known.GetValueOrDefault(path) is var known && !(known.IsStranger && seconds() < known.TriedAt + StrangerSeconds))
                .MinBy(path => _known.TryGetValue(path, out var known) ? known.TriedAt : double.NegativeInfinity);
            if (chosen is not null)
            {
                _known[chosen] = (seconds(), IsStranger: false);
            }

            return chosen;
        }
    }

    private void Log(string reason)
    {
        if (reason != _logged)
        {
            _logged = reason;
            log($"bluetooth: {reason}");
        }
    }
}
