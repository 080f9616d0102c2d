using EdgeWave.Hub.Watching;

namespace EdgeWave.Hub.Routes;

/// <summary>Rings a route with a test alarm of its own, until that very route answers. A seizure takes its place.</summary>
internal sealed class TestedRoute(IRoute route, TimeProvider clock) : IRoute
{
    private readonly Call _test = new(CallKind.Test, Tokens.Draw(), Words.Of(CallKind.Test).Title, Words.Of(CallKind.Test).Text);
    private readonly double _startedAt = clock.Seconds;

    public string Name => route.Name;

    public string? Problem => route.Problem;

    public string? Delivered => route.Delivered;

    public bool WasSent { get; private set; }

    public double? AnsweredAfterSeconds { get; private set; }

    public void Tick(Situation situation)
    {
        WasSent |= route.Delivered == _test.Token || AnsweredAfterSeconds is not null;
        route.Tick(situation.Call is { IsSeizure: true } ? situation
            : AnsweredAfterSeconds is null ? situation with { State = WatchState.Alarm, Call = _test, Notices = [] }
            : situation with { Call = null, Notices = [], LastAnswer = new Answer(_test.Token, Name) });
    }

    public Reply? TakeReply()
    {
        Reply? reply = route.TakeReply();
        if (reply?.Token is { } token && Tokens.Match(_test.Token, token))
        {
            AnsweredAfterSeconds ??= clock.Seconds - _startedAt;
        }

        return reply;
    }

    public Task Close(bool isOnPurpose) => route.Close(isOnPurpose);
}
