namespace EdgeWave.Hub.Routes.Mqtt;

internal interface IMqttBroker
{
    /// <summary>Starts a clean session that is subscribed to these topics. It calls back on any thread.</summary>
    Task<IMqttSession> Connect(string clientId, MqttMessage will, string[] topics, Action<MqttMessage> received, CancellationToken cancel);
}

/// <summary>Disposing it says no goodbye, so the broker publishes the will.</summary>
internal interface IMqttSession : IDisposable
{
    bool IsConnected { get; }

    /// <summary>Ends when the broker has confirmed them all, in order.</summary>
    Task Publish(IReadOnlyList<MqttMessage> messages, CancellationToken cancel);
}

/// <param name="IsRetained">Of a message that is received: the broker had it in store, so it may be of any age.</param>
internal sealed record MqttMessage(string Topic, string Payload, bool IsRetained = false);
