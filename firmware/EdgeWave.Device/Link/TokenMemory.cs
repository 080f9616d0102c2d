using System;
using EdgeWave.Device.Protocol;

namespace EdgeWave.Device.Link
{
    /// <summary>The last token and result of each type of command, so that a repeated or late one is not obeyed.</summary>
    internal sealed class TokenMemory
    {
        private const int Types = MessageType.CalibrateBattery - MessageType.Acknowledge + 1;

        private readonly bool[] _isKnown = new bool[Types];
        private readonly short[] _tokens = new short[Types];
        private readonly byte[] _codes = new byte[Types];
        private readonly byte[] _details = new byte[Types];

        public void Reset() => Array.Clear(_isKnown, 0, Types);

        /// <summary>Positive for a new token, 0 for the last one again, negative for an older one.</summary>
        public int Lead(Command command) => _isKnown[SlotOf(command)] ? (short)(command.Token - _tokens[SlotOf(command)]) : 1;

        public ResultCode CodeOf(Command command) => (ResultCode)_codes[SlotOf(command)];

        public int DetailOf(Command command) => _details[SlotOf(command)];

        public void Remember(MessageType type, int token, ResultCode code, int detail)
        {
            int slot = type - MessageType.Acknowledge;
            _isKnown[slot] = true;
            _tokens[slot] = (short)token;
            _codes[slot] = (byte)code;
            _details[slot] = (byte)detail;
        }

        private static int SlotOf(Command command) => command.Type - MessageType.Acknowledge;
    }
}
