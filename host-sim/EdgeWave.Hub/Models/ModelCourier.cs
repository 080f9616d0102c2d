using EdgeWave.Core.Models;
using EdgeWave.Device.Protocol;
using EdgeWave.Hub.Storage;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Client;

namespace EdgeWave.Hub.Models;

/// <summary>Sends the wearable the shelf's top model, once. What it is later given from a phone is left alone.</summary>
internal sealed class ModelCourier
{
    public const string Loaded = "loaded";

    private const double LookSeconds = 1;
    private const double RetrySeconds = 10;
    private const double ResendSeconds = 1;
    private const int WindowBytes = 4 * CommandBytes.MaxChunkBytes;

    private readonly CaregiverClient _client;
    private readonly Func<double> _seconds;
    private readonly ModelShelf _shelf;
    private readonly Diary _diary;
    private readonly TimeProvider _clock;
    private readonly Func<Action, Task> _read;
    private readonly Action<string> _log;
    private readonly Retry _looking;
    private double _lookAt = double.NegativeInfinity;
    private double _tryAt = double.NegativeInfinity;
    private Parcel? _wanted;
    private Sending? _sending;

    public ModelCourier(CaregiverClient client, Func<double> seconds, ModelShelf shelf, Diary diary, TimeProvider clock, Func<Action, Task> read, Action<string> log)
    {
        (_client, _seconds, _shelf, _diary, _clock, _read, _log, _looking) = (client, seconds, shelf, diary, clock, read, log, new Retry(clock));
        client.Ticked += Tick;
        client.Reported += Take;
    }

    private void Tick()
    {
        _looking.Poll();
        if (_clock.Seconds >= _lookAt && _looking.IsReady(RetrySeconds))
        {
            (_lookAt, Parcel? found) = (_clock.Seconds + LookSeconds, _wanted);
            _looking.Start(_ => _read(() => found = _shelf.Top is not { } top ? null : top == found?.Name ? found : new Parcel(top, _shelf.Read(top))), double.PositiveInfinity, () => _wanted = found);
        }

        if (_sending is { IsInChunks: true } sending && _seconds() >= sending.ResendAt)
        {
            SendWindow(sending);
        }
        else if (_sending is null && _wanted is { } wanted && _seconds() >= _tryAt
            && _client is { IsLive: true, LogId: { } logId, Status.State: not (Device.DeviceState.Alarm or Device.DeviceState.Warning) } && _diary.UploadTo(logId) != wanted.Name)
        {
            Sending begun = _sending = new Sending(wanted, logId);
            _client.Request(CommandBytes.ModelBegin(0, wanted.File.Length), code =>
            {
                begun.IsInChunks = code == ResultCode.Ok;
                if (!begun.IsInChunks)
                {
                    End(begun, code);
                }
            });
        }
    }

    private void Take(byte[] report)
    {
        if (_sending is not { } sending)
        {
            return;
        }

        if (sending.IsInChunks && report is [(byte)MessageType.ModelProgress, var low, var high, ..])
        {
            sending.Taken = low | (high << 8);
            if (sending.Taken >= sending.WindowEnd)
            {
                SendWindow(sending);
            }
        }
        else if (sending.IsInChunks && report is [(byte)MessageType.Result, _, _, (byte)MessageType.ModelChunk, ..])
        {
            End(sending, null);
        }
    }

    private void SendWindow(Sending sending)
    {
        byte[] file = sending.Parcel.File;
        if (!_client.IsLive)
        {
            End(sending, null);
        }
        else if (sending.Taken >= file.Length)
        {
            sending.IsInChunks = false;
            _client.Request(CommandBytes.ModelCommit(0), code => End(sending, code));
        }
        else
        {
            (sending.WindowEnd, sending.ResendAt) = (Math.Min(sending.Taken + WindowBytes, file.Length), _seconds() + ResendSeconds);
            for (int offset = sending.Taken; offset < sending.WindowEnd; offset += CommandBytes.MaxChunkBytes)
            {
                _client.Send(CommandBytes.ModelChunk(offset, file.AsSpan(offset, Math.Min(CommandBytes.MaxChunkBytes, file.Length - offset))));
            }
        }
    }

    // Anything but the wearable's own yes or no is tried again.
    private void End(Sending sending, ResultCode? code)
    {
        (_sending, _tryAt) = (null, _seconds() + RetrySeconds);
        if (code is ResultCode.Ok or ResultCode.ModelRefused or ResultCode.OutOfRange or ResultCode.StorageFailed)
        {
            string result = code == ResultCode.Ok ? Loaded : code == ResultCode.ModelRefused ? DeviceNames.Of((ModelProblem)_client.LastResultDetail) : DeviceNames.Of(code.Value);
            _diary.NoteUpload(sending.LogId, sending.Parcel.Name, result);
            _log(code != ResultCode.Ok ? $"the wearable refused the personal model {sending.Parcel.Name} ({result}), and keeps the one it had"
                : sending.Parcel.Name == ModelShelf.NoModel ? "the wearable runs with no personal model" : $"the wearable runs the personal model {sending.Parcel.Name}");
        }
    }

    private sealed record Parcel(string Name, byte[] File);

    private sealed record Sending(Parcel Parcel, int LogId)
    {
        public bool IsInChunks { get; set; }

        public int Taken { get; set; }

        public int WindowEnd { get; set; }

        public double ResendAt { get; set; } = double.NegativeInfinity;
    }
}
