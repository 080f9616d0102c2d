using System.Runtime.ExceptionServices;
using EdgeWave.Device;
using EdgeWave.Device.Ports;

namespace EdgeWave.Sim.Board;

/// <summary>Power, clock, radio, flash, buzzer, battery and button around a firmware. Use it from one thread.</summary>
public abstract class SimulatedBoard : IClock, IBuzzer, IButton, IBattery, ISystem
{
    public const int FullBatteryMillivolts = 4100;
    public const int LowBatteryMillivolts = 3400;

    private const long PauseNanoseconds = 100_000_000;

    private readonly Random _random;
    private readonly DesktopCrypto _crypto;
    private readonly long _clockOffsetMicroseconds;
    private bool _wasEverPowered;
    private bool _isStateReported;
    private Exception? _injectedError;
    private Exception? _rebootCause;
    private long _nextPauseNanoseconds;

    protected SimulatedBoard(VirtualClock clock, BoardOptions options)
    {
        Clock = clock;
        Flash = options.Flash ?? new VirtualFlash();
        Radio = new VirtualRadio(clock, Flash);
        _random = new Random(options.Seed);
        _crypto = new DesktopCrypto(options.Seed);
        _clockOffsetMicroseconds = options.ClockOffsetMicroseconds;
    }

    /// <summary>Raised at each start too, but not when the power goes.</summary>
    public event Action<DeviceState, FaultCause>? StateChanged;

    /// <summary>Raised ten times a second, powered or not, for clients that act on time.</summary>
    public event Action? TimePassed;

    public VirtualClock Clock { get; }

    public VirtualFlash Flash { get; }

    public VirtualRadio Radio { get; }

    public double Seconds => Clock.Seconds;

    public bool IsPowered { get; private set; }

    /// <summary>The last state while it had power.</summary>
    public DeviceState State { get; private set; }

    public FaultCause Cause { get; private set; }

    public int BatteryMillivolts { get; set; } = FullBatteryMillivolts;

    public bool ButtonPressed { get; set; }

    public bool BuzzerOn { get; private set; }

    /// <summary>The loop is stuck, until the board restarts. The runtime's timer and the radio go on.</summary>
    internal bool IsHung { get; set; }

    public void Run(double seconds) => RunUntil(Seconds + seconds);

    /// <summary>Powers the board on, if it never was. May run past the moment by a frame, a write or a start-up.</summary>
    public void RunUntil(double seconds)
    {
        if (!_wasEverPowered)
        {
            PowerOn();
        }

        long end = (long)(seconds * VirtualClock.NanosecondsPerSecond);
        for (long now = Clock.Nanoseconds; now < end; now = Clock.Nanoseconds)
        {
            if (now >= _nextPauseNanoseconds)
            {
                _nextPauseNanoseconds = now + PauseNanoseconds;
                TimePassed?.Invoke();
            }

            if (IsPowered)
            {
                Pass();
                AfterPass();
            }
            else
            {
                Clock.AdvanceTo(Math.Min(end, _nextPauseNanoseconds));
                Radio.Deliver();
            }
        }
    }

    public void PowerOn()
    {
        if (!IsPowered)
        {
            IsPowered = _wasEverPowered = true;
            _isStateReported = false;
            Flash.PowerOn(Clock);
            Boot(new Hardware { Clock = this, Radio = Radio, Storage = Flash, Buzzer = this, Button = this, Battery = this, System = this, Crypto = _crypto });
            AfterPass();
        }
    }

    /// <summary>Only the flash survives.</summary>
    public void PowerOff()
    {
        _wasEverPowered = true;
        IsPowered = BuzzerOn = IsHung = false;
        Radio.PowerOff();
    }

    /// <summary>Makes a port throw inside the loop, as a bug or a failed driver would.</summary>
    public void InjectError(Exception error) => _injectedError = error;

    long IClock.Microseconds() => unchecked((Clock.Nanoseconds / 1000) + _clockOffsetMicroseconds);

    void Ads1299.IDelay.WaitMicroseconds(int microseconds) => Clock.WaitMicroseconds(microseconds);

    void IBuzzer.Sound(bool isOn) => BuzzerOn = isOn;

    bool IButton.IsPressed() => _injectedError is null ? ButtonPressed : throw _injectedError;

    int IBattery.Millivolts() => BatteryMillivolts;

    int ISystem.Random() => _random.Next();

    void ISystem.Reboot(Exception cause) => _rebootCause = cause;

    /// <summary>Starts the firmware on these ports.</summary>
    protected abstract void Boot(Hardware hardware);

    /// <summary>Lets time pass until there is work, and runs the firmware once.</summary>
    protected abstract void Pass();

    protected abstract (DeviceState State, FaultCause Cause) ReadState();

    private void AfterPass()
    {
        if (_rebootCause is not null)
        {
            Reboot(_rebootCause);
            return;
        }

        if (Flash.HasLostPower)
        {
            PowerOff();
            return;
        }

        (DeviceState state, FaultCause cause) = ReadState();
        if (state != State || cause != Cause || !_isStateReported)
        {
            (State, Cause, _isStateReported) = (state, cause, true);
            StateChanged?.Invoke(state, cause);
        }

        if (Radio.HasDeliveries)
        {
            Radio.Deliver();
        }
    }

    private void Reboot(Exception cause)
    {
        bool wasInjected = cause == _injectedError || IsHung;
        _rebootCause = _injectedError = null;
        PowerOff();

        // Any other error is a bug or bad input on the desktop's side, which a quiet reboot would hide.
        if (!wasInjected)
        {
            ExceptionDispatchInfo.Throw(cause);
        }

        if (!Flash.HasLostPower)
        {
            PowerOn();
        }
    }
}
