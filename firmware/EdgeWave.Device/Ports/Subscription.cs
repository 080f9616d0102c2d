using EdgeWave.Device.Protocol;

namespace EdgeWave.Device.Ports
{
    /// <summary>One of the switchboard's places for a subscriber to frames. Each has its own queue, so no client can crowd out another.</summary>
    internal sealed class Subscription
    {
        public const int NoNumber = -1;

        // Four model chunks of two frames each, and room for an acknowledgement.
        public readonly WriteQueue Writes = new WriteQueue(10, Frame.Overhead + Gatt.MaxMessageBytes);

        public int Connection = Switchboard.NoConnection;

        /// <summary>Rises whenever a subscriber comes or goes.</summary>
        public int Epoch;

        /// <summary>What this subscriber's frames carry, since a write does not name its sender.</summary>
        public int Number = NoNumber;

        public bool IsChallengeWanted;
        public bool IsProved;
    }
}
