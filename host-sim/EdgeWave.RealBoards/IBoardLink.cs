namespace EdgeWave.RealBoards;

/// <summary>One sample of each of a board's eight inputs.</summary>
/// <param name="Microvolts">By input.</param>
/// <param name="LostBefore">Frames that the board made since the last one, and that never arrived.</param>
/// <param name="LeadOffInputs">A bit per input that the board reports as loose.</param>
internal readonly record struct BoardFrame(float[] Microvolts, int LostBefore = 0, int LeadOffInputs = 0)
{
    public const int Inputs = 8;

    /// <summary>4.5 V over a gain of 24, which both kinds of board are set to.</summary>
    public const double FullScaleMicrovolts = Recordings.Ads1299Range.FullScaleMicrovolts;

    public static float ToMicrovolts(int counts) => (float)(counts * FullScaleMicrovolts / Core.Sampling.FullScaleCounts);
}

/// <summary>An open connection to a board that is sending 250 frames a second.</summary>
internal interface IBoardLink : IDisposable
{
    /// <summary>A board that sends nothing for this long is taken to be gone. A Cyton's counter cannot measure a longer loss.</summary>
    static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(1);

    /// <summary>Waits for the next frame.</summary>
    /// <exception cref="IOException">The board is gone, and this link is of no more use.</exception>
    BoardFrame Read();
}
