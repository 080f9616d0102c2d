using EdgeWave.Device;
using EdgeWave.Hub.Watching;

namespace EdgeWave.Hub.Routes.Mqtt;

/// <summary>Keeps a broker up to date with the situation, and hears its two buttons.</summary>
internal sealed class MqttRoute(IMqttBroker broker, HomeAssistant topics, TimeProvider clock) : IRoute
{
    public const string RouteName = "mqtt";

    private const double TimeoutSeconds = 10;

    // The state is not retained, so this is how long a new subscriber waits for it.
    private const double CalmHeartbeatSeconds = 5;
    private const double CallHeartbeatSeconds = 1;

    private const double CalmPauseSeconds = 15;
    private const double CallPauseSeconds = 2;

    private readonly Retry _retry = new(clock);
    private readonly Inbox<MqttMessage> _inbox = new();
    private IMqttSession? _session;
    private Task<IMqttSession>? _connecting;
    private bool _isDescribed;
    private (WatchState, FaultCause, CallKind?, string? Token, int Notices) _published;
    private double _publishedAt;

    public string Name => RouteName;

    public string? Problem => _retry.Problem;

    public string? Delivered { get; private set; }

    public void Tick(Situation situation)
    {
        _retry.Poll();
        if (!_retry.IsBusy && _session is { IsConnected: false } && _retry.Problem is null)
        {
            _retry.Fail("the broker has closed the connection");
        }

        if (!_retry.IsBusy && _retry.Problem is not null)
        {
            Drop();
        }

        if (!_retry.IsReady(situation.Call is null ? CalmPauseSeconds : CallPauseSeconds))
        {
            return;
        }

        if (_session is null)
        {
            _retry.Start(cancel => ConnectAndPublish(situation, cancel), TimeoutSeconds, () =>
            {
                (_session, _connecting) = (_connecting!.Result, null);
                Confirmed(situation);
            });
        }
        else if (!_isDescribed || _published != GistOf(situation) || clock.Seconds >= _publishedAt + (situation.Call is null ? CalmHeartbeatSeconds : CallHeartbeatSeconds))
        {
            List<MqttMessage> messages = MessagesFor(situation);
            _retry.Start(cancel => _session.Publish(messages, cancel), TimeoutSeconds, () => Confirmed(situation));
        }
    }

    public Reply? TakeReply()
    {
        while (_inbox.Take() is { } message)
        {
            if (message.Topic == HomeAssistant.StatusTopic)
            {
                _isDescribed &= message.IsRetained;
            }
            else if (!message.IsRetained)
            {
                return message.Topic == topics.TestTopic ? Reply.Test : new Reply(message.Payload);
            }
        }

        return null;
    }

    public async Task Close(bool isOnPurpose)
    {
        try
        {
            await (_session?.Publish([topics.Availability(isOnline: false)], CancellationToken.None) ?? Task.CompletedTask).ConfigureAwait(false);
        }
        finally
        {
            _retry.Abandon();
            Drop();
        }
    }

    private static (WatchState, FaultCause, CallKind?, string?, int) GistOf(Situation situation) =>
        (situation.State, situation.Cause, situation.Call?.Kind, situation.Call?.Token, situation.Notices.Count);

    // One job, so that a broker that takes the connection and refuses the messages is still backed off from.
    private async Task ConnectAndPublish(Situation situation, CancellationToken cancel)
    {
        _isDescribed = false;
        List<MqttMessage> messages = MessagesFor(situation);
        Task<IMqttSession> connecting = _connecting = broker.Connect(
            topics.ClientId, topics.Availability(isOnline: false), [topics.AcknowledgeTopic, topics.TestTopic, HomeAssistant.StatusTopic], _inbox.Add, cancel);
        IMqttSession session = await connecting.ConfigureAwait(false);
        await session.Publish(messages, cancel).ConfigureAwait(false);
    }

    // The button is ready before the call shows, and the state is fresh before the hub counts as there.
    private List<MqttMessage> MessagesFor(Situation situation)
    {
        List<MqttMessage> messages = !_isDescribed ? [.. topics.Entities(), topics.AcknowledgeButton(situation.Call), topics.State(situation), topics.Availability(isOnline: true)]
            : _published.Token != situation.Call?.Token ? [topics.AcknowledgeButton(situation.Call), topics.State(situation)]
            : [topics.State(situation)];
        (_isDescribed, _published, _publishedAt) = (true, GistOf(situation), clock.Seconds);
        return messages;
    }

    private void Confirmed(Situation situation) => Delivered = situation.Call?.Token ?? Delivered;

    private void Drop()
    {
        _session?.Dispose();
        _connecting?.ContinueWith(late => late.Result.Dispose(), CancellationToken.None, TaskContinuationOptions.OnlyOnRanToCompletion | TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
        (_session, _connecting) = (null, null);
    }
}
