using EdgeWave.Core;
using EdgeWave.Core.Decision;
using EdgeWave.Device.Health;
using EdgeWave.Device.Protocol;
using EdgeWave.Device.Sensing;

namespace EdgeWave.Device.Link
{
    /// <summary>Checks, obeys and answers one caregiver's commands.</summary>
    internal sealed class CommandDesk
    {
        public readonly Command Command = new Command();
        public readonly SignalFeed Stream;

        /// <summary>A frame holds a whole report of the stream. In smaller ones it would take more steps than a second has.</summary>
        public bool CanStream;

        // None, a seizure, a false alarm.
        private const int Verdicts = 3;

        // 2020. Times after 2038 read as negative here.
        private const int EarliestUnixTime = 1_577_836_800;

        // A client sets the clock on every connection. Only a real correction is worth an event.
        private const int ClockToleranceSeconds = 2;

        private readonly Attendant _device;
        private readonly Outbox _outbox;
        private readonly Outbox _everyone;
        private readonly KeyedLink _keyed;
        private readonly EventFeed _events;
        private readonly ClipFeed _clips;
        private readonly TokenMemory _tokens = new TokenMemory();
        private int _commitToken = Command.NoToken;

        /// <param name="keyed">Null for the client that has only the passkey.</param>
        public CommandDesk(Attendant device, Outbox outbox, Outbox everyone, KeyedLink keyed)
        {
            _device = device;
            _outbox = outbox;
            _everyone = everyone;
            _keyed = keyed;
            _events = new EventFeed(device.Log, outbox, device.Time);
            _clips = new ClipFeed(device.Clips, device.Flash, outbox);
            Stream = new SignalFeed(device, outbox);
            Command.IsKeyed = keyed != null;
        }

        // A write to the flash costs frames, and the detector should not change in the middle of a decision.
        private bool IsBadMoment => _device.Setup.IsCommitting || _device.Alarm.IsActive || _device.Sensor.Level == DetectorLevel.Warning;

        public void Reset()
        {
            _commitToken = Command.NoToken;
            _tokens.Reset();
            _events.Reset();
            _clips.Reset();
            Stream.IsOn = false;
        }

        /// <summary>Sends the end of a commit, an event or part of a clip, and tells whether any was due.</summary>
        public bool StepFeeds() => (_commitToken != Command.NoToken && AnswerCommit()) || _events.Step() || _clips.Step();

        /// <summary>Serves the write that is in <see cref="Command"/>, and tells whether there was one.</summary>
        public bool Serve(int length)
        {
            Command command = Command;
            if (length == 0)
            {
                return false;
            }

            ResultCode code = command.Decode(length);
            if (code == ResultCode.Ok && command.Token != Command.NoToken)
            {
                ObeyOnce(command);
                return true;
            }

            code = code == ResultCode.Ok ? ObeyAgain(command) : code;
            if (code != ResultCode.Ok)
            {
                Answer(code, 0);
            }

            return true;
        }

        private void ObeyOnce(Command command)
        {
            int lead = _tokens.Lead(command);
            if (lead < 0)
            {
                Answer(ResultCode.Stale, 0);
                return;
            }

            if (lead > 0 && command.Type == MessageType.ModelCommit && (command.Token == _commitToken || !IsBadMoment))
            {
                BeginCommit(command.Token);
                return;
            }

            if (lead > 0)
            {
                _tokens.Remember(command.Type, command.Token, Obey(command), 0);
            }

            Answer(_tokens.CodeOf(command), _tokens.DetailOf(command));
        }

        // The answer comes when the model has been loaded, however often the client asks meanwhile.
        private void BeginCommit(int token)
        {
            if (token != _commitToken)
            {
                _commitToken = token;
                _device.Setup.BeginCommit();
            }
        }

        private bool AnswerCommit()
        {
            DetectorSetup setup = _device.Setup;
            if (setup.IsCommitting)
            {
                return false;
            }

            int detail = setup.CommitResult == ResultCode.ModelRefused ? (int)setup.Problem : 0;
            _tokens.Remember(MessageType.ModelCommit, _commitToken, setup.CommitResult, detail);
            _outbox.Send(Replies.Result(_outbox.Message, _commitToken, MessageType.ModelCommit, setup.CommitResult, detail));
            _commitToken = Command.NoToken;
            return true;
        }

        private ResultCode Obey(Command command) => command.Type switch
        {
            MessageType.Acknowledge => _device.Alarm.Acknowledge(command.Value, false),
            MessageType.Mute => _device.Condition.Mute(command.Value),
            MessageType.TestAlarm => _device.Alarm.Test(),
            MessageType.SetClock => SetClock(command.Value),
            MessageType.SetSettings => Change(WearerSettings.Read(command.Bytes, Command.BodyAt, _device.Sensor.Settings)),
            MessageType.SetMontage => Change(WearerSettings.ReadMontage(command.Bytes, Command.BodyAt, _device.Sensor.Settings)),
            MessageType.ModelBegin => _device.Setup.IsCommitting ? ResultCode.Busy : _device.Models.BeginUpload(command.Value),
            MessageType.SetKey => IsBadMoment ? ResultCode.Busy : TellAccess(_keyed.ChangeKey(_outbox, command.Bytes, Command.BodyAt)),
            MessageType.SetPasskey => command.Value > 1 ? ResultCode.OutOfRange : IsBadMoment ? ResultCode.Busy : TellAccess(_keyed.SetPasskey(command.Value == 1)),
            MessageType.Ping => ResultCode.Ok,
            MessageType.Judge => Judge(command.Value, command.Bytes[Command.VerdictAt]),
            MessageType.SetWiring => Change(WearerSettings.ReadWiring(command.Bytes, Command.BodyAt + 1, command.Channels, command.Value, _device.Sensor.Settings)),
            MessageType.CalibrateBattery => CalibrateBattery(command.Value),
            _ => ResultCode.Busy,
        };

