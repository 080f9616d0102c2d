using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using EdgeWave.Hub.Routes.Mqtt;
using MQTTnet;
using MQTTnet.Protocol;

namespace EdgeWave.Tests.Hub.StandIns;

/// <summary>A real Mosquitto on loopback, with a <see cref="Dashboard"/> as its other client. Its TLS port needs a password.</summary>
internal sealed class Mosquitto : IDisposable
{
    public const string User = "hub";
    public const string Password = "correct horse=battery";

    /// <summary>Has the same password, and may only read.</summary>
    public const string Reader = "reader";

    private readonly string _program = File.Exists("/usr/sbin/mosquitto") ? "/usr/sbin/mosquitto" : Needs.Program("mosquitto");
    private readonly ScratchFolder _folder = new();
    private readonly int _port;
    private readonly int _tlsPort;
    private Daemon _daemon;
    private IMqttClient _client;

    public Mosquitto()
    {
        using (TcpListener plain = new(IPAddress.Loopback, 0), tls = new(IPAddress.Loopback, 0))
        {
            plain.Start();
            tls.Start();
            (_port, _tlsPort) = (((IPEndPoint)plain.LocalEndpoint).Port, ((IPEndPoint)tls.LocalEndpoint).Port);
        }

        WriteCertificate(CertificatePath, _folder.PathOf("key.pem"));
        File.WriteAllText(_folder.PathOf("passwords"), $"{User}:{Password}\n{Reader}:{Password}\n");
        File.WriteAllText(_folder.PathOf("acl"), $"user {User}\ntopic readwrite #\nuser {Reader}\ntopic read #\n");
        Assert.Equal(0, Outcome.OfProcess(Needs.Program("mosquitto_passwd"), ["-U", _folder.PathOf("passwords")]).ExitCode);
        File.WriteAllText(_folder.PathOf("mosquitto.conf"), $"""
            user {Environment.UserName}
            per_listener_settings true
            set_tcp_nodelay true
            listener {_port} 127.0.0.1
            allow_anonymous true
            listener {_tlsPort} 127.0.0.1
            certfile {CertificatePath}
            keyfile {_folder.PathOf("key.pem")}
            password_file {_folder.PathOf("passwords")}
            acl_file {_folder.PathOf("acl")}

            """);
        Start();
    }

    public Dashboard Dashboard { get; } = new(TimeProvider.System);

    public string Url => $"mqtt://127.0.0.1:{_port}";

    public string TlsUrl => $"mqtts://127.0.0.1:{_tlsPort}";

    public string CertificatePath => _folder.PathOf("certificate.pem");

    public static void WriteCertificate(string path, string keyPath, string address = "127.0.0.1")
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=broker", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Parse(address));
        request.CertificateExtensions.Add(names.Build());
        using X509Certificate2 certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        File.WriteAllText(path, certificate.ExportCertificatePem());
        File.WriteAllText(keyPath, key.ExportPkcs8PrivateKeyPem());
    }

    public void Start()
    {
        _daemon = new Daemon(_program, ["-c", _folder.PathOf("mosquitto.conf")]);
        _daemon.AwaitLine(" running");
        _client = new MqttClientFactory().CreateMqttClient();
        _client.ApplicationMessageReceivedAsync += arrival =>
        {
            Dashboard.Take(new MqttMessage(arrival.ApplicationMessage.Topic, arrival.ApplicationMessage.ConvertPayloadToString()));
            return Task.CompletedTask;
        };
        Task.Run(async () =>
        {
            await _client.ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", _port).WithTimeout(TimeSpan.FromMinutes(1)).Build());
            await _client.SubscribeAsync("#");
        }).Wait();
    }

    /// <summary>The broker then shows another certificate at its next start.</summary>
    public void Certify(string address) => WriteCertificate(CertificatePath, _folder.PathOf("key.pem"), address);

    public void Publish(MqttMessage message) => Task.Run(() => _client.PublishStringAsync(message.Topic, message.Payload, MqttQualityOfServiceLevel.AtLeastOnce, message.IsRetained)).Wait();

    public void Kill()
    {
        _daemon?.Dispose();
        _client?.Dispose();
        (_daemon, _client) = (null, null);
        Dashboard.Forget();
    }

    public void Dispose()
    {
        Kill();
        _folder.Dispose();
    }
}
