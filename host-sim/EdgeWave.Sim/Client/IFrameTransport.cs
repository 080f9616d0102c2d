namespace EdgeWave.Sim.Client;

/// <summary>A way to a wearable's two frame characteristics: BlueZ, or the simulated radio.</summary>
internal interface IFrameTransport
{
    /// <summary>Starts one attempt to connect and subscribe. Call the listener on its own thread, and never from inside a method of this interface.</summary>
    void Dial(IFrameListener listener);

    /// <summary>Writes with response, in order. It may lose a frame, since the client repeats whatever matters.</summary>
    void Write(byte[] frame);

    /// <summary>Ends the connection or the attempt. The listener hears no more of it.</summary>
    void HangUp();
}

internal interface IFrameListener
{
    /// <summary>Notifications are on, and frames can be written.</summary>
    void Opened();

    /// <summary>One notification, whole.</summary>
    void Received(byte[] frame);

    /// <summary>The attempt failed, or the connection dropped.</summary>
    void Closed();
}
