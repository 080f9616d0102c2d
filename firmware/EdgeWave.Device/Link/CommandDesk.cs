using EdgeWave.Core;
using EdgeWave.Core.Decision;
using EdgeWave.Device.Protocol;
using EdgeWave.Device.Sensing;

namespace EdgeWave.Device.Link
{
    /// <summary>Checks, obeys and answers the caregiver's commands.</summary>
    internal sealed class CommandDesk
    {
        // 2020. Times after 2038 read as negative here.
        private const int EarliestUnixTime = 1_577_836_800;

        // A client sets the clock on every connection. Only a real correction is worth an event.
        private const int ClockToleranceSeconds = 2;

        private readonly Attendant _device;
        private readonly Outbox _outbox;
        private readonly EventFeed _events;
        private readonly ClipFeed _clips;
        private readonly Command _command = new Command();
        private readonly TokenMemory _tokens = new TokenMemory();

        public CommandDesk(Attendant device, Outbox outbox, EventFeed events, ClipFeed clips)
        {
            _device = device;
            _outbox = outbox;
            _events = events;
            _clips = clips;
        }

        // Building a detector or loading a model stops detection for a moment.
        private bool IsBadMoment => _device.Alarm.IsActive || _device.Sensor.Level == DetectorLevel.Warning;

        public void Reset() => _tokens.Reset();

        /// <summary>Serves the oldest write, and tells whether there was one.</summary>
        public bool Step()
        {
            Command command = _command;
            int length = _device.Inbox.Take(command.Bytes);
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

            code = code == ResultCode.Ok ? Serve(command) : code;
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

            if (lead > 0)
            {
                ResultCode code = Obey(command);
                _tokens.Remember(command, code, code == ResultCode.ModelRefused ? (int)_device.Setup.Problem : 0);
            }

            Answer(_tokens.CodeOf(command), _tokens.DetailOf(command));
        }

        private ResultCode Obey(Command command) => command.Type switch
        {
            MessageType.Acknowledge => _device.Alarm.Acknowledge(command.Value, false),
            MessageType.Mute => _device.Condition.Mute(command.Value),
            MessageType.TestAlarm => _device.Alarm.Test(),
            MessageType.SetClock => SetClock(command.Value),
            MessageType.SetSettings => Change(WearerSettings.Read(command.Bytes, Command.BodyAt, _device.Sensor.Settings)),
            MessageType.SetMontage => Change(WearerSettings.ReadMontage(command.Bytes, Command.BodyAt, _device.Sensor.Settings)),
            MessageType.ModelBegin => _device.Models.BeginUpload(command.Value),
            _ => IsBadMoment ? ResultCode.Busy : _device.Setup.CommitUpload(),
        };

        // These have no token, since serving one twice does no harm.
        private ResultCode Serve(Command command) => command.Type switch
        {
            MessageType.Hello => Introduce(),
            MessageType.Sync => _events.Sync(command.Value),
            MessageType.ModelChunk => TakeChunk(command),
            _ => command.Value != 0 && command.Value == _device.ClipRecorder.Recording ? ResultCode.Busy : _clips.Request(command.Value, command.Offset),
        };

        private ResultCode Introduce()
        {
            Attendant device = _device;
            Sensor sensor = device.Sensor;
            _outbox.Send(Replies.Info(
                _outbox.Message, device.Settings.LogId, sensor.InstructionsPerSecond, sensor.LostFrames, device.Time.Seconds, sensor.LoadedModels));
            SendSettings();
            return ResultCode.Ok;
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
                SendSettings();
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

        private void SendSettings()
        {
            _outbox.Send(Replies.Settings(_outbox.Message, _device.Sensor.Settings));
            _outbox.Send(Replies.Montage(_outbox.Message, _device.Sensor.Settings.Montage));
        }

        private void Answer(ResultCode code, int detail) =>
            _outbox.Send(Replies.Result(_outbox.Message, _command.Token == Command.NoToken ? 0 : _command.Token, _command.Type, code, detail));
    }
}
