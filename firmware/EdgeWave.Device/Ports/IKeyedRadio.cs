namespace EdgeWave.Device.Ports
{
    /// <summary>A radio that takes several connections and also has the characteristics of protocol version 2.</summary>
    /// <remarks>
    /// It is used when <see cref="Hardware.Crypto"/> is set too. <see cref="IRadio.Notify"/> then goes to
    /// <see cref="Switchboard.PasskeyConnection"/>, and <see cref="IRadio.Disconnect"/> ends every connection.
    /// </remarks>
    public interface IKeyedRadio : IRadio
    {
        /// <summary>Called in place of <see cref="IRadio.Start"/>. Connections, subscriptions and writes go to the switchboard.</summary>
        void Start(Switchboard switchboard);

        /// <summary>Sends a frame to one subscriber, cut to its MTU, or drops it if it cannot. The buffer is reused.</summary>
        void NotifyFrame(int connection, byte[] frame, int length);

        /// <summary>Advertises, if it has stopped, and disturbs no connection.</summary>
        void Advertise();

        /// <summary>Shows the key's code to whoever holds the board, such as on its serial console. Called once at each start.</summary>
        void ShowCode(string code);
    }
}
