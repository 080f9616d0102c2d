using EdgeWave.Hub;
using EdgeWave.Hub.Routes;
using EdgeWave.Hub.Routes.Mqtt;

namespace EdgeWave.Tests.Hub.StandIns;

/// <summary>A broker in simulated time, with Home Assistant as its other client. <see cref="MosquittoTests"/> shows the same of a real one.</summary>
internal sealed class BrokerStandIn(TimeProvider clock) : IMqttBroker
{
    private const double WillSeconds = 22.5;

    private readonly Dictionary<string, MqttMessage> _retained = [];
    private Session _session;

    public Dashboard Dashboard { get; } = new(clock);

    public int Connections { get; private set; }

    /// <summary>One that is down has been killed: it publishes no will, and comes back with what it had retained.</summary>
    public Weather Weather
    {
        get;
        set
        {
            if (value == Weather.Down)
            {
                _session = null;
                Dashboard.Forget();
            }
            else if (field == Weather.Down)
            {
                _retained.Values.ToList().ForEach(Dashboard.Take);
            }

            field = value;
        }
    }

    public Task<IMqttSession> Connect(string clientId, MqttMessage will, string[] topics, Action<MqttMessage> received, CancellationToken cancel)
    {
        Connections++;
        if (Weather != Weather.Fine)
        {
            return Weather == Weather.Hanging ? new TaskCompletionSource<IMqttSession>().Task : Task.FromException<IMqttSession>(new RouteException("Connection refused"));
        }

        EndSession();
        var session = new Session(this, will, topics, received) { HeardAt = clock.Seconds };
        _session = session;
        _retained.Values.Where(message => topics.Contains(message.Topic)).ToList().ForEach(received);
        return Task.FromResult<IMqttSession>(_session);
    }

    public void Publish(MqttMessage message)
    {
        if (Weather == Weather.Down)
        {
            return;
        }

        if (message.IsRetained)
        {
            _retained[message.Topic] = message;
        }

        Dashboard.Take(message);
        if (Weather == Weather.Fine && _session?.Topics.Contains(message.Topic) == true)
        {
            _session.Received(message with { IsRetained = false });
        }
    }

    public void Tick()
    {
        if (clock.Seconds - _session?.HeardAt > WillSeconds)
        {
            EndSession();
        }
    }

    private void EndSession()
    {
        if (_session is { } ended)
        {
            _session = null;
            Publish(ended.Will);
        }
    }

    private Task Take(Session session, IReadOnlyList<MqttMessage> messages)
    {
        if (Weather == Weather.Hanging || session != _session)
        {
            return Weather == Weather.Hanging ? new TaskCompletionSource().Task : Task.FromException(new RouteException("not connected"));
        }

        session.HeardAt = clock.Seconds;
        messages.ToList().ForEach(Publish);
        return Task.CompletedTask;
    }

    private sealed class Session(BrokerStandIn broker, MqttMessage will, string[] topics, Action<MqttMessage> received) : IMqttSession
    {
        public MqttMessage Will => will;

        public string[] Topics => topics;

        public Action<MqttMessage> Received => received;

        public double HeardAt { get; set; }

        public bool IsConnected => broker._session == this || broker.Weather == Weather.Hanging;

        public Task Publish(IReadOnlyList<MqttMessage> messages, CancellationToken cancel) => broker.Take(this, messages);

        public void Dispose()
        {
            if (broker._session == this && broker.Weather == Weather.Fine)
            {
                broker.EndSession();
            }
        }
    }
}
