using System;

namespace EdgeWave.Device.Ports
{
    public interface ISystem
    {
        /// <summary>A number that differs from one start to the next.</summary>
        int Random();

        /// <summary>Restarts the board after an error, which has been logged if that was possible.</summary>
        void Reboot(Exception cause);
    }
}
