using EdgeWave.Device.Protocol;
using EdgeWave.Hub.Routes;
using EdgeWave.Hub.Watching;
using EdgeWave.Sim.Board;

namespace EdgeWave.Hub;

internal sealed record RouteResult(string Name, bool Sent, bool Answered, double? AfterSeconds, string? Problem);

/// <summary>Rings every route, and the wearable if there is one, until each has answered or the time is up.</summary>
internal sealed class RouteTest(IReadOnlyList<TestedRoute> routes, WearableWatch? wearable, TimeProvider clock, double waitSeconds)
{
    // Time for the last word to reach the wearable and the phones.
    private const double LingerSeconds = 1;

    private readonly double _startedAt = clock.Seconds;
    private double? _endedAt;
    private bool _isAsking;
    private (ResultCode Code, double AfterSeconds)? _wearableAnswer;

    public IReadOnlyList<RouteResult> Results =>
    [
        .. wearable is null ? [] : new[] { WearableResult },
        .. routes.Select(route => new RouteResult(route.Name, route.WasSent, route.AnsweredAfterSeconds is not null, Rounded(route.AnsweredAfterSeconds), route.Problem)),
    ];

    private RouteResult WearableResult => _wearableAnswer switch
    {
        null => new("wearable", false, false, null, "it cannot be reached"),
        (ResultCode.Ok, var after) => new("wearable", true, true, Rounded(after), null),
        var (code, _) => new("wearable", true, false, null, $"it refused the test: {DeviceNames.Of(code)}"),
    };

    /// <summary>Call it after each of the hub's turns. False once the test is over, which it never is during a real alarm.</summary>
    public bool GoesOn(Situation situation)
    {
        if (wearable is not null && _wearableAnswer is null && !_isAsking && _endedAt is null)
        {
            _isAsking = true;
            wearable.Test(code => (_isAsking, _wearableAnswer) = (false, code is { } answer ? (answer, clock.Seconds - _startedAt) : null));
        }

        bool isComplete = routes.All(route => route.AnsweredAfterSeconds is not null) && (wearable is null || _wearableAnswer is not null);
        _endedAt = situation.Call is { IsSeizure: true } ? null : _endedAt ?? (isComplete || clock.Seconds >= _startedAt + waitSeconds ? clock.Seconds : null);
        if (situation.Call is { Kind: CallKind.Test } test && (_endedAt is not null || routes.Any(route => route.AnsweredAfterSeconds is not null)))
        {
            wearable?.Answer(test);
        }

        return !(clock.Seconds >= _endedAt + LingerSeconds);
    }

    private static double? Rounded(double? seconds) => seconds is { } known ? Math.Round(known, 1) : null;
}
