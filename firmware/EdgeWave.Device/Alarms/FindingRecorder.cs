using EdgeWave.Device.Protocol;
using EdgeWave.Device.Sensing;
using EdgeWave.Device.Storage;

namespace EdgeWave.Device.Alarms
{
    /// <summary>Logs what raises no alarm, a spike-and-wave discharge or a possible seizure, when it is over.</summary>
    internal sealed class FindingRecorder
    {
        private readonly Finding _finding;
        private readonly EventKind _kind;
        private readonly EventLog _log;
        private readonly Uptime _time;
        private int _number;
        private bool _isUnlogged;

        // Copies, in case the next replaces this one before it is seen to end.
        private int _onsetSecond;
        private int _seconds;
        private int _channels;

        public FindingRecorder(Finding finding, EventKind kind, EventLog log, Uptime time)
        {
            _finding = finding;
            _kind = kind;
            _log = log;
            _time = time;
        }

        /// <summary>Tells whether it wrote to the log.</summary>
        public bool Step()
        {
            if (!_isUnlogged)
            {
                if (_number == _finding.Number)
                {
                    return false;
                }

                _number = _finding.Number;
                _isUnlogged = true;
            }

            if (_number == _finding.Number)
            {
                _onsetSecond = _finding.OnsetSecond;
                _seconds = _finding.DurationSeconds;
                _channels = _finding.Channels;
                _isUnlogged = !_finding.IsWithdrawn;
                if (_finding.IsOngoing || !_isUnlogged)
                {
                    return false;
                }
            }

            LogEvent entry = _log.Begin(_kind);
            entry.Time -= _time.Seconds - _onsetSecond;
            entry.Seconds = _seconds;
            entry.Channels = _channels;
            _log.Commit();
            _isUnlogged = false;
            return true;
        }
    }
}
