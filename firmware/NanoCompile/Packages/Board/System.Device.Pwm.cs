// The members of nanoFramework.System.Device.Pwm 1.1.23 that the firmware uses.
namespace System.Device.Pwm
{
    public sealed class PwmChannel
    {
        private extern PwmChannel();

        public static extern PwmChannel CreateFromPin(int pin, int frequency = 400, double dutyCyclePercentage = 0.5);

        public extern void Start();

        public extern void Stop();
    }
}
