using EdgeWave.Core;
using EdgeWave.Core.Arithmetic;
using EdgeWave.Core.Models;

namespace NFUnitTest
{
    using nanoFramework.TestFramework;

    /// <summary>The core gives the same bits on every runtime.</summary>
    [TestClass]
    public class CoreTests
    {
        [TestMethod]
        public static void The_signal_path_gives_its_known_checksum() => Assert.AreEqual(KnownAnswer.Expected, KnownAnswer.Compute());

        [TestMethod]
        public static void The_crc_of_the_digits_one_to_nine_is_the_published_check_value()
        {
            const int CheckValue = unchecked((int)0xCBF43926);
            byte[] digits = Hex.Bytes("313233343536373839");

            Assert.AreEqual(CheckValue, Crc32.Append(0, digits, 0, 9));
            Assert.AreEqual(CheckValue, Crc32.Append(Crc32.Append(0, digits, 0, 4), digits, 4, 5));
        }

        [TestMethod]
        public static void Roots_and_logarithms_hold_beyond_32_bits()
        {
            Assert.AreEqual(1_518_500_249L, IntegerMath.SquareRoot(long.MaxValue / 4));
            Assert.AreEqual(40 * IntegerMath.LogUnit, IntegerMath.Log2(1L << 40));
        }

        [TestMethod]
        public static void A_model_with_one_bit_changed_is_refused()
        {
            byte[] file = ModelFile.Wrap(ModelKind.SpikeWave, Hex.Bytes("0080FF"));
            Assert.AreEqual((int)ModelProblem.None, (int)ModelFile.Check(file));

            file[ModelFile.HeaderBytes] ^= 1;
            Assert.AreEqual((int)ModelProblem.Damaged, (int)ModelFile.Check(file));
        }
    }
}
