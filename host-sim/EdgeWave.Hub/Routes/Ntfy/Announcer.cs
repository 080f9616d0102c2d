using System.Globalization;
using EdgeWave.Hub.Watching;

namespace EdgeWave.Hub.Routes.Ntfy;

/// <summary>A message that is due, and what to note once the server has taken it.</summary>
internal sealed record Draft(Rank Rank, NtfyMessage Message, Action Sent)
{
    /// <summary>The alarms of which it tells.</summary>
    public IReadOnlyList<AlarmId> Alarms { get; init; } = [];
}

/// <summary>Knows what the phones were last told, and so what they have yet to hear.</summary>
internal sealed class Announcer(TimeProvider clock)
{
    private const double AlarmRepeatSeconds = 30;
    private const double TroubleRepeatSeconds = 120;
    private const double LongestRepeatSeconds = 15 * 60;

    // The pause between repeats grows to this share of the time that the call has gone unanswered.
    private const double RepeatShare = 1.0 / 6;

    private const double SettledSeconds = 30;
    private const double FollowUpSeconds = 15 * 60;
    private const double ReminderSeconds = 4 * 3600;
    private const double NoticeGoneSeconds = 60;

    private readonly Dictionary<Notice, (double ToldAt, double SeenAt)> _notices = [];
    private (string? Token, double At) _heard;
    private double _repeatAt;
    private double _unwatchedAt = clock.Seconds;
    private double _remindAt = clock.Seconds + FollowUpSeconds;
    private bool _wasReminded;
    private bool _wasToldWatching;

    /// <summary>The call that is ringing on the phones.</summary>
    public Call? Ringing { get; private set; }

    /// <summary>The phones have heard that the hub is dead, so all that they were told before is void.</summary>
    public void StartOver() => (_wasToldWatching, _repeatAt, _remindAt) = (false, 0, 0);

    /// <summary>Call it at every turn, whether or not anything can be sent.</summary>
    public void Observe(Situation situation)
    {
        double now = clock.Seconds;
        if (situation.Call is { } call && call.Token != _heard.Token)
        {
            _heard = (call.Token, now);
        }

        if (situation.IsWatching)
        {
            (_remindAt, _wasReminded) = (now + FollowUpSeconds, false);
        }
        else
        {
            _unwatchedAt = now;
        }

        foreach (Notice notice in situation.Notices)
        {
            _notices[notice] = (_notices.TryGetValue(notice, out var known) ? known.ToldAt : double.NegativeInfinity, now);
        }

        foreach ((Notice notice, (double toldAt, double seenAt)) in _notices)
        {
            if (now - seenAt >= NoticeGoneSeconds && (notice.AllClear is null || double.IsInfinity(toldAt)))
            {
                _notices.Remove(notice);
            }
        }
    }

    public bool IsUntold(Call call) => call.Token != Ringing?.Token || (call.Kind == CallKind.Emergency && Ringing.Kind != CallKind.Emergency);

