using System;
using EdgeWave.Core.Models;
using EdgeWave.Device.Protocol;

namespace EdgeWave.Device.Storage
{
    /// <summary>A file per kind of model and a spare, which takes an upload. Saving the settings swaps it in.</summary>
    internal sealed class ModelStore
    {
        /// <summary>Bytes of the upload taken so far.</summary>
        public int Received;

        // Each append stops the loop, so chunks are gathered first.
        private const int BufferBytes = 256;

        private static readonly string[] Files = { "model1", "model2", "model3", "model4", "model5" };

        private readonly Flash _flash;
        private readonly SettingsStore _settings;
        private readonly byte[] _buffer = new byte[BufferBytes];
        private int _buffered;
        private int _expected;
        private int _spare;

        public ModelStore(Flash flash, SettingsStore settings)
        {
            _flash = flash;
            _settings = settings;
        }

        public bool IsUploading => _expected > 0;

        public bool Holds(ModelKind kind) => _settings.ModelSlot(kind) > 0;

        /// <summary>Empty when the file cannot be read.</summary>
        public byte[] Read(ModelKind kind) => ReadSlot(_settings.ModelSlot(kind));

        public ResultCode BeginUpload(int length)
        {
            if (length < ModelFile.HeaderBytes + ModelFile.ChecksumBytes || length > ModelFile.MaxWearableBytes)
            {
                return ResultCode.OutOfRange;
            }

            _spare = 1;
            while (IsTaken(_spare))
            {
                _spare++;
            }

            Received = _buffered = 0;
            _expected = _flash.Delete(Files[_spare - 1]) ? length : 0;
            return IsUploading ? ResultCode.Ok : ResultCode.StorageFailed;
        }

        /// <summary>A chunk out of turn is ignored: <see cref="Received"/> tells the client where to go on.</summary>
        public ResultCode TakeChunk(int offset, byte[] bytes, int start, int count)
        {
            if (!IsUploading)
            {
                return ResultCode.NotFound;
            }

            if (offset + count > _expected)
            {
                return ResultCode.OutOfRange;
            }

            if (offset != Received)
            {
                return ResultCode.Ok;
            }

            Array.Copy(bytes, start, _buffer, _buffered, count);
            _buffered += count;
            Received += count;
            return _buffered + Gatt.MaxMessageBytes <= BufferBytes || Flush() ? ResultCode.Ok : ResultCode.StorageFailed;
        }

        /// <summary>Ends the upload and returns what the flash holds of it, or null when the flash failed.</summary>
        public byte[] EndUpload()
        {
            byte[] file = Flush() ? ReadSlot(_spare) : null;
            _expected = 0;
            return file != null && file.Length == Received ? file : null;
        }

        /// <summary>Makes the ended upload the stored model of its kind.</summary>
        public bool Adopt(ModelKind kind) => _settings.SaveModelSlot(kind, _spare);

        private bool Flush()
        {
            if (_buffered > 0 && !_flash.Append(Files[_spare - 1], _buffer, _buffered))
            {
                _expected = 0;
                return false;
            }

            _buffered = 0;
            return true;
        }

        private bool IsTaken(int slot)
        {
            bool taken = false;
            for (int kind = 1; kind <= SettingsStore.ModelKinds; kind++)
            {
                taken |= _settings.ModelSlot((ModelKind)kind) == slot;
            }

            return taken;
        }

        private byte[] ReadSlot(int slot)
        {
            int length = slot <= Files.Length ? _flash.Length(Files[slot - 1]) : 0;
            byte[] file = new byte[length > 0 && length <= ModelFile.MaxWearableBytes ? length : 0];
            return file.Length == 0 || _flash.Read(Files[slot - 1], 0, file, length) ? file : new byte[0];
        }
    }
}
