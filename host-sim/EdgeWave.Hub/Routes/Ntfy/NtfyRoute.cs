using EdgeWave.Hub.Storage;
using EdgeWave.Hub.Watching;

namespace EdgeWave.Hub.Routes.Ntfy;

/// <summary>Rings phones through ntfy, hears their button, and keeps the dead man's switch from going off.</summary>
internal sealed class NtfyRoute(INtfyServer server, StoredValue<NtfyMemory> memory, TimeProvider clock, int dailyLimit = Allowance.PublicLimit) : IRoute
{
    public const string RouteName = "ntfy";

    /// <summary>How late a renewal of the switch may be: enough for a router or the hub to restart.</summary>
    public const int SwitchSlackSeconds = 5 * 60;

    private const double TimeoutSeconds = 10;

    // The server sends a sign of life every 45 s.
    private const double StreamSilenceSeconds = 100;

    // Sending and listening together stay under the server's one request in 5 s.
    private const double CallPauseSeconds = 12;
    private const double CalmPauseSeconds = 60;

    private const int RememberedAlarms = 2 * Diary.RecentAlarms;

    private static readonly Notice TooOld = new(
        "This ntfy server cannot tell when the hub dies", "It needs version 2.16 or later. One false message that the hub has gone silent may follow.");

    private readonly Allowance _allowance = new(dailyLimit);
    private readonly Announcer _announcer = new(clock);
    private readonly Retry _sending = new(clock);
    private readonly Retry _listening = new(clock);
    private readonly Inbox<Reply> _replies = new();
    private (string Token, CallKind Kind)? _hurriedFor;
    private string? _newSwitchId;
    private bool _isCallHeldBack;
    private bool _isSeizureOpen;
    private bool _wasTooOldTold;
    private int _signsOfLife;

    public string Name => RouteName;

    /// <summary>Comes before every title: the wearer's name, if that was asked for.</summary>
    public string? Label { get; init; }

    /// <summary>A test arms no switch and says no goodbye.</summary>
    public bool IsTest { get; init; }

    public string? Problem => _sending.Problem
        ?? (_listening.Problem is { } problem ? $"it cannot hear answers: {problem}" : null)
        ?? (_isCallHeldBack ? "the day's messages are nearly spent, and the rest are kept for seizures" : null)
        ?? (IsTest && memory.Value.IsServerTooOld ? "the server is older than 2.16, and cannot tell when the hub dies" : null);

    public string? Delivered => _announcer.Ringing?.Token;

    private int SwitchSeconds => _allowance.RenewalSeconds + SwitchSlackSeconds;

    public void Tick(Situation situation)
    {
        _sending.Poll();
        _announcer.Observe(situation);
        _isSeizureOpen = situation.Call is { IsSeizure: true };
        if (situation.Call is { IsSeizure: true } call && _hurriedFor != (call.Token, call.Kind))
        {
            _hurriedFor = (call.Token, call.Kind);
            _sending.Abandon();
        }

        double pauseSeconds = situation.Call is null ? CalmPauseSeconds : CallPauseSeconds;
        if (_sending.IsReady(pauseSeconds) && Choose(situation) is { } draft)
        {
            Send(draft);
        }

        Listen(pauseSeconds);
        memory.Tick();
    }

    public Reply? TakeReply() => _replies.Take();

    public Task Close(bool isOnPurpose)
    {
        _listening.Abandon();
        _sending.Poll();
        if (IsTest)
        {
            return _sending.Running;
        }

        // A shutdown that nobody meant, or from which the hub does not come back, must still wake someone.
        bool disarms = isOnPurpose && !_isSeizureOpen;
        var goodbye = new NtfyMessage(_isSeizureOpen ? NtfyPriority.Max : NtfyPriority.Default, "warning", "The hub has stopped",
            _isSeizureOpen ? "Not watching, and a seizure alarm is unanswered. Go to them now." : "Not watching. No alarm will come here until it is started again.");
        if (disarms && (memory.Value.SwitchId ?? _newSwitchId) is { } id)
        {
            goodbye = goodbye with { SequenceId = id };
        }

        Rank rank = _isSeizureOpen ? Rank.Alarm : disarms ? Rank.Trouble : Rank.Notice;
        if (!_allowance.Permits(rank, memory.Value, clock.GetUtcNow()))
        {
            return Task.CompletedTask;
        }

        // Noted beforehand, since no turn follows. Should the goodbye be lost, the switch goes off, which is the safe side.
        memory.Value = _allowance.Spend(rank, memory.Value, clock.GetUtcNow()) with { SwitchId = disarms ? null : memory.Value.SwitchId };
        return SendAfter(_isSeizureOpen ? Task.CompletedTask : _sending.Running, goodbye);
    }