    /// <summary>The most urgent first.</summary>
    public IEnumerable<Draft> Due(Situation situation, IReadOnlyList<AlarmId> announced)
    {
        double now = clock.Seconds;
        Call? call = situation.Call;
        if (call is { IsSeizure: true } && IsUntold(call))
        {
            yield return Ring(call, Rank.Alarm);
        }

        if (Ringing is { } rung && call?.Token != rung.Token && call is not { IsAlert: true } && (rung.IsAlert || situation.LastAnswer?.Token == rung.Token))
        {
            yield return Answered(rung, situation.LastAnswer);
        }

        if (call is { IsSeizure: false } && IsUntold(call))
        {
            // Trouble that comes and goes must not use up the room for trouble that stays.
            yield return Ring(call, Ringing is { IsAlert: false } && now - _heard.At < TroubleRepeatSeconds ? Rank.TroubleAgain : Rank.Trouble);
        }
        else if (call is not null && !IsUntold(call) && now >= _repeatAt)
        {
            yield return Ring(call, call.IsSeizure ? Rank.AlarmAgain : Rank.TroubleAgain);
        }

        if (situation.State is not (WatchState.Alarm or WatchState.Connecting) && Missed(situation.Alarms, announced) is { } missed)
        {
            yield return missed;
        }

        foreach ((Notice notice, (double toldAt, double seenAt)) in _notices)
        {
            if (notice.Route != NtfyRoute.RouteName && situation.Notices.Contains(notice) && now - toldAt >= ReminderSeconds)
            {
                yield return new(Rank.Notice, new(NtfyPriority.High, "warning", notice.Title, notice.Text), () => _notices[notice] = (now, now));
            }
            else if (notice.AllClear is { } allClear && now - seenAt >= NoticeGoneSeconds)
            {
                yield return new(Rank.News, new(NtfyPriority.Low, "white_check_mark", allClear, "Nothing needs doing."), () => _notices.Remove(notice));
            }
        }

        if (call is null && !_wasToldWatching && now - _unwatchedAt >= SettledSeconds)
        {
            yield return new(Rank.News, new(NtfyPriority.Low, "white_check_mark", "Watching", "The hub hears the wearable, and alarms will come here."), () => (_wasToldWatching, Ringing) = (true, null));
        }
        else if (call is null && now >= _remindAt)
        {
            // Once aloud, for someone who answered and fell asleep again.
            var message = new NtfyMessage(_wasReminded ? NtfyPriority.Low : NtfyPriority.High, "warning", "Still not watching", "A seizure would raise no alarm here.");
            yield return new(Rank.Notice, message, () => (_wasToldWatching, _wasReminded, _remindAt) = (false, true, now + ReminderSeconds));
        }
    }

    private Draft Ring(Call call, Rank rank)
    {
        var message = new NtfyMessage(NtfyPriority.Max, call.IsAlert ? "rotating_light" : "warning", call.Title, call.Text) { AnswerToken = call.Token };
        return new Draft(rank, message, Rung) { Alarms = call.Alarm is { } alarm ? [alarm] : [] };

        void Rung()
        {
            double pause = Math.Clamp((clock.Seconds - _heard.At) * RepeatShare, call.IsAlert ? AlarmRepeatSeconds : TroubleRepeatSeconds, LongestRepeatSeconds);
            (Ringing, _repeatAt) = (call, clock.Seconds + pause);
            _wasToldWatching &= call.IsAlert;
        }
    }

    private Draft Answered(Call call, Answer? answer)
    {
        string where = (answer?.Token == call.Token ? answer.Route : null) switch
        {
            null => "on the wearable or the caregiver's page",
            NtfyRoute.RouteName => "on a phone",
            Sound.SoundRoute.RouteName => "at the hub",
            var route => $"through {route}",
        };
        var message = new NtfyMessage(NtfyPriority.Default, "ok_hand", call.Kind == CallKind.Test ? "The test was answered" : "Someone is coming", $"'{call.Title}' was answered {where}.");
        return new Draft(call.IsSeizure ? Rank.Answer : Rank.Notice, message, () => Ringing = null);
    }

    // Those that came and went while the link, the hub or this route was down.
    private Draft? Missed(IReadOnlyList<PastAlarm> alarms, IReadOnlyList<AlarmId> announced)
    {
        DateTimeOffset yesterday = clock.GetUtcNow().AddDays(-1);
        PastAlarm[] missed = [.. alarms.Where(alarm => !(alarm.At < yesterday) && !announced.Contains(alarm.Id))];
        if (missed.Length == 0)
        {
            return null;
        }

        IEnumerable<string> times = missed.Select(alarm =>
            alarm.At is { } at ? TimeZoneInfo.ConvertTime(at, clock.LocalTimeZone).ToString("HH:mm", CultureInfo.InvariantCulture) : "an unknown time");
        string title = missed.Length == 1 ? "An earlier seizure alarm" : $"{missed.Length} earlier seizure alarms";
        var message = new NtfyMessage(NtfyPriority.High, "warning", title, $"At {string.Join(", ", times)}. This could not be sent at the time. Check how they are.");
        return new Draft(Rank.Answer, message, () => { }) { Alarms = [.. missed.Select(alarm => alarm.Id)] };
    }
}
