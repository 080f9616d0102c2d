namespace EdgeWave.Core.Arithmetic
{
    /// <summary>What System.Math would give, in integers, with the same bits on every platform.</summary>
    internal static class IntegerMath
    {
        /// <summary>What <see cref="Log2"/> gives for a doubling.</summary>
        public const int LogUnit = 256;

        /// <summary>The fraction bits of <see cref="Cosine"/> and <see cref="Sine"/>.</summary>
        public const int TrigBits = 30;

        private const long One = 1L << TrigBits;
        private const long HalfPi = 1686629713;

        /// <summary>256 log2(value), within 3.4 (0.04 dB of power); 0 for a value under 1.</summary>
        public static int Log2(long value)
        {
            if (value <= 1)
            {
                return 0;
            }

            int top = value >> 32 != 0 ? 32 : 0;
            if (value >> (top + 16) != 0)
            {
                top += 16;
            }

            if (value >> (top + 8) != 0)
            {
                top += 8;
            }

            if (value >> (top + 4) != 0)
            {
                top += 4;
            }

            if (value >> (top + 2) != 0)
            {
                top += 2;
            }

            if (value >> (top + 1) != 0)
            {
                top++;
            }

            // log2(1 + f) is close to f + 0.348 f (1 - f).
            int fraction = (int)(value << (62 - top) >> 54) - LogUnit;
            return (top << 8) + fraction + (((fraction * (LogUnit - fraction) * 89) + 65535) >> 16);
        }

        /// <summary>The whole part of the square root; 0 for a negative value.</summary>
        public static long SquareRoot(long value)
        {
            if (value <= 0)
            {
                return 0;
            }

            // Newton's method falls to the root from any guess above it.
            long root = 2L << (Log2(value) >> 9);
            for (long next = (root + (value / root)) >> 1; next < root; next = (root + (value / root)) >> 1)
            {
                root = next;
            }

            return root;
        }

        /// <summary>cos(2 pi part / whole) in Q30, for tables made at start-up.</summary>
        public static int Cosine(int part, int whole)
        {
            long quarters = 4L * ((part < 0 ? -part : part) % whole);
            if (quarters > 2L * whole)
            {
                quarters = (4L * whole) - quarters;
            }

            bool negative = quarters > whole;
            long angle = HalfPi * (negative ? (2L * whole) - quarters : quarters) / whole;
            long square = angle * angle >> TrigBits;
            long sum = One;
            for (int order = 16; order > 0; order -= 2)
            {
                sum = One - ((square * sum >> TrigBits) / (order * (order - 1)));
            }

            return (int)(negative ? -sum : sum);
        }

        /// <summary>sin(2 pi part / whole) in Q30, for tables made at start-up.</summary>
        public static int Sine(int part, int whole) => Cosine((4 * part) - whole, 4 * whole);

        /// <summary>The value, or the nearer of -limit and limit.</summary>
        public static int Clamp(int value, int limit) => value > limit ? limit : value < -limit ? -limit : value;

        public static int CountBits(int bits)
        {
            int count = 0;
            for (; bits != 0; bits &= bits - 1)
            {
                count++;
            }

            return count;
        }
    }
}
