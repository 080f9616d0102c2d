using EdgeWave.Core.Decision;

namespace EdgeWave.Core.SpikeWave
{
    /// <summary>Joins windows into discharges. It goes by their times, so a window that was never judged breaks nothing.</summary>
    /// <remarks>
    /// A window is <em>rhythmic</em> when it passed the gate, and <em>proven</em> when it passed the rest. Proven windows
    /// make a discharge. Rhythmic ones near them only lengthen it, since spikes fade towards its end.
    /// </remarks>
    internal sealed class DischargeJoiner
    {
        private const int WindowSeconds = MorletTransform.SegmentSamples / Sampling.SlowSamplesPerSecond;

        // A window passes while it is little more than half full, so the last one overshoots the end.
        private const int EndMarginSeconds = 1;

        // A stumble in the rhythm spoils the two windows that hold it.
        private const int MaxGapSeconds = 3;
        private const int MaxLeadInSeconds = 2;
        private const int ProofLastsSeconds = 3;
        private const int MaxUnprovenSeconds = 5;

        private readonly SeizureEvent _discharge;
        private bool _inRun;
        private int _firstSecond;
        private int _lastSecond;
        private int _provenSecond;
        private int _provenWindows;
        private int _channels;

        public DischargeJoiner(SeizureEvent discharge) => _discharge = discharge;

        /// <summary>False while a discharge is under way and was proven moments ago: its rhythm is then enough to follow it.</summary>
        public bool NeedsProof(int second) => !_discharge.IsOngoing || second - _provenSecond >= ProofLastsSeconds;

        /// <summary>Ends what the window that ends at <paramref name="second"/> comes too late to continue.</summary>
        public void Advance(int second)
        {
            if (second - _lastSecond > MaxGapSeconds || (_provenWindows > 0 && second - _provenSecond > MaxUnprovenSeconds))
            {
                _inRun = _discharge.IsOngoing = false;
                _provenWindows = 0;
            }
        }

        /// <summary>Takes a window and its rhythmic channels, which may be none.</summary>
        public void Add(int second, int channels)
        {
            if (channels == 0)
            {
                _inRun = _discharge.IsOngoing;
                _provenWindows = _inRun ? _provenWindows : 0;
                return;
            }

            if (!_inRun)
            {
                _inRun = true;
                _firstSecond = second;
            }

            _lastSecond = second;
            _channels = _provenWindows == 0 ? channels : _channels | channels;
            if (_discharge.IsOngoing)
            {
                _discharge.EndSecond = second - EndMarginSeconds;
                _discharge.Channels = _channels;
            }
        }

        public bool WouldAnnounce(int windowsNeeded) => !_discharge.IsOngoing && _provenWindows + 1 >= windowsNeeded;

        /// <summary>Marks the latest rhythmic window as proven. A discharge is announced once its run has enough of them.</summary>
        public void Prove(int windowsNeeded)
        {
            _provenSecond = _lastSecond;
            if (_provenWindows == 0 && _firstSecond < _lastSecond - MaxLeadInSeconds)
            {
                _firstSecond = _lastSecond - MaxLeadInSeconds;
            }

            if (WouldAnnounce(windowsNeeded))
            {
                int onset = _firstSecond - WindowSeconds;
                _discharge.OnsetSecond = onset > _discharge.EndSecond ? onset : _discharge.EndSecond;
                _discharge.EndSecond = _lastSecond - EndMarginSeconds;
                _discharge.Channels = _channels;
                _discharge.Kind = SeizureKind.SpikeWave;
                _discharge.IsOngoing = true;
                _discharge.Number++;
            }

            _provenWindows++;
        }
    }
}
