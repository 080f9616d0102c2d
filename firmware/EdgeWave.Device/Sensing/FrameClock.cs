using EdgeWave.Ads1299;
using EdgeWave.Core;
using EdgeWave.Device.Ports;

namespace EdgeWave.Device.Sensing
{
    /// <summary>Fetches each frame when it is due, and says how much work fits before the next.</summary>
    /// <remarks>
    /// A reading of the pulse counter costs twenty of the clock, so frames are fetched by a <see cref="PulseForecast"/>. As that grows vague,
    /// the counter is read in the middle of it, which halves it: a few times a second. A frame is fetched only while it is certain
    /// which one it is. Any other is counted as lost.
    /// </remarks>
    internal sealed class FrameClock
    {
        /// <summary>Units of work from the start of the last <see cref="Read"/> that found a frame until the next is due; 0 when finding it was work enough.</summary>
        public int UnitsLeft;

        /// <summary>A pass that finds no frame has only come early. Otherwise the chip may have stalled.</summary>
        public bool IsLocked;

        // On a slower board a reading of the counter and its arithmetic outlast a frame.
        private const int LeastSpeedToLock = 300_000;

        // From a look at the clock until the chip has heard RDATA, with room to spare.
        private const int GuardUnits = 200;
        private const int GuardMicroseconds = 20;

        private const int VaguenessMicroseconds = 200;
        private const int RetryMicroseconds = 200;
        private const int MostPlannedFrames = Sampling.FramesPerSecond / 2;
        private const int TickShift = PulseForecast.TickShift;
        private const int SpeedShift = 24;

        private readonly Ads1299Driver _driver;
        private readonly IClock _clock;
        private readonly PulseForecast _forecast;
        private readonly long _origin, _unitsPerTick, _guard, _vagueness;
        private long _due, _safeUntil, _longestPeriod, _shortestPeriod, _askBefore;
        private long _quickestReading = long.MaxValue;
        private int _taken, _counted, _plannedUntil;

        public FrameClock(Hardware hardware, int unitsPerSecond)
        {
            _driver = hardware.Chip;
            _clock = hardware.Clock;
            _forecast = hardware.CountsEveryPulse && unitsPerSecond >= LeastSpeedToLock ? new PulseForecast() : null;
            _origin = _clock.Microseconds();
            _unitsPerTick = ((long)unitsPerSecond << (SpeedShift - TickShift)) / 1_000_000;
            _guard = ((GuardUnits * 1_000_000L / unitsPerSecond) + GuardMicroseconds) << TickShift;
            _vagueness = ((long)VaguenessMicroseconds << TickShift) + (_guard / 2);
            UnitsLeft = unitsPerSecond / Sampling.FramesPerSecond;
        }

        /// <summary>The clock's reading before which <see cref="Read"/> does nothing.</summary>
        public long DueMicroseconds => _origin + ((_due + (1 << TickShift) - 1) >> TickShift);

        /// <summary>Call when the chip has just been started.</summary>
        public void Restart()
        {
            if (_forecast != null)
            {
                _taken = _driver.CountPulses();
                Unlock();
            }
        }

        /// <inheritdoc cref="Ads1299Driver.Read"/>
        public int Read()
        {
            long now = (_clock.Microseconds() - _origin) << TickShift, due = _due;
            if (now < due)
            {
                return 0;
            }

            int taken = _taken;
            if (taken == _plannedUntil || now >= _safeUntil)
            {
                return now < _askBefore ? Ask(now) : _forecast == null ? _driver.Read() : Take(now);
            }

            _taken = taken + 1;
            _safeUntil += _shortestPeriod;
            _due = due += _longestPeriod;
            UnitsLeft = (int)(((due - now) * _unitsPerTick) >> SpeedShift);
            return _driver.Fetch() ? 1 : Garbled(1);
        }

        private long Now() => (_clock.Microseconds() - _origin) << TickShift;

        // The count is taken early in a reading, unless something held the loop up, which then shows in how long the reading took.
        private int Ask(long before)
        {
            int count = _driver.CountPulses();
            long took = Now() - before;
            if (count - _taken < 0 || count - _taken > MostPlannedFrames)
            {
                // The ESP32 counts to 32,767 and an interrupt carries the rest, so a reading between the two is off by that much.
                count = _driver.CountPulses();
                took = Now() - before;
            }

            _quickestReading = took < _quickestReading ? took : _quickestReading;
            _forecast.Observe(count, before, before + took - _quickestReading);
            _counted = count;
            IsLocked = _forecast.IsRunning;
            if (IsLocked)
            {
                return Take(Now());
            }

            _plannedUntil = _taken = count - _taken < 0 ? count : _taken;
            _askBefore = long.MaxValue;
            _due = before + ((long)RetryMicroseconds << TickShift);
            return 0;
        }

        // Takes the oldest frame that will outlast its fetch, or waits for it.
        private int Take(long now)
        {
            PulseForecast forecast = _forecast;
            int pulse = _counted - _taken > 0 ? _counted : _taken + 1;
            long overdue = now + _guard + (_guard / 2) - forecast.Earliest(pulse + 1);
            pulse += overdue < 0 ? 0 : 1 + (int)(overdue / forecast.ShortestPeriod);
            if (pulse != _counted && now < forecast.Latest(pulse) + (_guard / 2))
            {
                Plan(pulse, now);
                return 0;
            }

            int conversions = pulse - _taken;
            _taken = pulse;
            UnitsLeft = 0;
            bool isGood = _driver.Fetch();
            Plan(pulse + 1, now);
            return isGood ? conversions : Garbled(conversions);
        }

        private void Plan(int pulse, long now)
        {
            PulseForecast forecast = _forecast;
            long earliest = forecast.Earliest(pulse), latest = forecast.Latest(pulse), width = latest - earliest;
            long shortest = _shortestPeriod = forecast.ShortestPeriod, longest = _longestPeriod = forecast.LongestPeriod;
            if (width > _vagueness)
            {
                // A reading after the pulse tells nothing new, unless it is in doubt which pulse that was.
                _askBefore = width > shortest / 2 ? long.MaxValue : latest;
                _due = width > shortest ? now : earliest + (width / 2) - (_guard / 4);
                _plannedUntil = _taken;
                return;
            }

            long frames = pulse - _taken == 1 ? 1 + ((_vagueness - width) / (longest - shortest + 1)) : 0;
            _plannedUntil = _taken + (frames < MostPlannedFrames ? (int)frames : MostPlannedFrames);
            _askBefore = 0;
            _due = latest + (_guard / 2);
            _safeUntil = earliest + shortest - _guard;
        }

        // A chip that gives a bad frame may have stopped, which only the counter can tell.
        private int Garbled(int conversions)
        {
            Unlock();
            return -conversions;
        }

        private void Unlock()
        {
            _forecast.Forget();
            IsLocked = false;
            _counted = _plannedUntil = _taken;
            _askBefore = long.MaxValue;
            _due = 0;
        }
    }
}
