using EdgeWave.Hub.Watching;

namespace EdgeWave.Hub.Routes;

/// <summary>A way to people, and back. No member may wait for anything.</summary>
internal interface IRoute
{
    string Name { get; }

    /// <summary>Why a call or its answer might not get through now. It holds no secret.</summary>
    string? Problem { get; }

    /// <summary>The token of the last call that this route has passed on.</summary>
    string? Delivered { get; }

    /// <summary>Does what is still needed for the far end to know this.</summary>
    void Tick(Situation situation);

    Reply? TakeReply();

    /// <summary>Says that the hub is stopping. The task may fail, or never end.</summary>
    /// <param name="isOnPurpose">A person has stopped it, so that nobody need be woken.</param>
    Task Close(bool isOnPurpose);
}

/// <summary>An answer, which quotes a call's token, or else the wish for a test alarm.</summary>
internal sealed record Reply(string? Token)
{
    public static Reply Test { get; } = new(Token: null);
}

/// <summary>The far end has refused, for a reason that is fit to print.</summary>
internal sealed class RouteException(string message) : IOException(message);
