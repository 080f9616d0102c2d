using EdgeWave.Core.Decision;
using EdgeWave.Device.Ports;

namespace EdgeWave.Device.Link
{
    /// <summary>Makes room when strangers keep a caregiver out, and only then.</summary>
    /// <remarks>The runtime can end a connection only by restarting its stack, which ends them all and stops the loop for half a second.</remarks>
    internal sealed class Eviction
    {
        // A pairing takes at most 30 s, and begins some seconds into a connection.
        private const int PatienceSeconds = 45;

        // A caregiver who is connected loses the link for some seconds each time.
        private const int SecondsBetweenInterruptions = 300;

        private readonly Attendant _device;
        private readonly Switchboard _switchboard;
        private int _connection;
        private int _dueSecond = PatienceSeconds;
        private int _interruptSecond;

        /// <param name="switchboard">Null for a radio that takes one connection.</param>
        public Eviction(Attendant device, Switchboard switchboard)
        {
            _device = device;
            _switchboard = switchboard;
        }

        /// <summary>Call it once a second. Tells whether it dropped anyone.</summary>
        public bool Step(int expectedCaregivers)
        {
            Attendant device = _device;
            RadioInbox inbox = device.Inbox;
            int second = device.Time.Seconds;
            int caregivers = inbox.Caregivers;
            bool isInTheWay = _switchboard == null ? inbox.IsConnected && caregivers == 0 && _connection == inbox.Connection
                : _switchboard.IsPairingAmbiguous || (_switchboard.Connections >= Switchboard.MaxConnections && caregivers < expectedCaregivers);
            _connection = inbox.Connection;
            if (!isInTheWay)
            {
                _dueSecond = second + PatienceSeconds;
                return false;
            }

            // It must cost neither a seizure's first signs, nor the link over which an alarm is going.
            if (second < _dueSecond || device.Sensor.Level == DetectorLevel.Warning || (caregivers > 0 && (device.Alarm.IsActive || second < _interruptSecond)))
            {
                return false;
            }

            _dueSecond = second + PatienceSeconds;
            _interruptSecond = second + SecondsBetweenInterruptions;
            _switchboard?.Clear();
            device.Hardware.Radio.Disconnect();
            return true;
        }
    }
}
