namespace EdgeWave.Device.Link
{
    /// <summary>A way to one caregiver or to all. Nothing else reaches the radio, so that no report is ever sent to a stranger.</summary>
    internal abstract class Outbox
    {
        /// <summary>Where each report is put together. All outboxes share it.</summary>
        public readonly byte[] Message;

        protected Outbox(byte[] message) => Message = message;

        public abstract void Send(int length);
    }
}
