using EdgeWave.Device.Ports;

namespace EdgeWave.Device.Health
{
    /// <summary>Turns a lithium-ion cell's noisy voltage into a rough charge.</summary>
    internal sealed class BatteryGauge
    {
        public const int Uncalibrated = 0;
        public const int NoScale = -1;

        public int Millivolts;
        public int Percent;
        public bool IsLow;

        // Far enough apart that the radio's load cannot make the fault come and go.
        private const int LowMillivolts = 3600;
        private const int RecoveredMillivolts = 3700;

        private const int SmoothingShift = 2;
        private const int EmptyMillivolts = 3300;
        private const int StepMillivolts = 100;

        private const int UnitScale = 10_000;

        // The ESP32's reference is within 9 % of its nominal value, and the divider within 1 %. More is a slip of the finger, which could hide an empty cell.
        private const int MostScaleError = UnitScale * 12 / 100;
        private const int LeastTrueMillivolts = 3000;
        private const int MostTrueMillivolts = 4300;

        // A typical cell under a light load, from 3.3 V to 4.2 V.
        private static readonly byte[] Percents = { 0, 2, 5, 10, 30, 55, 70, 82, 92, 100 };

        private readonly IBattery _battery;
        private int _readingSum;
        private int _scale;

        public BatteryGauge(IBattery battery, int scale)
        {
            _battery = battery;
            _readingSum = battery.Millivolts() << SmoothingShift;
            Calibrate(scale);
        }

        public bool IsCalibrated { get; private set; }

        /// <summary>The scale at which the present reading is a meter's, or <see cref="NoScale"/> if that cannot be right. 0 asks for none.</summary>
        public int ScaleFor(int trueMillivolts)
        {
            int scale = _readingSum < 1 << SmoothingShift ? 0 : trueMillivolts * UnitScale / (_readingSum >> SmoothingShift);
            bool isLikely = trueMillivolts >= LeastTrueMillivolts && trueMillivolts <= MostTrueMillivolts && scale >= UnitScale - MostScaleError && scale <= UnitScale + MostScaleError;
            return trueMillivolts == 0 ? Uncalibrated : isLikely ? scale : NoScale;
        }

        public void Calibrate(int scale)
        {
            IsCalibrated = scale != Uncalibrated;
            _scale = IsCalibrated ? scale : UnitScale;
            Measure();
        }

        /// <summary>Call once a second.</summary>
        public void Measure()
        {
            _readingSum += _battery.Millivolts() - (_readingSum >> SmoothingShift);
            int millivolts = Millivolts = (((_readingSum >> SmoothingShift) * _scale) + (UnitScale / 2)) / UnitScale;
            IsLow = millivolts < (IsLow ? RecoveredMillivolts : LowMillivolts);

            int above = millivolts > EmptyMillivolts ? millivolts - EmptyMillivolts : 0;
            int step = above / StepMillivolts;
            Percent = step + 1 >= Percents.Length ? 100 : Percents[step] + ((Percents[step + 1] - Percents[step]) * (above % StepMillivolts) / StepMillivolts);
        }
    }
}
