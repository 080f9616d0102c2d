using System;
using EdgeWave.Ads1299;
using EdgeWave.Core;
using EdgeWave.Device.Health;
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

        // The fetch and the loop take 450 units. Setting less aside keeps a board with none to spare from ever being idle.
        private const int LoopUnits = 250;
        private const int IdleTickUnits = 550;

        // With more, a handover and two long steps would share a frame and pass the budget's worst frame.
        private const int MostUnits = SeizureDetector.FrameAllowance - 50;

        // A tick may take a whole frame, so it must start on time.
        private const int UnitsKeptForTick = 500;

        private readonly Hardware _hardware;
        private readonly Ads1299Driver _chip;
        private readonly IDetectorOverride _override;
        private readonly Watchdog _watchdog;
        private Attendant _attendant;
        private EegSensor _sensor;
        private SeizureDetector _detector;
        private FrameClock _frames;
        private int _fedSecond = -1;
        private int _framesToTick;
        private bool _isTickPutOff;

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
            _watchdog = new Watchdog(hardware.WatchdogPin);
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

        /// <summary>The clock's reading before which <see cref="Poll"/> has nothing to do.</summary>
        public long NextPollMicroseconds => _frames.DueMicroseconds;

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
                _frames = new FrameClock(_hardware, InstructionsPerSecond);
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
                FrameClock frames = _frames;
                int conversions = frames.Read();
                if (conversions != 1 && !Account(conversions))
                {
                    return;
                }

                _isWaiting = false;
                int units = frames.UnitsLeft - LoopUnits;
                if (units > MostUnits)
                {
                    units = MostUnits;
                }

                if (--_framesToTick <= 1)
                {
                    units = _framesToTick == 1 ? units - UnitsKeptForTick : TickInFrame(units);
                }

                Ads1299Driver chip = _chip;
                _detector.Push(chip.Counts, chip.LeadOffChannels, units);
            }
            catch (Exception error)
            {
                Fail(error);
            }
        }

        /// <summary>Call once a second from a timer beside the loop. A loop that is stuck is logged, and the board rebooted.</summary>
        public void Watch()
        {
            if (_watchdog.HasJustStarved())
            {
                Fail(new LoopStuckException());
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

            if (conversions < 0 || !_frames.IsLocked)
            {
                Lose(-conversions);
                Wait(-conversions);
            }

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
        private int TickInFrame(int units)
        {
            _framesToTick = (_framesToTick % Sampling.Decimation) + BusyTickFrames;
            _isTickPutOff = units <= 0 && !_isTickPutOff;
            if (_isTickPutOff)
            {
                return 0;
            }

            bool worked = Tick();
            _framesToTick += worked ? 0 : IdleTickFrames - BusyTickFrames;
            return worked ? 0 : units - IdleTickUnits;
        }

        private bool Tick()
        {
            // The attendant may replace the detector, and the old one must then be free to go.
            _detector = null;
            int restarts = _sensor.Restarts;
            bool worked = _attendant.Tick();
            _detector = _sensor.Detector;
            if (_fedSecond != _attendant.Time.Seconds)
            {
                _fedSecond = _attendant.Time.Seconds;
                _watchdog.Feed();
            }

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
            if (_sensor.Chip.Recover())
            {
                _frames.Restart();
            }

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
            _frames.Restart();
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
