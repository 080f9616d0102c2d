using EdgeWave.Hub.Watching;

namespace EdgeWave.Hub.Routes.Sound;

/// <summary>The hub's own speaker and keyboard, which need no network.</summary>
/// <param name="speaker">Null for a hub that has none.</param>
internal sealed class SoundRoute(ISpeaker? speaker, TimeProvider clock) : IRoute
{
    public const string RouteName = "sound";

    private const double NoticeSeconds = 5 * 60;
    private const double CheckSeconds = 10 * 60;
    private const double SlackSeconds = 5;

    // A key that repeats has something lying on it.
    private const double KeyGapSeconds = 1;

    private readonly Retry _playing = new(clock);
    private readonly HashSet<Notice> _hushed = [];
    private Situation _situation = new(WatchState.Connecting);
    private Tone? _tone;
    private double _playAt = double.NegativeInfinity;
    private double _pressedAt = double.NegativeInfinity;
    private int _presses;

    public string Name => RouteName;

    public string? Problem => _playing.Problem;

    public string? Delivered { get; private set; }

    /// <summary>May be called on any thread.</summary>
    public void PressKey() => Interlocked.Increment(ref _presses);

    public void Tick(Situation situation)
    {
        _situation = situation;
        _hushed.RemoveWhere(notice => !situation.Notices.Contains(notice));
        _playing.Poll();
        Tone tone = ToneOf(situation);
        if (tone != _tone)
        {
            _playing.Abandon();
            (_tone, _playAt) = (tone, double.NegativeInfinity);
        }

        if (speaker is not null && (clock.Seconds >= _playAt || Problem is not null) && _playing.IsReady(situation.Call is null ? NoticeSeconds : tone.PeriodSeconds))
        {
            _playAt = clock.Seconds + (tone == Tone.Silence ? CheckSeconds : tone == Tone.Notice ? NoticeSeconds : tone.PeriodSeconds);
            _playing.Start(cancel => speaker.Play(tone, cancel), tone.PeriodSeconds + SlackSeconds, () => Delivered = situation.Call?.Token ?? Delivered);
        }
    }

    public Reply? TakeReply()
    {
        if (Interlocked.Exchange(ref _presses, 0) == 0)
        {
            return null;
        }

        bool isFresh = clock.Seconds - _pressedAt >= KeyGapSeconds;
        _pressedAt = clock.Seconds;
        if (isFresh && _situation.Call is null)
        {
            _hushed.UnionWith(_situation.Notices);
        }

        return isFresh && _situation.Call is { } call ? new Reply(call.Token) : null;
    }

    public Task Close(bool isOnPurpose)
    {
        Task playing = _playing.Running;
        _playing.Abandon();
        return playing;
    }

    private Tone ToneOf(Situation situation) => situation.Call?.Kind switch
    {
        CallKind.Emergency => Tone.Emergency,
        CallKind.Alarm or CallKind.Test => Tone.Alarm,
        CallKind.LinkLost => Tone.LinkLost,
        not null => Tone.Fault,
        null => situation.State != WatchState.Muted && situation.Notices.Any(notice => notice.Route != RouteName && !_hushed.Contains(notice)) ? Tone.Notice : Tone.Silence,
    };
}
