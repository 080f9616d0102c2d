using EdgeWave.Ads1299;
using EdgeWave.Core.Head;

namespace EdgeWave.Device.Sensing
{
    public static class LeadOffCurrents
    {
        /// <summary>The channels whose lead-off current must be reversed, lest it cancel its neighbour's at a shared electrode.</summary>
        public static int Reversed(Montage montage)
        {
            int reversed = 0;
            for (int channel = 1; channel < montage.Count && channel < Ads1299Driver.ChannelsPerChip; channel++)
            {
                bool isShared = montage.Positive(channel) != Electrodes.None && montage.Positive(channel) == montage.Negative(channel - 1);
                if (isShared && (reversed & (1 << (channel - 1))) == 0)
                {
                    reversed |= 1 << channel;
                }
            }

            return reversed;
        }
    }
}
