namespace EdgeWave.Core.Head
{
    /// <summary>The 10-20 electrodes and common additions, by number. Numbers are stored in files: only append.</summary>
    /// <remarks>Seen from above with the nose up: X runs to the right ear and Y to the nose, in percent of the head's radius.</remarks>
    public static class Electrodes
    {
        /// <summary>A reference, an average, or a place that is not known.</summary>
        public const int None = -1;

        private const int ForeheadY = 70;

        private const byte Frontal = (byte)Regions.Frontal;
        private const byte Temporal = (byte)Regions.Temporal;
        private const byte FrontoTemporal = Frontal | Temporal;
        private const byte Central = (byte)Regions.Central;
        private const byte Parietal = (byte)Regions.Parietal;
        private const byte Occipital = (byte)Regions.Occipital;

        private static readonly string[] Names =
        {
            "Fp1", "Fp2", "F7", "F8", "F3", "F4", "Fz", "T7", "T8", "C3", "C4", "Cz", "P7",
            "P8", "P3", "P4", "Pz", "O1", "O2", "Fpz", "Oz", "F9", "F10", "FT9", "FT10", "Sp1",
            "Sp2", "A1", "A2", "FC1", "FC2", "FC5", "FC6", "CP1", "CP2", "CP5", "CP6",
        };

        private static readonly sbyte[] Xs =
        {
            -25, 25, -65, 65, -33, 33, 0, -80, 80, -40, 40, 0, -65,
            65, -33, 33, 0, -25, 25, 0, 0, -81, 81, -95, 95, -90,
            90, -100, 100, -19, 19, -57, 57, -19, 19, -57, 57,
        };

        private static readonly sbyte[] Ys =
        {
            76, 76, 47, 47, 41, 41, 40, 0, 0, 0, 0, 0, -47,
            -47, -41, -41, -40, -76, -76, 80, -80, 59, 59, 31, 31, 43,
            43, 0, 0, 20, 20, 22, 22, -20, -20, -22, -22,
        };

        private static readonly byte[] Lobes =
        {
            Frontal, Frontal, FrontoTemporal, FrontoTemporal, Frontal, Frontal, Frontal, Temporal, Temporal, Central, Central, Central, Temporal,
            Temporal, Parietal, Parietal, Parietal, Occipital, Occipital, Frontal, Occipital, Temporal, Temporal, Temporal, Temporal, Temporal,
            Temporal, Temporal, Temporal, Central, Central, Central, Central, Central, Central, Central, Central,
        };

        public static int Count => Names.Length;

        /// <summary>The number of an electrode given by its modern name in any case, or <see cref="None"/>.</summary>
        public static int Find(string name)
        {
            for (int electrode = 0; electrode < Names.Length; electrode++)
            {
                if (SameLetters(Names[electrode], name))
                {
                    return electrode;
                }
            }

            return None;
        }

        public static string Name(int electrode) => Names[electrode];

        public static int X(int electrode) => Xs[electrode];

        public static int Y(int electrode) => Ys[electrode];

        public static Regions RegionsOf(int electrode)
        {
            var lobes = (Regions)Lobes[electrode];
            if (Xs[electrode] < 0)
            {
                return Regions.Left | (lobes & ~(Regions.RightFrontal | Regions.RightTemporal));
            }

            return Xs[electrode] > 0 ? Regions.Right | (lobes & ~(Regions.LeftFrontal | Regions.LeftTemporal)) : lobes;
        }

        internal static bool IsOnForehead(int electrode) => electrode != None && Y(electrode) >= ForeheadY;

        private static bool SameLetters(string known, string name)
        {
            const int LowerCaseBit = 0x20;
            bool same = known.Length == name.Length;
            for (int i = 0; same && i < known.Length; i++)
            {
                same = known[i] == name[i] || (known[i] >= 'A' && (known[i] ^ LowerCaseBit) == name[i]);
            }

            return same;
        }
    }
}
