namespace NFUnitTest
{
    using nanoFramework.TestFramework;

    /// <summary>What the fixed-point code assumes of the runtime. Operands come through calls, or the compiler would do the sums.</summary>
    [TestClass]
    public class IntegerSemanticsTests
    {
        [TestMethod]
        public static void Shifting_right_keeps_the_sign()
        {
            Assert.AreEqual(-3, Int(-5) >> 1);
            Assert.AreEqual(-1, Int(int.MinValue) >> 31);
            Assert.AreEqual(-257L, Long(-0x100_0000_0001) >> 32);
        }

        [TestMethod]
        public static void Division_rounds_towards_zero()
        {
            Assert.AreEqual(-2, Int(-7) / 3);
            Assert.AreEqual(-1, Int(-7) % 3);
            Assert.AreEqual(-3_333_333_333L, Long(-10_000_000_000) / 3);
        }

        [TestMethod]
        public static void Sums_and_products_wrap()
        {
            Assert.AreEqual(int.MinValue, Int(int.MaxValue) + 1);
            Assert.AreEqual(3, Int(int.MinValue + 1) - Int(int.MaxValue - 1));
            Assert.AreEqual(1_410_065_408, Int(100_000) * 100_000);
        }

        [TestMethod]
        public static void A_widened_product_keeps_all_its_bits_and_its_sign() =>
            Assert.AreEqual(-0x1F_FFFF_FF80_0000L, (long)Int(-0x80_0000) * Int(0x3FFF_FFFF));

        [TestMethod]
        public static void Narrowing_keeps_the_low_bits_as_a_signed_number()
        {
            Assert.AreEqual(-1, (int)Long(0x1_FFFF_FFFF) >> 4);
            Assert.AreEqual(short.MinValue, (short)Int(0x1_8000));
            Assert.AreEqual(sbyte.MinValue, (sbyte)Int(0x180));
        }

        [TestMethod]
        public static void Array_elements_load_with_their_own_signedness()
        {
            byte[] bytes = { 0xFF };
            short[] shorts = { -2 };
            Assert.AreEqual(-1, (bytes[0] << 24) >> 24);
            Assert.AreEqual(-4, shorts[0] * 2);
            Assert.IsTrue(bytes[0] - Int(256) < 0);
        }

        [TestMethod]
        public static void Copying_within_an_array_is_safe_in_both_directions()
        {
            int[] digits = { 1, 2, 3, 4 };
            System.Array.Copy(digits, 0, digits, 1, 3);
            Assert.AreEqual(1123, Number(digits));
            System.Array.Copy(digits, 1, digits, 0, 3);
            Assert.AreEqual(1233, Number(digits));
        }

        private static int Int(int value) => value;

        private static long Long(long value) => value;

        private static int Number(int[] digits) => (1000 * digits[0]) + (100 * digits[1]) + (10 * digits[2]) + digits[3];
    }
}
