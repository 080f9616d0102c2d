using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Core.Models;
using EdgeWave.Device;
using EdgeWave.Device.Ports;
using EdgeWave.Recordings;
using EdgeWave.Sim.Chip;

namespace EdgeWave.Sim.Board;

/// <summary>The real firmware on a simulated board with an emulated chip.</summary>
public sealed class VirtualBoard : SimulatedBoard, IDetectorOverride
{
    private const long IdlePollNanoseconds = 5_000_000;

    private readonly BoardOptions _options;
    private Wearable? _device;
    private int _revision;
    private int _pulsesSeen;
    private bool _codeTakesTime;
    private bool _hasPolledIdly;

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

    DetectorSettings? IDetectorOverride.Settings => _options.Detector;

    byte[][] IDetectorOverride.Models => [.. _options.Models];

    protected override void Boot(Hardware hardware)
    {
        CheckModels();
        Chip.Reset();
        hardware.Chip = Chip.CreateDriver();
        _device = new Wearable(hardware, this);
        _device.Start();
        _revision = 0;
        _codeTakesTime = _device.InstructionsPerSecond < Wearable.MaxInstructionsPerSecond;
    }

    protected override void Pass()
    {
        // A real loop spins until the next frame. Only the first such poll matters, and only where code takes time.
        bool isIdle = Chip.DataReadyPulses.Read() == _pulsesSeen;
        _hasPolledIdly = isIdle && _codeTakesTime && !_hasPolledIdly;
        if (isIdle && !_hasPolledIdly)
        {
            Clock.AdvanceTo(Math.Min(Chip.NextConversionNanoseconds, Clock.Nanoseconds + IdlePollNanoseconds));
        }

        _pulsesSeen = Chip.DataReadyPulses.Read();
        _device!.Poll();
        if (_device.Detector is { } detector && detector.Revision != _revision)
        {
            _revision = detector.Revision;
            DetectorRevised?.Invoke(detector);
        }
    }

    protected override (DeviceState State, FaultCause Cause) ReadState() => (_device!.State, _device.Cause);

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
