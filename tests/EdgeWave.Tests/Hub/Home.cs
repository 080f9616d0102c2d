using EdgeWave.Hub;
using EdgeWave.Hub.Routes;
using EdgeWave.Hub.Routes.Mqtt;
using EdgeWave.Hub.Routes.Ntfy;
using EdgeWave.Hub.Routes.Sound;
using EdgeWave.Hub.Storage;
using EdgeWave.Hub.Watching;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Client;
using EdgeWave.Tests.Device;
using EdgeWave.Tests.Hub.StandIns;

namespace EdgeWave.Tests.Hub;

/// <summary>A scripted wearable, the hub with all three routes, and their far ends, in simulated time.</summary>
internal sealed class Home : ISpeaker, IDisposable
{
    public const double TurnSeconds = 0.5;

    private readonly ScratchFolder _scratch = new();
    private readonly bool _recordsNights;
    private VirtualPhone _radio;
    private CaregiverClient _client;
    private HubFolder _folder;
    private IRoute[] _routes;

    public Home(int seed = 1, bool isServerOld = false, bool recordsNights = false)
    {
        _recordsNights = recordsNights;
        Board = new ScriptedBoard(new BoardOptions { Seed = seed });
        Clock = new SimulatedTime(() => Board.Seconds);
        (Ntfy, Broker) = (new NtfyStandIn(Clock) { IsOld = isServerOld }, new BrokerStandIn(Clock));
        Board.PowerOn();
        StartHub();
        Run(60);
    }

    public event Action Turned;

    public ScriptedBoard Board { get; }

    public SimulatedTime Clock { get; }

    public NtfyStandIn Ntfy { get; }

    public BrokerStandIn Broker { get; }

    public Dashboard Dashboard => Broker.Dashboard;

    /// <summary>Null while the hub is dead.</summary>
    public Dispatcher Hub { get; private set; }

    public SoundRoute Sound { get; private set; }

    public string DiaryPath => _scratch.PathOf("diary.jsonl");

    public List<(double At, Tone Tone)> Played { get; } = [];

    public bool IsSpeakerBroken { get; set; }

    public bool IsDiskFull { get; set; }

    /// <summary>The disk is short of room while more nights than this are on it.</summary>
    public int MostNights { get; set; } = int.MaxValue;

    public string Folder => _scratch.Root;

    public string[] Nights => Directory.Exists(_scratch.PathOf("nights")) ? [.. Directory.GetFiles(_scratch.PathOf("nights"), "*.edf").Order()] : [];

    public List<string> Said { get; } = [];

    public double Seconds => Board.Seconds;

    public bool InRange
    {
        get;
        set => field = _radio.InRange = value;
    } = true;

    /// <summary>What the latest button on the phones would post.</summary>
    public string PhoneToken => Ntfy.Shown.Last(shown => shown.Message.AnswerToken is not null).Message.AnswerToken;

    public CaregiverClient Client => _client;

    public void StartHub()
    {
        _folder = new HubFolder(_scratch.Root, isSimulated: false, Clock, Write);
        _radio = new VirtualPhone(Board.Radio) { InRange = InRange };
        _client = new CaregiverClient(_radio, Board.Radio.PrintedKey, _folder.Diary, () => Seconds) { UnixSeconds = () => Clock.GetUtcNow().ToUnixTimeSeconds() };
        _folder.UploadModels(_client, () => Seconds, Said.Add);
        if (_recordsNights)
        {
            _folder.RecordNights(_client, () => Seconds, Said.Add, () => Nights.Length > MostNights);
        }

        Sound = new SoundRoute(this, Clock);
        _routes = [Sound, new NtfyRoute(Ntfy, _folder.Ntfy, Clock), new MqttRoute(Broker, new HomeAssistant(null), Clock)];
        Hub = new Dispatcher(new WearableWatch(_client, Board.Radio.PrintedKey, () => Seconds), _routes, _folder.Diary, Clock, _ => { }) { Nights = _folder.Nights };
    }

    /// <summary>As by a power cut: nobody is told.</summary>
    public void KillHub()
    {
        _radio.InRange = false;
        _radio.HangUp();
        _folder.Dispose();
        Hub = null;
    }

    public void StopHub(bool isOnPurpose)
    {
        Assert.All([.. _routes.Select(route => route.Close(isOnPurpose)), _folder.Close()], goodbye => Assert.True(goodbye.IsCompletedSuccessfully));
        KillHub();
    }

    public void Run(double seconds)
    {
        for (double end = Seconds + seconds; Seconds < end;)
        {
            Board.Run(TurnSeconds);
            if (Hub is not null)
            {
                _client.Tick();
                Hub.Tick();
            }

            Ntfy.Tick();
            Broker.Tick();
            Turned?.Invoke();
        }
    }

    /// <summary>A short one, which leaves the alarm sounding.</summary>
    public void Seize(double seconds = 5)
    {
        Board.BeginSeizure();
        Run(seconds);
        Board.EndSeizure();
        Run(2);
    }

    public void HoldButton()
    {
        Board.ButtonPressed = true;
        Run(3);
        Board.ButtonPressed = false;
        Run(2);
    }

    public int Count(string title) => Ntfy.Titles.Count(shown => shown == title);

    public void Dispose()
    {
        _folder.Dispose();
        _scratch.Dispose();
    }

    Task ISpeaker.Play(Tone tone, CancellationToken cancel)
    {
        Played.AddRange(IsSpeakerBroken || tone == Tone.Silence ? [] : [(Seconds, tone)]);
        return IsSpeakerBroken ? Task.FromException(new RouteException("no sound card")) : Task.CompletedTask;
    }

    private Task Write(Action write)
    {
        if (IsDiskFull)
        {
            return Task.FromException(new IOException("No space left on device"));
        }

        try
        {
            write();
            return Task.CompletedTask;
        }
        catch (IOException error)
        {
            return Task.FromException(error);
        }
    }
}
