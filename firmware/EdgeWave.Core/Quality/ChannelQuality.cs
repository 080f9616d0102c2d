namespace EdgeWave.Core.Quality
{
    /// <summary>Why a channel is out of the analysis. The numbers are sent over the air.</summary>
    public enum ChannelQuality
    {
        Good = 0,
        LeadOff = 1,
        Flat = 2,
        Saturated = 3,
        Mains = 4,
        LostFrames = 5,
    }
}
