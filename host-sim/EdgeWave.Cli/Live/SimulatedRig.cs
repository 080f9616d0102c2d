using System.Diagnostics;
using EdgeWave.Core.Head;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Faults;
using EdgeWave.Sim.Replay;

namespace EdgeWave.Cli.Live;

/// <summary>Plays a recording or synthetic EEG into the device, paced by the wall clock.</summary>
internal sealed class SimulatedRig : IRig
{
    // Long enough for the page to raise a lost link.
    private const int FaultSeconds = 20;
    private const double PressSeconds = 0.3;
    private const double HoldSeconds = 3;

    // A computer that cannot keep the pace falls behind, and still answers the page between steps.
    private const double MaxStepSeconds = 2;
    private const double PauseSeconds = 0.01;

    private readonly ReplaySession _session;
    private readonly double _durationSeconds;
    private readonly double _speed;
    private readonly Stopwatch _sinceStep = new();
    private double _dueSeconds;
    private double _releaseAtSeconds;

    public SimulatedRig(IEegSource source, string? title, double speed, ReplayOptions options)
    {
        // The seed draws the log's identity. With the last run's, the page would take new events for ones that it has.
        _session = new ReplaySession(new Unending(source), options with { AcknowledgeAfterSeconds = null, Seed = Random.Shared.Next() });
        (Title, _durationSeconds, _speed) = (title, source.DurationSeconds, speed);
        Actions =
        [
            .. SeizureActions(source),
            ButtonAction("press", PressSeconds),
            ButtonAction("hold", HoldSeconds),
            FaultAction("one-lead-off", FaultKind.LeadOff, channels: "1"),
            .. Enum.GetValues<FaultKind>().Select(kind => FaultAction(DeviceNames.Of(kind), kind)),
        ];
    }

    public VirtualBoard Board => _session.Board;

    public bool IsSimulated => true;

    public string? Title { get; }

    /// <summary>After the recording the device runs on in real time, so that its last alarm can be dealt with.</summary>
    public double Speed => IsOver ? 1 : _speed;

    public bool IsOver => _session.Seconds >= _durationSeconds;

    public IReadOnlyList<BenchAction> Actions { get; }

    public void Advance()
    {
        Thread.Sleep(TimeSpan.FromSeconds(Math.Min(PauseSeconds, MaxStepSeconds / Speed)));
        _dueSeconds += Math.Min(MaxStepSeconds, _sinceStep.Elapsed.TotalSeconds * Speed);
        _sinceStep.Restart();
        if (Board.ButtonPressed && _releaseAtSeconds <= _dueSeconds)
        {
            _session.RunUntil(_releaseAtSeconds);
            Board.ButtonPressed = false;
        }

        _session.RunUntil(_dueSeconds);
    }

    public void Dispose() => _session.Dispose();

    private BenchAction[] SeizureActions(IEegSource source) => source is EndlessEeg synthetic
        ? [new("seizure", IsFault: false, EndlessEeg.SeizureSeconds, () => synthetic.StartSeizure(_session.Seconds))]
        : [];

    private BenchAction ButtonAction(string name, double seconds) => new(name, IsFault: false, seconds, () =>
    {
        Board.ButtonPressed = true;
        _releaseAtSeconds = _session.Seconds + seconds;
    });

    private BenchAction FaultAction(string name, FaultKind kind, string? channels = null) =>
        new(name, IsFault: true, FaultSeconds, () => _session.Inject(new Fault(kind, _session.Seconds, FaultSeconds, channels)));

    /// <summary>Past its end a recording holds its last sample, which the device rightly takes for a flat signal.</summary>
    private sealed class Unending(IEegSource source) : IEegSource
    {
        public Montage Montage => source.Montage;

        public double DurationSeconds => double.PositiveInfinity;

        public IEnumerable<EegBlock> Blocks(double rateHz) => source.Blocks(rateHz);
    }
}
