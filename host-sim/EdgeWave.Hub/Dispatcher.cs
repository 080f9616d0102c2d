using EdgeWave.Device;
using EdgeWave.Hub.Nights;
using EdgeWave.Hub.Routes;
using EdgeWave.Hub.Storage;
using EdgeWave.Hub.Watching;
using EdgeWave.Sim.Board;

namespace EdgeWave.Hub;

/// <summary>The hub's turn: take the answers, assess the wearable, tell every route, and last write the diary and the EEG.</summary>
/// <remarks>Nothing in a turn waits, and all of it runs on one thread. Whatever is slow is a task that later turns look at.</remarks>
/// <param name="log">Hears of each change, in a line that holds no secret.</param>
internal sealed class Dispatcher(WearableWatch wearable, IReadOnlyList<IRoute> routes, Diary diary, TimeProvider clock, Action<string> log)
{
    /// <summary>A route that is back sooner is not worth a message.</summary>
    public const double FailureSeconds = 20;

    private const double DateJumpSeconds = 5;
    private const string DiaryName = "diary";
    private const string NightsName = "recording";

    private readonly Dictionary<string, (string Problem, double Since)> _failures = [];
    private (WatchState State, FaultCause Cause)? _logged;
    private (CallKind Kind, string Token)? _loggedCall;
    private Answer? _lastAnswer;
    private double? _dateAtZero;

    public Situation Situation { get; private set; } = new(WatchState.Connecting);

    /// <summary>False in a test of the routes alone, where no wearable is missed.</summary>
    public bool HasWearable { get; init; } = true;

    public NightRecorder? Nights { get; init; }

    public void Tick()
    {
        Call? call = Situation.Call;
        foreach (IRoute route in routes)
        {
            while (route.TakeReply() is { } reply)
            {
                call = Obey(reply, route, call);
            }

            NoteHealth(route.Name, route.Problem);
        }

        NoteHealth(DiaryName, diary.Problem);
        NoteHealth(NightsName, Nights?.Problem);
        FollowDate();
        Situation seen = wearable.Assess();
        Situation = seen with { LastAnswer = _lastAnswer, Alarms = diary.Alarms, Notices = _failures.Count == 0 ? seen.Notices : [.. seen.Notices, .. LastingFailures()] };
        foreach (IRoute route in routes)
        {
            route.Tick(Situation);
        }

        if (HasWearable)
        {
            NoteChanges();
        }

        diary.Tick();
        Nights?.Tick();
    }

    private static Notice NoticeOf(string failed) => failed == DiaryName
        ? new Notice("The hub cannot write its diary", "Alarms still go out. Check the hub's disk.", "The hub writes its diary again")
        : failed == NightsName ? new Notice("The hub cannot record the EEG", "Alarms still go out. Check the hub's disk.", "The hub records the EEG again")
        : new Notice($"The hub's {failed} route has failed", $"Alarms may not get through by {failed}. The hub keeps trying.", $"The hub's {failed} route works again") { Route = failed };

    // Gives the call that is still open.
    private Call? Obey(Reply reply, IRoute route, Call? call)
    {
        if (reply.Token is null)
        {
            log($"{route.Name} asks for a test alarm");
            wearable.Test();
        }
        else if (call is not null && Tokens.Match(call.Token, reply.Token))
        {
            wearable.Answer(call);
            _lastAnswer = new Answer(call.Token, route.Name);
            diary.NoteAnswer(call, route.Name);
            log($"answered by {route.Name}");
            return null;
        }

        return call;
    }

    // A Raspberry Pi boots with the date of its last shutdown, and may have given that to the wearable before it learnt better.
    private void FollowDate()
    {
        DateTimeOffset now = clock.GetUtcNow();
        double dateAtZero = (now - DateTimeOffset.UnixEpoch).TotalSeconds - clock.Seconds;
        if (Math.Abs(dateAtZero - (_dateAtZero ?? dateAtZero)) >= DateJumpSeconds)
        {
            wearable.SetClock(now);
        }

        _dateAtZero = dateAtZero;
    }

    private void NoteHealth(string name, string? problem)
    {
        bool wasFailing = _failures.TryGetValue(name, out var failure);
        if (problem is null && wasFailing)
        {
            _failures.Remove(name);
            log($"{name} works again");
        }
        else if (problem is not null && problem != failure.Problem)
        {
            _failures[name] = (problem, wasFailing ? failure.Since : clock.Seconds);
            log($"{name} has failed: {problem}");
        }
    }

    private IEnumerable<Notice> LastingFailures() =>
        _failures.Where(failure => clock.Seconds - failure.Value.Since >= FailureSeconds).Select(failure => NoticeOf(failure.Key));

    private void NoteChanges()
    {
        if (_logged != (Situation.State, Situation.Cause))
        {
            _logged = (Situation.State, Situation.Cause);
            diary.NoteState(Situation.State, Situation.Cause);
            log(DeviceNames.Of(Situation.State) + (Situation.Cause == FaultCause.None ? "" : $" ({DeviceNames.Of(Situation.Cause)})"));
        }

        if (Situation.Call is { } call && _loggedCall != (call.Kind, call.Token))
        {
            _loggedCall = (call.Kind, call.Token);
            log($"{call.Title}. {call.Text} Any key answers.");
        }
    }
}
