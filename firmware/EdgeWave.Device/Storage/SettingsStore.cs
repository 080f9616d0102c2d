using System;
using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Core.Models;
using EdgeWave.Device.Protocol;

namespace EdgeWave.Device.Storage
{
    /// <summary>The settings, in two files written by turns: a power loss leaves the old ones or the new.</summary>
    /// <remarks>docs/device.md gives the layout.</remarks>
    internal sealed class SettingsStore
    {
        public const int ModelKinds = (int)ModelKind.Detector;

        private const int Version = 2;
        private const int GenerationAt = 1;
        private const int BootAt = 2;
        private const int LogIdAt = 3;
        private const int WearerAt = 7;
        private const int MontageAt = WearerAt + WearerSettings.Bytes;
        private const int ModelSlotsAt = MontageAt + 1 + (2 * WearerSettings.MaxChannels);
        private const int WiringAt = ModelSlotsAt + ModelKinds;
        private const int BatteryScaleAt = WiringAt + 1;
        private const int RecordBytes = BatteryScaleAt + 2 + SealedRecord.ChecksumBytes;

        // Version 1 ends before the wiring. Zeros from there on are the bipolar one, and a battery that is not calibrated.
        private const int FirstVersionBytes = WiringAt + SealedRecord.ChecksumBytes;

        private static readonly string[] Files = { "settings0", "settings1" };

        private readonly Flash _flash;
        private readonly byte[] _current = new byte[RecordBytes];
        private readonly byte[] _draft = new byte[RecordBytes];

        public SettingsStore(Flash flash)
        {
            _flash = flash;
            foreach (string file in Files)
            {
                if (ReadDraft(file) && (IsBlank || (sbyte)(_draft[GenerationAt] - _current[GenerationAt]) > 0))
                {
                    Array.Copy(_draft, 0, _current, 0, RecordBytes);
                }
            }
        }

        /// <summary>Counts starts, modulo 256.</summary>
        public int Boot => _current[BootAt];

        /// <summary>Changes whenever event numbers may be used again.</summary>
        public int LogId => LittleEndian.Read32(_current, LogIdAt);

        /// <summary>What <see cref="Health.BatteryGauge"/> multiplies its reading by.</summary>
        public int BatteryScale => LittleEndian.Read16(_current, BatteryScaleAt);

        private bool IsBlank => _current[0] == 0;

        /// <summary>The stored settings, with defaults where there are none.</summary>
        public DetectorSettings Load(Wiring usual)
        {
            var settings = new DetectorSettings(Profile.Wearable, Montage.Of(usual)) { Wiring = usual };
            settings = WearerSettings.Read(_current, WearerAt, settings) ?? settings;
            return WearerSettings.ReadWiring(_current, MontageAt + 1, _current[MontageAt], _current[WiringAt], settings) ?? settings;
        }

        /// <summary>Which file holds the model of a kind, from 1; 0 for none.</summary>
        public int ModelSlot(ModelKind kind) => _current[ModelSlotsAt + (int)kind - 1];

        public void CountStart(bool isLogEmpty, int freshLogId)
        {
            _current[BootAt]++;
            if (isLogEmpty || IsBlank)
            {
                LittleEndian.Write32(_current, LogIdAt, freshLogId);
            }

            BeginDraft();
            if (!CommitDraft())
            {
                // The events of this run may not be stored either, and the next run would number its own alike.
                LittleEndian.Write32(_current, LogIdAt, freshLogId);
            }
        }

        public bool Save(DetectorSettings settings)
        {
            BeginDraft();
            WearerSettings.Write(_draft, WearerAt, settings);
            WearerSettings.WriteMontage(_draft, MontageAt, settings.Montage);
            _draft[WiringAt] = (byte)settings.Wiring;
            return CommitDraft();
        }

        public bool SaveBatteryScale(int scale)
        {
            BeginDraft();
            LittleEndian.Write16(_draft, BatteryScaleAt, scale);
            return CommitDraft();
        }

        public bool SaveModelSlot(ModelKind kind, int slot)
        {
            BeginDraft();
            _draft[ModelSlotsAt + (int)kind - 1] = (byte)slot;
            return CommitDraft();
        }

        private bool ReadDraft(string file)
        {
            int length = _flash.Length(file);
            bool isFirstVersion = length == FirstVersionBytes;
            byte[] record = new byte[isFirstVersion ? FirstVersionBytes : RecordBytes];
            if (length != record.Length || !_flash.Read(file, 0, record, length) || !SealedRecord.IsSound(record, isFirstVersion ? 1 : Version))
            {
                return false;
            }

            Array.Clear(_draft, 0, RecordBytes);
            Array.Copy(record, 0, _draft, 0, length - SealedRecord.ChecksumBytes);
            return true;
        }

        private void BeginDraft() => Array.Copy(_current, 0, _draft, 0, RecordBytes);

        private bool CommitDraft()
        {
            _draft[GenerationAt]++;
            SealedRecord.Seal(_draft, Version);
            string file = Files[_draft[GenerationAt] & 1];
            if (!_flash.Delete(file) || !_flash.Append(file, _draft, RecordBytes))
            {
                return false;
            }

            Array.Copy(_draft, 0, _current, 0, RecordBytes);
            return true;
        }
    }
}
