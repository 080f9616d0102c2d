using EdgeWave.Device.Ports;

namespace EdgeWave.Device.Health
{
    /// <summary>Turns a lithium-ion cell's noisy voltage into a rough charge.</summary>
    internal sealed class BatteryGauge
    {
        public int Percent;
        public bool IsLow;

        // Far enough apart that the radio's load cannot make the fault come and go.
        private const int LowMillivolts = 3600;
        private const int RecoveredMillivolts = 3700;

        private const int SmoothingShift = 2;
        private const int EmptyMillivolts = 3300;
        private const int StepMillivolts = 100;

        // A typical cell under a light load, from 3.3 V to 4.2 V.
        private static readonly byte[] Percents = { 0, 2, 5, 10, 30, 55, 70, 82, 92, 100 };

        private readonly IBattery _battery;
        private int _millivoltsScaled;

        public BatteryGauge(IBattery battery)
        {
            _battery = battery;
            _millivoltsScaled = battery.Millivolts() << SmoothingShift;
            Measure();
        }

        /// <summary>Call once a second.</summary>
        public void Measure()
        {
            _millivoltsScaled += _battery.Millivolts() - (_millivoltsScaled >> SmoothingShift);
            int millivolts = _millivoltsScaled >> SmoothingShift;
            IsLow = millivolts < (IsLow ? RecoveredMillivolts : LowMillivolts);

            int above = millivolts > EmptyMillivolts ? millivolts - EmptyMillivolts : 0;
            int step = above / StepMillivolts;
            Percent = step + 1 >= Percents.Length ? 100 : Percents[step] + ((Percents[step + 1] - Percents[step]) * (above % StepMillivolts) / StepMillivolts);
        }
    }
}
