using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Core.Models;
using EdgeWave.Device;
using EdgeWave.Device.Ports;
using EdgeWave.Recordings;
using EdgeWave.Sim.Chip;

namespace EdgeWave.Sim.Board;

/// <summary>The real firmware on a simulated board with an emulated chip.</summary>
public sealed class VirtualBoard : SimulatedBoard, IDetectorOverride, IWatchdogPin
{
    private const long HungPassNanoseconds = 20_000_000;

    private readonly BoardOptions _options;
    private Wearable? _device;
    private int _revision;
    private RuntimeTimer? _timer;
    private long _idlePollNanoseconds;

    public VirtualBoard(VirtualClock clock, Ads1299Emulator chip, BoardOptions? options = null)
        : base(clock, options ??= new BoardOptions())
    {
        Chip = chip;
        _options = options;
    }

    /// <summary>Raised after a pass of the loop in which the detector's revision moved.</summary>
    public event Action<SeizureDetector>? DetectorRevised;

    public Ads1299Emulator Chip { get; }

    /// <summary>Null while the power is off.</summary>
    public Wearable? Device => IsPowered ? _device : null;

    /// <summary>When the loop last fed the external watchdog.</summary>
    internal double WatchdogFedAtSeconds { get; private set; }

    DetectorSettings? IDetectorOverride.Settings => _options.Detector;

    byte[][] IDetectorOverride.Models => [.. _options.Models];

    void IWatchdogPin.Pulse() => WatchdogFedAtSeconds = Seconds;

    protected override void Boot(Hardware hardware)
    {
        CheckModels();
        Chip.Reset();
        hardware.Chip = Chip.CreateDriver();
        hardware.CountsEveryPulse = true;
        hardware.WatchdogPin = this;
        _device = new Wearable(hardware, this);
        _device.Start();
        _revision = 0;
        _timer = new RuntimeTimer(Clock, _device, _options.HasPauses);
        Flash.EraseMilliseconds = _options.HasPauses ? VirtualFlash.TypicalEraseMilliseconds : 0;
    }

    protected override void Pass()
    {
        if (_timer!.TickIfDue())
        {
            return;
        }

        if (IsHung)
        {
            Clock.Advance(HungPassNanoseconds);
            return;
        }

        PollWhenDue(_device!);
        if (_device!.Detector is { } detector && detector.Revision != _revision)
        {
            _revision = detector.Revision;
            DetectorRevised?.Invoke(detector);
        }
    }

    protected override (DeviceState State, FaultCause Cause) ReadState() => (_device!.State, _device.Cause);

    // A real loop spins until there is work. One such poll is run, and tells how long each of the others would have taken.
    private void PollWhenDue(Wearable device)
    {
        long before = Clock.Nanoseconds, wait = 1000 * unchecked(device.NextPollMicroseconds - ((IClock)this).Microseconds());
        if (wait > 0 && !Clock.CodeTakesTime)
        {
            Clock.Advance(wait);
        }
        else if (wait > 0 && _idlePollNanoseconds > 0)
        {
            Clock.Advance(wait / _idlePollNanoseconds * _idlePollNanoseconds);
        }

        long due = device.NextPollMicroseconds;
        bool isMeasuring = wait > 0 && _idlePollNanoseconds == 0 && Clock.CodeTakesTime;
        device.Poll();
        _idlePollNanoseconds = isMeasuring && due == device.NextPollMicroseconds ? Clock.Nanoseconds - before : 0;
    }

    // The device would carry on without a refused model, and a replay would then mislead.
    private void CheckModels()
    {
        SeizureDetector? detector = null;
        foreach ((int index, byte[] file) in _options.Models.Index())
        {
            detector ??= new SeizureDetector(_options.Detector ?? new DetectorSettings(Profile.Wearable, Montage.Wearable()));
            if (detector.LoadModel(file) is var problem and not ModelProblem.None)
            {
                throw new BadInputException($"The device refused model {index + 1}: {DeviceNames.Of(problem)}.");
            }
        }
    }
}
