using EdgeWave.Device;
using EdgeWave.Device.Protocol;

namespace NFUnitTest
{
    using nanoFramework.TestFramework;

    /// <summary>Messages written out from docs/protocol.md, with high bits set where a sign could go wrong.</summary>
    [TestClass]
    public class ProtocolTests
    {
        [TestMethod]
        public static void A_status_is_written_byte_for_byte()
        {
            var status = new StatusReport
            {
                Boot = 200,
                Sequence = 0xFFFE,
                State = DeviceState.Alarm,
                Cause = FaultCause.LowBattery,
                Flags = StatusMarks.SeizureOngoing | StatusMarks.ClockSet,
                BatteryPercent = 9,
                PreictalPercent = StatusReport.NoPreictalScore,
                MuteSeconds = 3600,
                Contact = 0x5000_0001,
                NewestEvent = 70_000,
            };
            byte[] expected = Hex.Bytes("01 C8 FEFF 03 0A 06 09 00 FF 100E 01000050 70110100");
            byte[] message = new byte[Gatt.MaxMessageBytes];

            Assert.AreEqual(expected.Length, status.Write(message));
            for (int i = 0; i < expected.Length; i++)
            {
                Assert.AreEqual(expected[i], message[i]);
            }
        }

        [TestMethod]
        public static void An_acknowledgement_gives_its_token_and_number()
        {
            var command = new Command();

            Assert.AreEqual((int)ResultCode.Ok, Decode(command, "83 FFFF 70110100"));
            Assert.AreEqual(65_535, command.Token);
            Assert.AreEqual(70_000, command.Value);
        }

        [TestMethod]
        public static void A_chunk_of_a_model_is_taken_only_with_its_checksum()
        {
            var command = new Command();

            Assert.AreEqual((int)ResultCode.Ok, Decode(command, "8A 2C01 AABBCC 2312"));
            Assert.AreEqual(300, command.Offset);
            Assert.AreEqual((int)ResultCode.Malformed, Decode(command, "8A 2C01 AABBCD 2312"));
        }

        [TestMethod]
        public static void Short_and_unknown_commands_are_refused()
        {
            Assert.AreEqual((int)ResultCode.Malformed, Decode(new Command(), "83 0100"));
            Assert.AreEqual((int)ResultCode.UnknownCommand, Decode(new Command(), "FF"));
        }

        [TestMethod]
        public static void Only_a_client_with_the_key_can_turn_the_passkey_off()
        {
            Assert.AreEqual((int)ResultCode.Ok, Decode(new Command { IsKeyed = true }, "8E 0700 00"));
            Assert.AreEqual((int)ResultCode.UnknownCommand, Decode(new Command(), "8E 0700 00"));
        }

        private static int Decode(Command command, string hex)
        {
            byte[] message = Hex.Bytes(hex);
            System.Array.Copy(message, 0, command.Bytes, 0, message.Length);
            return (int)command.Decode(message.Length);
        }
    }
}
