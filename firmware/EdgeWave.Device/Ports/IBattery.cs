namespace EdgeWave.Device.Ports
{
    public interface IBattery
    {
        /// <summary>Of the one lithium-ion cell, read once a second. The device smooths it.</summary>
        int Millivolts();
    }
}
