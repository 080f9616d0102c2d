using EdgeWave.Ads1299;
using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Device.Ports;

namespace EdgeWave.Device.Sensing
{
    /// <summary>Sets the chip up, tests it when it first answers, and sets it up again after a stall or a reset.</summary>
    internal sealed class ChipSupervisor
    {
        /// <summary>No usable frames are coming.</summary>
        public bool IsDown;

        private const int RetryMilliseconds = 1000;
        private const int SecondsBetweenRegisterChecks = 4;

        // A recovery takes a fraction of a second. The fault stays long enough to be read.
        private const int FaultLingerMilliseconds = 3000;

        private readonly Ads1299Driver _driver;
        private readonly IClock _clock;
        private readonly Uptime _time;

        // With no inputs summed into the bias, one loose electrode cannot pull it to a rail and spoil every channel.
        private readonly Ads1299Settings _settings = new Ads1299Settings { BiasSenseChannels = 0 };
        private bool _isTested;
        private bool _failedTest;
        private long _retryAtMilliseconds;
        private long _faultUntilMilliseconds;

        public ChipSupervisor(Ads1299Driver driver, IClock clock, Uptime time)
        {
            _driver = driver;
            _clock = clock;
            _time = time;
        }

        /// <inheritdoc cref="Ads1299Driver.LeadOffInputs"/>
        public int LeadOffInputs => IsDown ? 0 : _driver.LeadOffInputs;

        public FaultCause Fault() =>
            IsDown || _time.Milliseconds < _faultUntilMilliseconds ? FaultCause.Chip : _failedTest ? FaultCause.TestSignal : FaultCause.None;

        /// <summary>Takes effect at <see cref="Listen"/>. The first call runs the test signal. Call it while there is no detector.</summary>
        public void Use(DetectorSettings settings)
        {
            _settings.ChannelCount = settings.InputCount;
            _settings.CommonReference = settings.Wiring == Wiring.Referential;
            _settings.ReversedLeadOffChannels = _settings.CommonReference ? 0 : LeadOffCurrents.Reversed(settings.Montage);
            IsDown = !(_isTested || Test(triesFilters: true));
        }

        /// <summary>Starts conversions from the electrodes. Blocks for up to 0.8 s, and longer if the chip is yet to be tested.</summary>
        public void Listen()
        {
            IsDown = !((_isTested || Test(triesFilters: false)) && Start(ChannelInput.Electrodes));
            _time.Update();
            _retryAtMilliseconds = _time.Milliseconds + RetryMilliseconds;
        }

        /// <summary>Call once a second. Noise on the bus can change a register while frames keep coming.</summary>
        public void Check()
        {
            if (!IsDown && _time.Seconds % SecondsBetweenRegisterChecks == 0 && !_driver.IsConfigured())
            {
                IsDown = true;
            }
        }

        /// <summary>Tries to bring a chip that is down back, at most once a second, and tells whether it tried.</summary>
        public bool Recover()
        {
            if (_time.Milliseconds < _retryAtMilliseconds)
            {
                return false;
            }

            Listen();
            _faultUntilMilliseconds = _time.Milliseconds + FaultLingerMilliseconds;
            return true;
        }

        private bool Start(ChannelInput input)
        {
            _settings.Input = input;
            return _driver.Start(_settings) == StartResult.Started;
        }

        // False when the chip does not answer. One that answers wrongly is still used, under a fault.
        private bool Test(bool triesFilters)
        {
            _isTested = Start(ChannelInput.TestSignal);
            _failedTest = _isTested && !TestSignalCheck.Passes(_driver, _clock, _settings.ChannelCount, triesFilters);
            return _isTested;
        }
    }
}
