namespace EdgeWave.Device.Ports
{
    public interface IButton
    {
        /// <summary>The raw level, read about 25 times a second.</summary>
        bool IsPressed();
    }
}
