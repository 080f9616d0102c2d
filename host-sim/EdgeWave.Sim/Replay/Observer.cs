using EdgeWave.Core;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Models;
using EdgeWave.Device;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Faults;

namespace EdgeWave.Sim.Replay;

/// <summary>Watches the device and the caregiver's phone through a replay, and writes down the result.</summary>
internal sealed class Observer
{
    private const double PreictalEverySeconds = 60;

    private readonly VirtualBoard _board;
    private readonly VirtualCaregiver? _phone;
    private readonly ReplayOptions _options;
    private readonly DetectorClock _clock;
    private readonly double _durationSeconds;
    private readonly Func<double> _now;
    private readonly EventDiary _diary;
    private readonly List<StateChange> _states = [];
    private readonly List<PreictalScore> _preictal = [];
    private (DeviceState State, FaultCause Cause, FaultKind? Outage)? _shown;
    private int _warmUpSeconds, _warmingTicks, _watchedTicks;
    private OptionalStages _shed;
    private Wearable? _device;
    private long _framesLostInEarlierBoots;

    public Observer(VirtualBoard board, ReplayOptions options, DetectorClock clock, double durationSeconds, Func<double> now)
    {
        (_board, _options, _clock, _durationSeconds, _now) = (board, options, clock, durationSeconds, now);
        _diary = new EventDiary(durationSeconds);
        board.StateChanged += (_, _) => Look();
        board.DetectorRevised += Read;
        if (options.AcknowledgeAfterSeconds is not null)
        {
            _phone = new VirtualCaregiver(board) { AcknowledgeAfterSeconds = options.AcknowledgeAfterSeconds, OnSignal = options.Streams ? _ => { } : null };
            _phone.Changed += Look;
        }
    }

    /// <summary>Notes whatever has changed on the board or the phone.</summary>
    public void Look()
    {
        if (_board.Device is { } device)
        {
            _framesLostInEarlierBoots += device == _device ? 0 : _device?.LostFrames ?? 0;
            _device = device;
            _shed |= device.Shed;
            _warmUpSeconds = device.Detector.WarmUpSeconds;
            if (device.State == DeviceState.Alarm)
            {
                _diary.NoteAlarm(_clock.Tidy(_now()));
            }
        }

        if (_phone is { Status.State: DeviceState.Alarm, Client.IsLive: true } && _board.Radio.IsConnected)
        {
            _diary.NoteDelivery(_clock.Tidy(_now()));
        }

        Show(_board.Device switch
        {
            null => (DeviceState.Fault, FaultCause.None, FaultKind.PowerLoss),
            { State: not DeviceState.Alarm } when _phone is { IsLinkLost: true } && !_board.Radio.InRange => (DeviceState.Fault, FaultCause.None, FaultKind.LinkLoss),
            var running => (running.State, running.Cause, null),
        });
    }

    public ReplayResult Result()
    {
        Look();
        double watched = _clock.Tidy(_watchedTicks * _clock.TickSeconds);
        var result = new ReplayResult(_durationSeconds, _diary.Events, [.. _states])
        {
            Discharges = _diary.Discharges,
            PreictalScores = _options.Models.Any(model => ModelFile.KindOf(model) == ModelKind.Preictal) ? [.. _preictal] : null,
            WarmUpSeconds = _warmUpSeconds,
            WatchedSeconds = watched,
            BlindSeconds = Math.Floor(_clock.Tidy(_durationSeconds - watched - (_warmingTicks * _clock.TickSeconds))),
            LostFrames = _framesLostInEarlierBoots + (_device?.LostFrames ?? 0),
            Shed = _shed,
        };
        return result with { Caveats = [.. Caveats.Of(result, _options.Settings)] };
    }

    private void Read(SeizureDetector detector)
    {
        if (_clock.Observe(detector, _now()) && _now() < _durationSeconds + 0.5)
        {
            _warmingTicks += detector.Level == DetectorLevel.WarmingUp ? 1 : 0;
            _watchedTicks += detector.Level is DetectorLevel.Quiet or DetectorLevel.Warning or DetectorLevel.Alarm ? 1 : 0;
            NotePreictalScore(detector);
        }

        _diary.Read(detector, _clock);
        _options.OnRevision?.Invoke(detector, _clock.TimeOf(detector.Seconds));
        Look();
    }

    private void NotePreictalScore(SeizureDetector detector)
    {
        double at = _clock.TimeOf(detector.Seconds);
        if (detector.PreictalPercent >= 0 && (_preictal.Count == 0 || at - _preictal[^1].At >= PreictalEverySeconds))
        {
            _preictal.Add(new PreictalScore(at, detector.PreictalPercent));
        }
    }

    private void Show((DeviceState State, FaultCause Cause, FaultKind? Outage) next)
    {
        // After the end there is no signal, so only an alarm from the last second's analysis is news.
        if (next == _shown || (_shown is not null && _now() > _durationSeconds && next.State != DeviceState.Alarm))
        {
            return;
        }

        _shown = next;
        string? cause = next.Outage is { } outage ? DeviceNames.Of(outage) : next.Cause == FaultCause.None ? null : DeviceNames.Of(next.Cause);
        _states.Add(new StateChange(_clock.Tidy(_now()), DeviceNames.Of(next.State), cause));
    }
}
