using EdgeWave.Core.Decision;
using EdgeWave.Core.Head;

namespace EdgeWave.Device.Sensing
{
    /// <summary>The latest seizure, possible seizure or discharge, on the device's clock.</summary>
    internal sealed class Finding
    {
        /// <summary>Changes with each new one; 0 before the first.</summary>
        public int Number;

        public bool IsOngoing;

        /// <summary>A possible seizure turned out to be part of a seizure or a discharge.</summary>
        public bool IsWithdrawn;

        /// <summary>In seconds of <see cref="Uptime"/>.</summary>
        public int OnsetSecond;

        public int DurationSeconds;
        public SeizureKind Kind;
        public Regions Origin;
        public int Channels;

        private int _sourceNumber;
        private int _clockOffset;

        /// <param name="source">The detector's own record.</param>
        /// <param name="clockOffset">Uptime less the detector's clock. That counts frames and drifts, so only an event's age is taken from it.</param>
        public void Follow(SeizureEvent source, int clockOffset)
        {
            if (source.Number != _sourceNumber)
            {
                _sourceNumber = source.Number;
                _clockOffset = clockOffset;
                Number++;
            }
            else if (!IsOngoing)
            {
                return;
            }

            IsOngoing = source.IsOngoing;
            OnsetSecond = source.OnsetSecond + _clockOffset;
            DurationSeconds = source.EndSecond - source.OnsetSecond;
            Kind = source.Kind;
            Origin = source.Origin;
            Channels = source.Channels;
        }

        /// <summary>A new detector numbers its events from the start.</summary>
        public void ForgetSource()
        {
            _sourceNumber = 0;
            IsOngoing = false;
        }
    }
}
