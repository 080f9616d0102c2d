using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using EdgeWave.Recordings;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace EdgeWave.Hub.Routes.Mqtt;

/// <summary>A broker through MQTTnet. It speaks MQTT 5, since under 3.1.1 a broker confirms even a message that it forbids.</summary>
internal sealed class MqttBroker : IMqttBroker
{
    private const int PlainPort = 1883;
    private const int TlsPort = 8883;
    private const uint MaxPacketBytes = 16 * 1024;

    // The broker publishes the will after one and a half of these.
    private static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(15);

    private readonly Uri _address;
    private readonly string? _user;
    private readonly string? _password;
    private readonly X509Certificate2Collection? _authorities;

    /// <param name="authorityPath">A PEM file of the certificates to trust in place of the system's.</param>
    public MqttBroker(string url, string? user = null, string? password = null, string? authorityPath = null)
    {
        if (!Uri.TryCreate(url, UriKind.Absolute, out Uri? address) || address.Scheme is not ("mqtt" or "mqtts") || address.Host == "" || address.Port == 0
            || address.PathAndQuery + address.Fragment is not ("" or "/"))
        {
            throw new BadInputException("the broker's address must be like mqtt://HOST:PORT, or mqtts://HOST:PORT for TLS");
        }

        if (address.UserInfo.Contains(':'))
        {
            throw new BadInputException($"the broker's address must hold no password: give it as {Secrets.MqttPassword}");
        }

        (_address, _user, _password) = (address, address.UserInfo == "" ? user : Uri.UnescapeDataString(address.UserInfo), password);
        if (_password is not null && _user is null)
        {
            throw new BadInputException($"{Secrets.MqttPassword} needs {Secrets.MqttUser}");
        }

        if (authorityPath is not null)
        {
            _authorities = UsesTls ? Authorities(authorityPath) : throw new BadInputException("--mqtt-ca needs an address that starts with mqtts://");
        }
    }

    private bool UsesTls => _address.Scheme == "mqtts";

    public Task<IMqttSession> Connect(string clientId, MqttMessage will, string[] topics, Action<MqttMessage> received, CancellationToken cancel) => Task.Run<IMqttSession>(
        async () =>
        {
            IMqttClient client = new MqttClientFactory().CreateMqttClient();
            try
            {
                client.ApplicationMessageReceivedAsync += arrival =>
                {
                    received(new MqttMessage(arrival.ApplicationMessage.Topic, arrival.ApplicationMessage.ConvertPayloadToString() ?? "", arrival.ApplicationMessage.Retain));
                    return Task.CompletedTask;
                };
                MqttClientConnectResultCode code = (await client.ConnectAsync(OptionsFor(clientId, will), cancel)).ResultCode;
                if (code != MqttClientConnectResultCode.Success)
                {
                    throw new RouteException(code is MqttClientConnectResultCode.NotAuthorized or MqttClientConnectResultCode.BadUserNameOrPassword
                        ? $"the broker refuses the hub: check {Secrets.MqttUser} and {Secrets.MqttPassword}"
                        : $"the broker refuses the hub: {code}");
                }

                foreach (string topic in topics)
                {
                    MqttClientSubscribeResult result = await client.SubscribeAsync(topic, MqttQualityOfServiceLevel.AtLeastOnce, cancel);
                    if (result.Items.Any(item => item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2))
                    {
                        throw new RouteException($"the broker does not let the hub read {topic}");
                    }
                }

                cancel.ThrowIfCancellationRequested();
                return new Session(client);
            }
            catch
            {
                client.Dispose();
                throw;
            }
        },
        cancel);

    private static X509Certificate2Collection Authorities(string path)
    {
        X509Certificate2Collection authorities = [];
        try
        {
            authorities.ImportFromPemFile(path);
        }
        catch (Exception error) when (error is CryptographicException or IOException or ArgumentException)
        {
            throw new BadInputException($"cannot read the certificate {path}: {error.Message}", error);
        }

        return authorities.Count > 0 ? authorities : throw new BadInputException($"{path} holds no certificate in PEM form");
    }

    private MqttClientOptions OptionsFor(string clientId, MqttMessage will)
    {
        MqttClientOptionsBuilder options = new MqttClientOptionsBuilder()
            .WithTcpServer(_address.IdnHost, _address.Port > 0 ? _address.Port : UsesTls ? TlsPort : PlainPort)
            .WithProtocolVersion(MqttProtocolVersion.V500).WithClientId(clientId).WithCleanStart().WithKeepAlivePeriod(KeepAlive).WithMaximumPacketSize(MaxPacketBytes)
            .WithWillTopic(will.Topic).WithWillPayload(will.Payload).WithWillRetain(will.IsRetained).WithWillQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce);
        if (_user is not null)
        {
            options.WithCredentials(_user, _password);
        }

        if (UsesTls)
        {
            options.WithTlsOptions(tls =>
            {
                // A list of revoked certificates is out of reach just when the house is offline, and a home's own authority has none.
                tls.UseTls().WithTargetHost(_address.IdnHost).WithRevocationMode(X509RevocationMode.NoCheck)
                    .WithCertificateValidationHandler(check => check.SslPolicyErrors == SslPolicyErrors.None
                        ? true
                        : throw new RouteException($"the broker's certificate is not trusted ({check.SslPolicyErrors}): check its name and --mqtt-ca"));
                if (_authorities is not null)
                {
                    tls.WithTrustChain(_authorities);
                }
            });
        }

        return options.Build();
    }

    private sealed class Session(IMqttClient client) : IMqttSession
    {
        public bool IsConnected => client.IsConnected;

        public Task Publish(IReadOnlyList<MqttMessage> messages, CancellationToken cancel) => Task.Run(
            async () =>
            {
                foreach (MqttMessage message in messages)
                {
                    MqttClientPublishResult result = await client.PublishStringAsync(message.Topic, message.Payload, MqttQualityOfServiceLevel.AtLeastOnce, message.IsRetained, cancel);
                    if (!result.IsSuccess)
                    {
                        throw new RouteException($"the broker does not let the hub write {message.Topic} ({result.ReasonCode})");
                    }
                }
            },
            cancel);

        public void Dispose() => client.Dispose();
    }
}
