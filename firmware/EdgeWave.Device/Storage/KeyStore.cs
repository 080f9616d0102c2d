using System;
using EdgeWave.Device.Ports;
using EdgeWave.Device.Protocol;

namespace EdgeWave.Device.Storage
{
    /// <summary>The link's key, and whether the passkey is still on.</summary>
    /// <remarks>
    /// Two files hold the same record, and the first that is sound counts. A power loss thus leaves the old key or the new,
    /// and no copy of a key that has been changed is left to come back. docs/device.md gives the layout.
    /// </remarks>
    internal sealed class KeyStore
    {
        public readonly LinkKey Key;

        public bool IsPasskeyOn;

        private const int Version = 1;
        private const int PasskeyAt = 1;
        private const int KeyAt = 2;
        private const int RecordBytes = KeyAt + LinkKey.KeyBytes + SealedRecord.ChecksumBytes;
        private const string First = "key0";
        private const string Second = "key1";

        private readonly Flash _flash;
        private readonly byte[] _record = new byte[RecordBytes];
        private bool _isUnreadable;

        /// <summary>Draws a key if the flash holds none, so the radio must be on.</summary>
        public KeyStore(Flash flash, ICrypto crypto)
        {
            _flash = flash;
            Key = new LinkKey(crypto);
            byte[] first = Read(First);
            byte[] second = Read(Second);
            if (first != null || second != null)
            {
                Array.Copy(first ?? second, 0, _record, 0, RecordBytes);
                Adopt();
                if (!_isUnreadable && (first == null || second == null || ChecksumOf(first) != ChecksumOf(second)))
                {
                    Write(first == null ? First : Second);
                }

                return;
            }

            crypto.FillRandom(_record);

            // What could not be read may be the caregivers' key, and may have the passkey off. It is left for the next start.
            _record[PasskeyAt] = (byte)(_isUnreadable ? 0 : 1);
            Adopt();
            if (!_isUnreadable)
            {
                Commit();
            }
        }

        /// <summary>Turns the passkey off too, since a lost phone may know it.</summary>
        public bool SaveKey(byte[] source, int start)
        {
            Array.Copy(source, start, _record, KeyAt, LinkKey.KeyBytes);
            _record[PasskeyAt] = 0;
            return Commit();
        }

        public bool SavePasskey(bool isOn)
        {
            Array.Copy(Key.Secret, 0, _record, KeyAt, LinkKey.KeyBytes);
            _record[PasskeyAt] = (byte)(isOn ? 1 : 0);
            return Commit();
        }

        private static int ChecksumOf(byte[] record) => LittleEndian.Read32(record, RecordBytes - SealedRecord.ChecksumBytes);

        private bool Commit()
        {
            SealedRecord.Seal(_record, Version);
            if (!Write(First))
            {
                return false;
            }

            Write(Second);
            Adopt();
            return true;
        }

        private void Adopt()
        {
            Key.Set(_record, KeyAt);
            IsPasskeyOn = _record[PasskeyAt] != 0;
        }

        private bool Write(string file) => _flash.Delete(file) && _flash.Append(file, _record, RecordBytes);

        // Null unless the file is sound.
        private byte[] Read(string file)
        {
            byte[] record = new byte[RecordBytes];
            int length = _flash.Length(file);
            _isUnreadable |= length < 0 || (length == RecordBytes && !_flash.Read(file, 0, record, RecordBytes));
            return SealedRecord.IsSound(record, Version) ? record : null;
        }
    }
}
