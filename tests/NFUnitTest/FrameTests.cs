using EdgeWave.Ads1299;

namespace NFUnitTest
{
    using nanoFramework.TestFramework;

    /// <summary>Replies to RDATA, laid out as in the datasheet: the opcode's byte, the status word and eight samples.</summary>
    [TestClass]
    public class FrameTests
    {
        [TestMethod]
        public static void Samples_are_big_endian_and_signed_up_to_full_scale()
        {
            int[] expected = { 0, 1, -1, 8_388_607, -8_388_608, 0x123456, -83_886, 0x00FF80 };
            int[] counts = new int[8];

            int leadOff = Frame.Decode(Words("00 C00000 000000 000001 FFFFFF 7FFFFF 800000 123456 FEB852 00FF80"), counts);

            Assert.AreEqual(0, leadOff);
            for (int channel = 0; channel < counts.Length; channel++)
            {
                Assert.AreEqual(expected[channel], counts[channel]);
            }
        }

        [TestMethod]
        public static void The_status_tells_the_positive_inputs_from_the_negative()
        {
            // Positive inputs 1 and 8, negative inputs 2 and 5, and all four GPIO pins high.
            ushort[] reply = Words("00 C8112F 000000 000000 000000 000000 000000 000000 000000 000000");

            Assert.AreEqual(0b0001_0010_1000_0001, Frame.Decode(reply, new int[8]));
        }

        [TestMethod]
        public static void A_reply_that_no_transfer_has_replaced_is_garbled()
        {
            ushort[] reply = Words("00 C00000 000000 000000 000000 000000 000000 000000 000000 000000");

            Assert.AreEqual(0, Frame.Decode(reply, new int[8]));
            Assert.AreEqual(Frame.Garbled, Frame.Decode(reply, new int[8]));
        }

        private static ushort[] Words(string hex)
        {
            byte[] bytes = Hex.Bytes(hex);
            ushort[] words = new ushort[bytes.Length / 2];
            for (int word = 0; word < words.Length; word++)
            {
                words[word] = (ushort)(bytes[2 * word] | (bytes[(2 * word) + 1] << 8));
            }

            return words;
        }
    }
}
