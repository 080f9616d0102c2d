namespace EdgeWave.Hub;

internal static class Clocks
{
    extension(TimeProvider clock)
    {
        /// <summary>A time that never jumps, as the date does when a Raspberry Pi first reaches the network.</summary>
        public double Seconds => (double)clock.GetTimestamp() / clock.TimestampFrequency;
    }
}
