using EdgeWave.Core;

namespace EdgeWave.Device.Sensing
{
    /// <summary>Notices a loss of frames that is too small to blind any one second, yet goes on and hides seizures.</summary>
    internal sealed class LossWatch
    {
        public bool IsSteady;

        // A collection or a write to the flash costs up to this, now and then.
        private const int HarmlessFrames = Sampling.FramesPerSecond / 25;
        private const int SecondsToFault = 15;
        private const int CalmSecondsToClear = 5;

        private int _lostBefore;
        private int _lossySeconds;
        private int _calmSeconds;

        /// <summary>Call once a second, with all frames lost so far.</summary>
        public void Observe(int lostFrames)
        {
            int lost = lostFrames - _lostBefore;
            _lostBefore = lostFrames;
            _calmSeconds = lost > HarmlessFrames ? 0 : _calmSeconds < CalmSecondsToClear ? _calmSeconds + 1 : _calmSeconds;

            // A second that loses most of its frames is a fault of its own, which ends with its cause.
            if (_calmSeconds == CalmSecondsToClear || lost > Sampling.FramesPerSecond / 2)
            {
                _lossySeconds = 0;
            }
            else if (_lossySeconds < SecondsToFault)
            {
                _lossySeconds += _calmSeconds == 0 ? 1 : _lossySeconds == 0 ? 0 : -1;
            }

            IsSteady = _lossySeconds == SecondsToFault;
        }
    }
}
