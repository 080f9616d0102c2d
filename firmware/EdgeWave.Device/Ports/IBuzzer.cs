namespace EdgeWave.Device.Ports
{
    public interface IBuzzer
    {
        /// <summary>Called only on a change.</summary>
        void Sound(bool isOn);
    }
}
