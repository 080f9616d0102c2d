using System;
using EdgeWave.Device.Ports;

namespace EdgeWave.Device.Protocol
{
    /// <summary>Seals and opens frames: AES-128 in counter mode, then HMAC-SHA256 over the result. Each takes two calls of the port.</summary>
    internal sealed class FrameCipher
    {
        public const int Refused = -1;

        /// <summary>The protocol allows more, but each byte costs 16 instructions.</summary>
        public const int MaxPayloadBytes = (MaxUnits * UnitBytes) - CiphertextAt;

        /// <summary>The frame that is being sent or received.</summary>
        public readonly byte[] Bytes = new byte[Frame.MaxBytes];

        // The platform's calls take whole arrays, so their inputs are padded to one of a few sizes.
        private const int UnitBytes = 32;
        private const int MaxUnits = 2;

        private const int BlockBytes = 16;
        private const int CounterBytes = 4;
        private const int LengthAt = 4;
        private const int HeaderAt = 5;
        private const int CiphertextAt = 6;

        private readonly ICrypto _crypto;
        private readonly byte[] _text = new byte[MaxUnits * UnitBytes];
        private readonly byte[][] _tagInputs = new byte[MaxUnits][];
        private readonly byte[][] _counterBlocks = new byte[MaxUnits][];

        public FrameCipher(ICrypto crypto)
        {
            _crypto = crypto;
            for (int unit = 0; unit < MaxUnits; unit++)
            {
                _tagInputs[unit] = new byte[(unit + 1) * UnitBytes];
                byte[] blocks = _counterBlocks[unit] = new byte[(unit + 1) * UnitBytes];
                for (int at = 0; at < blocks.Length; at += BlockBytes)
                {
                    blocks[at + BlockBytes - 1] = (byte)(at / BlockBytes);
                }
            }
        }

        /// <summary>Compares a tag with the start of a hash, in a time that does not tell where they differ.</summary>
        public static bool HasTag(byte[] frame, int tagAt, byte[] hash)
        {
            int difference = 0;
            for (int i = 0; i < Frame.TagBytes; i++)
            {
                difference |= frame[tagAt + i] ^ hash[i];
            }

            return difference == 0;
        }

        /// <summary>Puts the next frame into <see cref="Bytes"/>, and returns its length.</summary>
        public int Seal(FrameKeys keys, int header, byte[] source, int start, int count)
        {
            byte[] frame = Bytes;
            int counter = keys.Counter++;
            frame[0] = (byte)header;
            frame[1] = (byte)counter;
            byte[] input = BeginTagInput(counter, count);
            Array.Copy(Crypt(keys, input, source, start, count), 0, frame, Frame.PayloadAt, count);
            Array.Copy(Hash(keys, input, count), 0, frame, Frame.PayloadAt + count, Frame.TagBytes);
            return count + Frame.Overhead;
        }

        /// <summary>Decrypts the frame in <see cref="Bytes"/> where it lies, and returns its payload's length. A refused one changes nothing.</summary>
        public int Open(FrameKeys keys, int length)
        {
            byte[] frame = Bytes;
            int count = length - Frame.Overhead;
            if (count <= 0 || count > MaxPayloadBytes)
            {
                return Refused;
            }

            // The next counter that ends in this byte. An old frame is thus given a counter that its tag does not fit.
            int counter = keys.Counter + ((frame[1] - keys.Counter) & byte.MaxValue);
            byte[] input = BeginTagInput(counter, count);
            if (!HasTag(frame, Frame.PayloadAt + count, Hash(keys, input, count)))
            {
                return Refused;
            }

            keys.Counter = counter + 1;
            Array.Copy(Crypt(keys, input, frame, Frame.PayloadAt, count), 0, frame, Frame.PayloadAt, count);
            return count;
        }

        private byte[] BeginTagInput(int counter, int count)
        {
            byte[] input = _tagInputs[(CiphertextAt + count - 1) / UnitBytes];
            Array.Clear(input, 0, input.Length);
            LittleEndian.Write32(input, 0, counter);
            input[LengthAt] = (byte)count;
            input[HeaderAt] = Bytes[0];
            return input;
        }

        private byte[] Hash(FrameKeys keys, byte[] input, int count)
        {
            Array.Copy(Bytes, Frame.PayloadAt, input, CiphertextAt, count);
            return _crypto.Hmac(keys.TagKey, input);
        }

        private byte[] Crypt(FrameKeys keys, byte[] counter, byte[] source, int start, int count)
        {
            byte[] blocks = _counterBlocks[(count - 1) / UnitBytes];
            for (int at = 0; at < count; at += BlockBytes)
            {
                Array.Copy(counter, 0, blocks, at, CounterBytes);
            }

            byte[] stream = _crypto.EncryptBlocks(keys.CipherKey, blocks);
            byte[] text = _text;
            Array.Copy(source, start, text, 0, count);

            // Four at a time, in both arrays at one index, which spares the interpreter. What lies past the count is not used.
            for (int at = 0; at < count; at++)
            {
                stream[at] = (byte)(stream[at] ^ text[at]);
                stream[++at] = (byte)(stream[at] ^ text[at]);
                stream[++at] = (byte)(stream[at] ^ text[at]);
                stream[++at] = (byte)(stream[at] ^ text[at]);
            }

            return stream;
        }
    }
}
