using EdgeWave.Core;
using EdgeWave.Core.Decision;

namespace EdgeWave.Sim.Replay;

/// <summary>Copies down the detector's events, whose objects it reuses, and moves their times from its clock to the recording's.</summary>
internal sealed class EventDiary(double durationSeconds)
{
    private readonly Column _seizures = new();
    private readonly Column _possibles = new();
    private readonly Column _discharges = new();

    /// <summary>By onset. A discharge within a seizure is part of that seizure.</summary>
    public IReadOnlyList<ReplayEvent> Events =>
        [.. _discharges.Events.Where(discharge => SeizureAround(discharge) is null)
            .Concat(_possibles.Events.Where(possible => possible.Reason != AlarmReason.None).Select(possible => possible with { IsPossible = true }))
            .Concat(_seizures.Events).Where(found => found.Onset < durationSeconds).OrderBy(found => found.Onset)];

    /// <summary>Every discharge, with the alarm of the seizure that it is part of.</summary>
    public IReadOnlyList<ReplayEvent> Discharges =>
        [.. _discharges.Events.Where(found => found.Onset < durationSeconds).Select(found => found with { AlarmAt = SeizureAround(found)?.AlarmAt })];

    public void Read(SeizureDetector detector, DetectorClock clock)
    {
        _seizures.Read(detector.Seizure, clock);
        _possibles.Read(detector.PossibleSeizure, clock);
        _discharges.Read(detector.Discharge, clock);
    }

    public void NoteAlarm(double seconds)
    {
        if (_seizures.Events is [.., { AlarmAt: null } latest])
        {
            _seizures.Events[^1] = latest with { AlarmAt = seconds };
        }
    }

    /// <summary>One alert on the phone stands for every alarm that it had not yet heard of.</summary>
    public void NoteDelivery(double seconds)
    {
        List<ReplayEvent> events = _seizures.Events;
        for (int i = events.Count - 1; i >= 0 && events[i] is { AlarmAt: not null, DeliveredAt: null }; i--)
        {
            events[i] = events[i] with { DeliveredAt = seconds };
        }
    }

    private ReplayEvent? SeizureAround(ReplayEvent discharge) =>
        _seizures.Events.Find(seizure => seizure.Onset <= discharge.End && discharge.Onset <= seizure.End);

    private sealed class Column
    {
        private (SeizureEvent? Source, int Number) _latest;

        public List<ReplayEvent> Events { get; } = [];

        public void Read(SeizureEvent source, DetectorClock clock)
        {
            if (source.Number == 0)
            {
                return;
            }

            // Numbers start again with the new detector that follows a power loss.
            if (_latest != (source, source.Number))
            {
                _latest = (source, source.Number);
                Events.Add(new ReplayEvent(clock.TimeOf(source.OnsetSecond), 0, source.Kind) { IsCutShort = true });
            }

            ReplayEvent known = Events[^1];
            if (known.IsCutShort || source.IsOngoing || (known.Kind, known.Origin) != (source.Kind, source.Origin))
            {
                Events[^1] = known with
                {
                    Duration = Math.Round(Math.Max(0, clock.TimeOf(source.EndSecond) - known.Onset), 2),
                    Kind = source.Kind,
                    Reason = source.Reason,
                    Origin = source.Origin,
                    X = source.OriginX,
                    Y = source.OriginY,
                    Channels = source.Channels,
                    IsCutShort = source.IsOngoing,
                };
            }
        }
    }
}
