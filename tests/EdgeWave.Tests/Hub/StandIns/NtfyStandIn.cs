using EdgeWave.Hub;
using EdgeWave.Hub.Routes;
using EdgeWave.Hub.Routes.Ntfy;

namespace EdgeWave.Tests.Hub.StandIns;

/// <summary>
/// The public ntfy server's rules, after its server.go and docs/publish.md: 60 requests and then one in 5 s, 250 messages
/// from midnight UTC with the phones' presses among them, delayed messages that a sequence ID replaces, and a cache that streams replay.
/// </summary>
internal sealed class NtfyStandIn(TimeProvider clock) : INtfyServer
{
    public const int DailyLimit = 250;

    private const int Burst = 60;
    private const double ReplenishSeconds = 5;
    private const double KeepaliveSeconds = 45;
    private const double ReplaySeconds = 15 * 60;

    private readonly Lock _gate = new();
    private readonly List<(double At, NtfyMessage Message)> _shown = [];
    private readonly List<(double At, NtfyMessage Message)> _scheduled = [];
    private readonly List<(double At, string Text)> _answers = [];
    private readonly List<(Action<string> Heard, TaskCompletionSource End, CancellationToken Cancel)> _streams = [];
    private (double Left, double At) _requests = (Burst, clock.Seconds);
    private double _keepaliveAt;

    public Weather Weather
    {
        get;
        set
        {
            lock (_gate)
            {
                // Behind a dead network a stream ends without a word.
                _streams.ForEach(stream => _ = value is not (Weather.Fine or Weather.Hanging) && stream.End.TrySetException(new RouteException("reset")));
                _streams.RemoveAll(_ => value != Weather.Fine);
                field = value;
            }
        }
    }

    /// <summary>Before 2.16 the server takes no notice of a sequence ID.</summary>
    public bool IsOld { get; set; }

    public Dictionary<int, int> MessagesByDay { get; } = [];

    public int Requests { get; private set; }

    /// <summary>Refusals that the client brought on itself.</summary>
    public int OverLimit { get; private set; }

    /// <summary>What the phones have been given.</summary>
    public (double At, NtfyMessage Message)[] Shown => Locked(_shown.ToArray);

    public (double At, NtfyMessage Message) Last => Locked(_shown.LastOrDefault);

    public NtfyMessage[] Scheduled => Locked(() => _scheduled.Select(each => each.Message).ToArray());

    public bool IsListenedTo => Locked(() => _streams.Any(stream => !stream.Cancel.IsCancellationRequested));

    public string[] Titles => [.. Shown.Select(shown => shown.Message.Title)];

    public Task<bool> Publish(NtfyMessage message, CancellationToken cancel) => Locked(() =>
    {
        if (Refusal(isMessage: true) is { } refusal)
        {
            return refusal;
        }

        _scheduled.RemoveAll(each => !IsOld && each.Message.SequenceId == message.SequenceId);
        (message.DelaySeconds is null ? _shown : _scheduled).Add((clock.Seconds + (message.DelaySeconds ?? 0), message));
        return Task.FromResult(!IsOld);
    });

    public Task Listen(Action<string> heard, CancellationToken cancel) => Locked<Task>(() =>
    {
        if (Refusal(isMessage: false) is { } refusal)
        {
            return refusal;
        }

        _streams.Add((heard, new TaskCompletionSource(), cancel));
        heard(null);
        _answers.Where(answer => answer.At >= clock.Seconds - ReplaySeconds).ToList().ForEach(answer => heard(answer.Text));
        return _streams[^1].End.Task;
    });

    /// <summary>A phone posts to the topic of answers. It may have its own way to the server.</summary>
    public void Press(string text)
    {
        lock (_gate)
        {
            CountMessage();
            _answers.Add((clock.Seconds, text));
            _streams.Where(stream => !stream.Cancel.IsCancellationRequested).ToList().ForEach(stream => stream.Heard(text));
        }
    }

    public void Tick()
    {
        lock (_gate)
        {
            for (int due; (due = _scheduled.FindIndex(each => each.At <= clock.Seconds)) >= 0; _scheduled.RemoveAt(due))
            {
                _shown.Add(_scheduled[due]);
            }

            if (clock.Seconds >= _keepaliveAt)
            {
                _keepaliveAt = clock.Seconds + KeepaliveSeconds;
                _streams.RemoveAll(stream => stream.Cancel.IsCancellationRequested);
                _streams.ForEach(stream => stream.Heard(null));
            }
        }
    }

    private T Locked<T>(Func<T> work)
    {
        lock (_gate)
        {
            return work();
        }
    }

    private bool CountMessage()
    {
        int day = clock.GetUtcNow().DayOfYear;
        return (MessagesByDay[day] = MessagesByDay.GetValueOrDefault(day) + 1) <= DailyLimit;
    }

    private Task<bool> Refusal(bool isMessage)
    {
        Requests++;
        _requests = (Math.Min(Burst, _requests.Left + ((clock.Seconds - _requests.At) / ReplenishSeconds)), clock.Seconds);
        if (Weather is Weather.Hanging or Weather.Down)
        {
            return Weather == Weather.Hanging ? new TaskCompletionSource<bool>().Task : Task.FromException<bool>(new RouteException("Network is unreachable"));
        }

        bool isAllowed = _requests.Left >= 1;
        _requests.Left -= isAllowed ? 1 : 0;
        isAllowed = isAllowed && (Weather != Weather.Fine || !isMessage || CountMessage());
        OverLimit += isAllowed ? 0 : 1;
        return isAllowed && Weather == Weather.Fine ? null : Task.FromException<bool>(new RouteException(Weather == Weather.ServerError ? "HTTP 502" : "HTTP 429"));
    }
}