    // A renewal that arrived after the goodbye would arm the switch again.
    private async Task SendAfter(Task earlier, NtfyMessage message)
    {
        await earlier.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await server.Publish(Labelled(message), CancellationToken.None).ConfigureAwait(false);
    }

    private Draft? Choose(Situation situation)
    {
        DateTimeOffset now = clock.GetUtcNow();
        Draft? chosen = _announcer.Due(situation, memory.Value.Announced).Concat(Upkeep(now)).FirstOrDefault(draft => _allowance.Permits(draft.Rank, memory.Value, now));
        _isCallHeldBack = chosen is null && situation.Call is { } call && _announcer.IsUntold(call);

        // With nothing left to send, only a message could show that the server is back.
        return chosen ?? (_sending.Problem is not null && !IsTest && _allowance.Permits(Rank.Notice, memory.Value, now) ? Probe(now) : null);
    }

    private Draft Probe(DateTimeOffset now) => memory.Value.IsServerTooOld
        ? new Draft(Rank.Notice, new(NtfyPriority.Low, "white_check_mark", "The hub reaches ntfy again", "Nothing needs doing."), () => { })
        : Renewal(now);

    private IEnumerable<Draft> Upkeep(DateTimeOffset now)
    {
        if (IsTest)
        {
            yield break;
        }

        if (memory.Value.IsServerTooOld && !_wasTooOldTold)
        {
            yield return new Draft(Rank.Notice, new(NtfyPriority.High, "warning", TooOld.Title, TooOld.Text), () => _wasTooOldTold = true);
        }

        // By the date, which alone spans a restart or a laptop's sleep. One that has jumped back renews at once.
        double age = (now - memory.Value.SwitchArmedAt).TotalSeconds;
        if (!memory.Value.IsServerTooOld && (memory.Value.SwitchId is null || age < 0 || age >= _allowance.RenewalSeconds))
        {
            yield return Renewal(now);
        }
    }

    private Draft Renewal(DateTimeOffset now)
    {
        bool hasFired = memory.Value.SwitchId is not null && (now - memory.Value.SwitchArmedAt).TotalSeconds >= SwitchSeconds;

        // A new ID is kept over retries, since an attempt that seemed to fail may have armed it.
        string id = memory.Value.SwitchId is { } armed && !hasFired ? armed : _newSwitchId ??= Guid.NewGuid().ToString("N");
        var message = new NtfyMessage(NtfyPriority.Max, "warning", "The hub has gone silent", "No alarm can reach this phone. Go and check, then look at the hub's power and network.")
        {
            SequenceId = id,
            DelaySeconds = SwitchSeconds,
        };
        return new Draft(Rank.Switch, message, () =>
        {
            (memory.Value, _newSwitchId) = (memory.Value with { SwitchId = id, SwitchArmedAt = now }, null);
            if (hasFired)
            {
                _announcer.StartOver();
            }
        });
    }

    private void Send(Draft draft)
    {
        Task<bool>? published = null;
        _sending.Start(cancel => published = server.Publish(Labelled(draft.Message), cancel), TimeoutSeconds, () =>
        {
            draft.Sent();
            memory.Value = _allowance.Spend(draft.Rank, memory.Value, clock.GetUtcNow()) with
            {
                IsServerTooOld = !published!.Result,
                Announced = [.. memory.Value.Announced.Union(draft.Alarms).TakeLast(RememberedAlarms)],
            };
        });
    }

    private NtfyMessage Labelled(NtfyMessage message) => Label is null ? message : message with { Title = $"{Label}: {message.Title}" };

    private void Listen(double pauseSeconds)
    {
        if (Interlocked.Exchange(ref _signsOfLife, 0) > 0 && !_listening.Running.IsCompleted)
        {
            _listening.Prolong(StreamSilenceSeconds);
        }

        _listening.Poll();
        if (_listening.IsReady(pauseSeconds))
        {
            _listening.Start(cancel => server.Listen(Hear, cancel), TimeoutSeconds);
        }
    }

    private void Hear(string? answer)
    {
        Interlocked.Increment(ref _signsOfLife);
        if (answer is not null)
        {
            _replies.Add(new Reply(answer));
        }
    }
}
