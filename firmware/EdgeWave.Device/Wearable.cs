using System;
using EdgeWave.Ads1299;
using EdgeWave.Core;
using EdgeWave.Device.Ports;
using EdgeWave.Device.Sensing;

namespace EdgeWave.Device
{
    /// <summary>The application: one polling loop that feeds the detector, and gives a frame now and then to everything else.</summary>
    public sealed class Wearable
    {
        /// <summary>The speed reported where code takes no measurable time.</summary>
        public const int MaxInstructionsPerSecond = SpeedProbe.MaxInstructionsPerSecond;

        private const int FrameMicroseconds = 1_000_000 / Sampling.FramesPerSecond;
        private const int StallMicroseconds = 100_000;

        // Ticks keep in step with the decimator, on the second frame of its five, so that the two never share a frame.
        private const int FirstTickFrame = 2;
        private const int BusyTickFrames = Sampling.Decimation;
        private const int IdleTickFrames = 2 * Sampling.Decimation;
        private const int IdleTickInstructions = 300;

        private readonly Hardware _hardware;
        private readonly Ads1299Driver _chip;
        private readonly IDetectorOverride _override;
        private Attendant _attendant;
        private EegSensor _sensor;
        private SeizureDetector _detector;
        private Lateness _lateness;
        private int _allowance;
        private int _framesToTick;

        // While no frame comes: up to when the time is accounted for, the clock before the latest poll, and the bad frames since.
        private bool _isWaiting;
        private long _waitingSince;
        private long _polledAt;
        private int _garbledFrames;

        public Wearable(Hardware hardware, IDetectorOverride detectorOverride = null)
        {
            _hardware = hardware ?? throw new ArgumentNullException(nameof(hardware));
            _chip = hardware.Chip;
            _override = detectorOverride;
        }

        public DeviceState State => _attendant.Condition.State;

        /// <summary>The gravest fault, also while an alarm outranks it.</summary>
        public FaultCause Cause => _attendant.Condition.Cause;

        /// <summary>Replaced when the settings change.</summary>
        public SeizureDetector Detector => _detector;

        public OptionalStages Shed => _sensor.Shed;

        public int LostFrames => _sensor.LostFrames;

        /// <summary>As measured at start-up.</summary>
        public int InstructionsPerSecond => _sensor.InstructionsPerSecond;

        /// <summary>Never returns.</summary>
        public void Run()
        {
            Start();
            while (true)
            {
                Poll();
            }
        }

        /// <summary>Takes all memory, runs the start-up checks and starts the chip. An error is logged and reboots the board.</summary>
        public void Start()
        {
            try
            {
                var time = new Uptime(_hardware.Clock);
                _sensor = new EegSensor(_hardware, time, _override);
                _lateness = InstructionsPerSecond < Lateness.NeedlessFromSpeed ? new Lateness(_hardware.Clock, InstructionsPerSecond) : null;
                _attendant = new Attendant(_hardware, time, _sensor);
                _attendant.Start(_override?.Settings);
                BeginListening();
            }
            catch (Exception error)
            {
                Fail(error);
            }
        }

        /// <summary>One pass of the loop. An error is logged and reboots the board.</summary>
        public void Poll()
        {
            try
            {
                Ads1299Driver chip = _chip;
                int conversions = chip.Read();
                if (conversions != 1 && !Account(conversions))
                {
                    return;
                }

                int late = _lateness == null ? 0 : _lateness.Instructions(_isWaiting);
                _isWaiting = false;
                int allowance = --_framesToTick > 0 ? _allowance : TickInFrame();
                _detector.Push(chip.Counts, chip.LeadOffChannels, allowance - late);
            }
            catch (Exception error)
            {
                Fail(error);
            }
        }

        // Deals with anything but one good frame, and tells whether there is a frame to use.
        private bool Account(int conversions)
        {
            if (conversions > 0)
            {
                Lose(conversions - 1);
                return true;
            }

            Lose(-conversions);
            Wait(-conversions);
            return false;
        }

        private void Wait(int garbledFrames)
        {
            _garbledFrames = _isWaiting ? _garbledFrames + garbledFrames : 0;

            // The chip is judged by the time before the poll that found nothing: a pause after it proves no stall.
            long silence = _polledAt - _waitingSince;
            _polledAt = _hardware.Clock.Microseconds();
            if (!_isWaiting)
            {
                _isWaiting = true;
                _waitingSince = _polledAt;
            }
            else if (silence >= (_sensor.Chip.IsDown ? IdleTickFrames * FrameMicroseconds : StallMicroseconds))
            {
                _sensor.Chip.IsDown = true;
                Tick();
            }
        }

        // Returns what is left of the frame for the detector.
        private int TickInFrame()
        {
            _framesToTick = (_framesToTick % Sampling.Decimation) + BusyTickFrames;
            bool worked = Tick();
            _framesToTick += worked ? 0 : IdleTickFrames - BusyTickFrames;
            return worked ? 0 : _allowance - IdleTickInstructions;
        }

        private bool Tick()
        {
            // The attendant may replace the detector, and the old one must then be free to go.
            _detector = null;
            int restarts = _sensor.Restarts;
            bool worked = _attendant.Tick();
            _detector = _sensor.Detector;
            _allowance = _sensor.Pacer.Allowance;
            if (restarts != _sensor.Restarts)
            {
                BeginListening();
                _framesToTick--;
            }

            if (_sensor.Chip.IsDown)
            {
                Recover();
            }

            return worked;
        }

        // A chip that is down counts no conversions, so the clock tells the detector how many it missed.
        private void Recover()
        {
            long since = _isWaiting ? _waitingSince : _hardware.Clock.Microseconds();
            _sensor.Chip.Recover();
            _polledAt = _hardware.Clock.Microseconds();
            int frames = (int)((_polledAt - since) / FrameMicroseconds);
            _waitingSince = since + ((long)frames * FrameMicroseconds);
            Lose(_isWaiting ? frames - _garbledFrames : frames);
            _garbledFrames = 0;
        }

        private void Lose(int frames)
        {
            if (frames > 0)
            {
                _sensor.Skip(frames);
                _framesToTick = _framesToTick > frames ? _framesToTick - frames : (_framesToTick - frames) % Sampling.Decimation;
            }
        }

        private void BeginListening()
        {
            _sensor.Chip.Listen();
            _detector = _sensor.Detector;
            _allowance = _sensor.Pacer.Allowance;
            _framesToTick = FirstTickFrame;
            _isWaiting = false;
        }

        private void Fail(Exception error)
        {
            try
            {
                _attendant?.RecordError(error);
            }
            finally
            {
                _hardware.System.Reboot(error);
            }
        }
    }
}