        // These have no token, since serving one twice does no harm.
        private ResultCode ObeyAgain(Command command) => command.Type switch
        {
            MessageType.Hello => Introduce(),
            MessageType.Sync => _events.Sync(command.Value),
            MessageType.ModelChunk => TakeChunk(command),
            MessageType.Stream => AskForStream(command.Value),
            _ => command.Value != 0 && command.Value == _device.ClipRecorder.Recording ? ResultCode.Busy : _clips.Request(command.Value, command.Offset),
        };

        private ResultCode Introduce()
        {
            Attendant device = _device;
            Sensor sensor = device.Sensor;
            int protocol = _keyed == null ? Gatt.ProtocolVersion : Gatt.KeyedProtocolVersion;
            _outbox.Send(Replies.Info(
                _outbox.Message, device.Settings.LogId, sensor.InstructionsPerSecond, sensor.LostFrames, device.Time.Seconds, sensor.LoadedModels, protocol));
            SendSettings(_outbox);
            if (_keyed != null)
            {
                _outbox.Send(Replies.Access(_outbox.Message, _keyed.Keys.IsPasskeyOn));
                _outbox.Send(WriteInputs());
                _outbox.Send(WriteBattery());
            }

            return ResultCode.Ok;
        }

        private ResultCode AskForStream(int from)
        {
            // A board that sheds stages has no time for it.
            if (!CanStream || _device.Sensor.Shed != OptionalStages.None)
            {
                return ResultCode.OutOfRange;
            }

            Stream.Request(from);
            _keyed.IsStreaming = true;
            return ResultCode.Ok;
        }

        // The log carries a verdict to the other caregiver and to the hub.
        private ResultCode Judge(int number, int verdict)
        {
            ResultCode code = number < 1 || number > _device.Log.Newest || verdict >= Verdicts ? ResultCode.OutOfRange : IsBadMoment ? ResultCode.Busy : ResultCode.Ok;
            if (code == ResultCode.Ok)
            {
                _device.Log.Add(EventKind.Judged, verdict, 0, number);
            }

            return code;
        }

        private ResultCode CalibrateBattery(int trueMillivolts)
        {
            int scale = _device.Battery.ScaleFor(trueMillivolts);
            if (scale == BatteryGauge.NoScale)
            {
                return ResultCode.OutOfRange;
            }

            if (IsBadMoment)
            {
                return ResultCode.Busy;
            }

            if (!_device.Settings.SaveBatteryScale(scale))
            {
                return ResultCode.StorageFailed;
            }

            _device.Battery.Calibrate(scale);
            _device.Log.Add(EventKind.SettingsChanged, 0, 0, 0);
            _keyed.SendToAll(WriteBattery());
            return ResultCode.Ok;
        }

        private int WriteInputs() => Replies.Inputs(_outbox.Message, _device.Sensor.Settings.Wiring, _device.Sensor.LeadOffInputs);

        private int WriteBattery() => Replies.Battery(_outbox.Message, _device.Battery.Millivolts, _device.Battery.IsCalibrated);

        private ResultCode TellAccess(ResultCode code)
        {
            _keyed.SendToAll(Replies.Access(_outbox.Message, _keyed.Keys.IsPasskeyOn));
            return code;
        }

        private ResultCode SetClock(int unixTime)
        {
            if (unixTime >= 0 && unixTime < EarliestUnixTime)
            {
                return ResultCode.OutOfRange;
            }

            Uptime time = _device.Time;
            int error = unixTime - time.Stamp;
            if (!time.IsClockSet || error > ClockToleranceSeconds || error < -ClockToleranceSeconds)
            {
                time.SetClock(unixTime);
                _device.Log.Add(EventKind.ClockSet, 0, 0, time.Seconds);
            }

            return ResultCode.Ok;
        }

        private ResultCode Change(DetectorSettings settings)
        {
            ResultCode code = settings == null ? ResultCode.OutOfRange : IsBadMoment ? ResultCode.Busy : _device.Setup.Change(settings);
            if (code == ResultCode.Ok)
            {
                SendSettings(_everyone);
                _keyed?.SendToAll(WriteInputs());
            }

            return code;
        }

        private ResultCode TakeChunk(Command command)
        {
            ResultCode code = _device.Models.TakeChunk(command.Offset, command.Bytes, Command.BodyAt, command.ChunkBytes);
            if (code == ResultCode.Ok)
            {
                _outbox.Send(Replies.ModelProgress(_outbox.Message, _device.Models.Received));
            }

            return code;
        }

        private void SendSettings(Outbox outbox)
        {
            outbox.Send(Replies.Settings(outbox.Message, _device.Sensor.Settings));
            outbox.Send(Replies.Montage(outbox.Message, _device.Sensor.Settings.Montage));
        }

        private void Answer(ResultCode code, int detail) =>
            _outbox.Send(Replies.Result(_outbox.Message, Command.Token == Command.NoToken ? 0 : Command.Token, Command.Type, code, detail));
    }
}
