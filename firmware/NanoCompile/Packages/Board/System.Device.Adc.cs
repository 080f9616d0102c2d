// The members of nanoFramework.System.Device.Adc 1.1.24 that the firmware uses.
namespace System.Device.Adc
{
    public class AdcController
    {
        public extern AdcController();

        public extern AdcChannel OpenChannel(int channelNumber);
    }

    public class AdcChannel
    {
        private extern AdcChannel();

        public extern int ReadValue();
    }
}
