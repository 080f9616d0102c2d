using EdgeWave.Core;
using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;
using EdgeWave.Core.Models;
using EdgeWave.Device;
using EdgeWave.Device.Health;
using EdgeWave.Device.Ports;
using EdgeWave.Device.Sensing;
using EdgeWave.Sim;
using EdgeWave.Sim.Board;

namespace EdgeWave.Tests.Device;

/// <summary>The firmware's alarms, log and radio, with a script in place of chip and detector. An hour takes a few milliseconds.</summary>
internal sealed class ScriptedBoard(BoardOptions options = null) : SimulatedBoard(new VirtualClock(), options ?? new BoardOptions())
{
    /// <summary>How long before it is found a scripted seizure began.</summary>
    public const int LatencySeconds = 8;

    private const long TickNanoseconds = 40_000_000;

    private ScriptedSensor _sensor;
    private Watchdog _watchdog;
    private int _watchedSecond;
    private bool _worked;
    private int _seizures;
    private bool _isSeizing;

    public int WarmUpSeconds { get; set; } = 2;

    public bool IsWarning { get; set; }

    public FaultCause Fault { get; set; }

    public Attendant Attendant { get; private set; }

    /// <summary>The model files that the detector runs. It refuses an empty payload as malformed.</summary>
    public IReadOnlyDictionary<ModelKind, byte[]> RunningModels => _sensor.Models;

    /// <summary>The scripted signal in counts, different at every place.</summary>
    public static int SampleAt(int second, int channel, int sample) => ((((second % 60) * 8) + channel) * 50 + sample - 12_000) * 32;

    public void BeginSeizure() => (_seizures, _isSeizing) = (_seizures + 1, true);

    public void EndSeizure() => _isSeizing = false;

    protected override void Boot(Hardware hardware)
    {
        var time = new Uptime(hardware.Clock);
        _sensor = new ScriptedSensor(this, time);
        Attendant = new Attendant(hardware, time, _sensor);
        Attendant.Start(null);
        _watchdog = new Watchdog(null);
    }

    protected override void Pass()
    {
        Clock.Advance(_worked ? TickNanoseconds / 2 : TickNanoseconds);
        if (!IsHung)
        {
            _worked = Attendant.Tick();
            _watchdog.Feed();
        }

        bool isNewSecond = _watchedSecond != (int)Seconds;
        _watchedSecond = (int)Seconds;
        if (isNewSecond && _watchdog.HasJustStarved())
        {
            var stuck = new LoopStuckException();
            Attendant.RecordError(stuck);
            ((ISystem)this).Reboot(stuck);
        }
    }

    protected override (DeviceState State, FaultCause Cause) ReadState() => (Attendant.Condition.State, Attendant.Condition.Cause);

    private sealed class ScriptedSensor(ScriptedBoard script, Uptime time) : Sensor
    {
        private int _startSecond;
        private int _seizuresFound;
        private long _loadedAtMilliseconds;

        public Dictionary<ModelKind, byte[]> Models { get; } = [];

        public override int MuscleLevel(int channel) => 400 * (channel + 1);

        public override void Restart(DetectorSettings settings)
        {
            Models.Clear();
            LoadedModels = 0;
            (Settings, Level, _startSecond) = (settings, DetectorLevel.WarmingUp, time.Seconds);
            (SignalSecond, SignalEnd) = (0, Sampling.SlowSamplesPerSecond);
            Signal = [.. Enumerable.Range(0, settings.Montage.Count).Select(_ => new int[SignalEnd])];
        }

        public override bool TryAdjust(DetectorSettings settings)
        {
            Settings = settings.Montage == Settings.Montage ? settings : Settings;
            return Settings == settings;
        }

        public override ModelProblem LoadModel(byte[] file)
        {
            ModelProblem problem = ModelFile.Check(file);
            if (problem != ModelProblem.None || ModelFile.PayloadBytes(file) == 0)
            {
                return problem == ModelProblem.None ? ModelProblem.Malformed : problem;
            }

            Models[ModelFile.KindOf(file)] = file;
            LoadedModels |= BitOf(ModelFile.KindOf(file));
            return ModelProblem.None;
        }

        public override void BeginLoadingModel(byte[] file) => _loadedAtMilliseconds = time.Milliseconds + 200;

        public override bool HasLoadedModel(byte[] file, out ModelProblem problem)
        {
            problem = time.Milliseconds < _loadedAtMilliseconds ? ModelProblem.None : LoadModel(file);
            return time.Milliseconds >= _loadedAtMilliseconds;
        }

        public override bool Refresh()
        {
            int second = time.Seconds - _startSecond;
            bool isArmed = second >= script.WarmUpSeconds;
            if (isArmed && script._isSeizing && _seizuresFound != script._seizures)
            {
                _seizuresFound = script._seizures;
                (Seizure.OnsetSecond, Seizure.IsOngoing) = (time.Seconds - LatencySeconds, true);
                (Seizure.Kind, Seizure.Origin, Seizure.Channels) = (SeizureKind.Focal, Regions.LeftTemporal, 0b110);
                Seizure.Number++;
            }

            Seizure.DurationSeconds = Seizure.IsOngoing ? time.Seconds - Seizure.OnsetSecond : Seizure.DurationSeconds;
            Seizure.IsOngoing &= script._isSeizing;
            Fault = script.Fault;
            Contact = Fault <= FaultCause.DroppedFrames ? (int)Fault * 0x11111111 : 0;
            Level = Seizure.IsOngoing ? DetectorLevel.Alarm
                : !isArmed ? DetectorLevel.WarmingUp
                : script.IsWarning ? DetectorLevel.Warning
                : DetectorLevel.Quiet;
            if (second != SignalSecond)
            {
                FillSignal(second);
            }

            return true;
        }

        private void FillSignal(int second)
        {
            SignalSecond = second;
            for (int channel = 0; channel < Signal.Length; channel++)
            {
                for (int sample = 0; sample < SignalEnd; sample++)
                {
                    Signal[channel][sample] = SampleAt(second, channel, sample);
                }
            }
        }
    }
}
