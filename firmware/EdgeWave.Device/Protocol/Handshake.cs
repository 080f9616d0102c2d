using System;
using EdgeWave.Device.Ports;

namespace EdgeWave.Device.Protocol
{
    /// <summary>The device's half of the challenge and its answer. Proof and session keys come from NIST SP 800-108's counter-mode KDF.</summary>
    internal sealed class Handshake
    {
        public const int NonceBytes = 16;

        /// <summary>In an answer: how much of the challenge arrived, which is the longest frame that the connection carries.</summary>
        public const int FrameBytesAt = 1;

        private const string Label = "EdgeWave link 2";
        private const int ChallengeNonceAt = 2;
        private const int ProofAt = 12;

        // The KDF's input: the block's number, the label, a zero, the context, and the output's length of 768 bits.
        private const int BlockAt = 3;
        private const int NonceAt = 20;
        private const int AnswerAt = NonceAt + NonceBytes;
        private const int InputBytes = AnswerAt + ProofAt + 4;
        private const int OutputBits = 768;

        private readonly ICrypto _crypto;
        private readonly LinkKey _key;
        private readonly byte[] _input = new byte[InputBytes];

        public Handshake(ICrypto crypto, LinkKey key)
        {
            _crypto = crypto;
            _key = key;
            Array.Copy(LinkKey.Ascii(Label), 0, _input, BlockAt + 1, Label.Length);
            _input[InputBytes - 2] = OutputBits >> 8;
        }

        /// <summary>Fills the whole frame. The runtime does not tell a connection's MTU, but the client sees where the stack cuts this.</summary>
        public int WriteChallenge(byte[] frame, int number, byte[] nonce)
        {
            Array.Clear(frame, 0, Frame.MaxBytes);
            frame[0] = (byte)(Frame.Challenge | number);
            frame[1] = Gatt.KeyedProtocolVersion;
            Array.Copy(nonce, 0, frame, ChallengeNonceAt, NonceBytes);
            Array.Copy(_key.Check, 0, frame, ChallengeNonceAt + NonceBytes, LinkKey.CheckBytes);
            return Frame.MaxBytes;
        }

        /// <summary>Sets both directions' keys if the answer proves the key, and else changes nothing.</summary>
        public bool Accept(byte[] answer, int length, byte[] nonce, FrameKeys commands, FrameKeys reports)
        {
            if (length != ProofAt + Frame.TagBytes || answer[FrameBytesAt] < Gatt.MaxMessageBytes)
            {
                return false;
            }

            Array.Copy(nonce, 0, _input, NonceAt, NonceBytes);
            Array.Copy(answer, 0, _input, AnswerAt, ProofAt);
            if (!FrameCipher.HasTag(answer, ProofAt, Derive(1)))
            {
                return false;
            }

            commands.Begin(Derive(2));
            reports.Begin(Derive(3));
            return true;
        }

        private byte[] Derive(int block)
        {
            _input[BlockAt] = (byte)block;
            return _crypto.Hmac(_key.Secret, _input);
        }
    }
}
