namespace EdgeWave.Core.Codebooks
{
    /// <summary>The number format of weights and scores: natural log-odds in Q16.</summary>
    internal static class LogOdds
    {
        public const int FractionBits = 16;

        public const int One = 1 << FractionBits;

        /// <summary>No weight, and no window's score, is larger. A full bag then stays within 31 bits.</summary>
        public const int Limit = 64 * One;

        /// <summary>The logistic function in percent, within 1.</summary>
        public static int ToPercent(int score)
        {
            long x = score < 0 ? -score : score;
            if (x > 8 * One)
            {
                x = 8 * One;
            }

            // e^x is close to (1 + x / 64)^64.
            long odds = One + (x >> 6);
            for (int squaring = 0; squaring < 6; squaring++)
            {
                odds = odds * odds >> FractionBits;
            }

            int percent = (int)(((200 * odds / (odds + One)) + 1) >> 1);
            return score < 0 ? 100 - percent : percent;
        }
    }
}
