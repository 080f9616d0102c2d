using EdgeWave.Device.Ports;

namespace EdgeWave.Device.Link
{
    /// <summary>Keeps the device within reach. Advertising ends with each connection, and also, unannounced, with each that fails.</summary>
    /// <remarks>
    /// So it is started again blindly. Each start leaks about 40 bytes of the runtime's memory until the next boot,
    /// hence starts are frequent only while a caregiver has just gone missing, and thin out from there.
    /// </remarks>
    internal sealed class Advertiser
    {
        /// <summary>How many caregivers to expect: two from the first time that two were connected at once.</summary>
        public int Expected;

        private const int CaregiversServed = 2;
        private const int ShortestSeconds = 3;

        // The pause is this share of the time since a caregiver went missing, or since the last sign of a newcomer.
        private const int ShareOfAbsence = 90;
        private const int ShareOfInvitation = 4;

        // However often the link drops, the shortest pause doubles after this many starts.
        private const int StartsPerDoubling = 512;

        // It holds only its format's version; that it exists is all it says.
        private const string TwoCaregiversFile = "two";

        private readonly byte[] _version = { 1 };

        // By the number of caregivers who are connected: since when one more has been missed.
        private readonly int[] _missedSecond = new int[CaregiversServed];
        private readonly Attendant _device;
        private readonly IKeyedRadio _radio;
        private readonly Switchboard _switchboard;
        private int _arrivals;
        private int _caregivers;
        private int _alarm;
        private int _invitedSecond;
        private int _startedSecond;
        private int _starts;

        public Advertiser(Attendant device, IKeyedRadio radio, Switchboard switchboard)
        {
            _device = device;
            _radio = radio;
            _switchboard = switchboard;
            Expected = device.Flash.Length(TwoCaregiversFile) > 0 ? CaregiversServed : 1;
        }

        /// <summary>Somebody may be trying to connect.</summary>
        public void Invite() => _invitedSecond = _device.Time.Seconds;

        /// <summary>Call it once a second.</summary>
        public void Step()
        {
            Attendant device = _device;
            int second = device.Time.Seconds;
            int caregivers = device.Inbox.Caregivers;
            if (caregivers >= CaregiversServed && Expected < CaregiversServed)
            {
                Expected = CaregiversServed;
                device.Flash.Append(TwoCaregiversFile, _version, _version.Length);
                return;
            }

            for (int left = caregivers; left < CaregiversServed; left++)
            {
                if (left < _caregivers || _alarm != device.Alarm.Number)
                {
                    _missedSecond[left] = _invitedSecond = second;
                }
            }

            _caregivers = caregivers;
            _alarm = device.Alarm.Number;
            if (caregivers >= CaregiversServed || _switchboard.Connections >= Switchboard.MaxConnections)
            {
                return;
            }

            int arrivals = _switchboard.Arrivals;
            int waited = second - _startedSecond;
            int slowness = 1 << (_starts / StartsPerDoubling);
            bool isDue = waited >= (second - _invitedSecond) / ShareOfInvitation
                || (caregivers < Expected && waited >= (second - _missedSecond[caregivers]) / ShareOfAbsence);
            if (arrivals != _arrivals ? waited < slowness : waited < ShortestSeconds * slowness || !isDue)
            {
                return;
            }

            _arrivals = arrivals;
            _startedSecond = second;
            _starts++;
            _radio.Advertise();
        }
    }
}
