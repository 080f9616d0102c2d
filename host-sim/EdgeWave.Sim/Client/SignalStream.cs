using System.Buffers.Binary;
using EdgeWave.Core;
using EdgeWave.Core.Head;
using EdgeWave.Device.Protocol;
using EdgeWave.Sim.Board;

namespace EdgeWave.Sim.Client;

/// <summary>One whole second of what the wearable's detector saw.</summary>
/// <param name="Run">Seconds of one run are on one clock, and have one montage.</param>
/// <param name="End">By the wearable's own clock, if that is set. The seconds are the chip's, and drift against it.</param>
/// <param name="Microvolts">As [channel][sample].</param>
/// <param name="MuscleMicrovolts">Per channel; null for one that the detector left out.</param>
internal sealed record SignalSecond(SignalRun Run, int Second, DateTimeOffset? End, Montage Montage, float[][] Microvolts, float?[] MuscleMicrovolts);

internal readonly record struct SignalRun(int LogId, int Boot, int Number);

/// <summary>Asks for the wearable's EEG and hands it on in order, each second once. What a dropout took is asked for again.</summary>
internal sealed class SignalStream
{
    private const double RenewSeconds = 3;
    private const double RetrySeconds = 1.5;
    private const double RefusedSeconds = 60;
    private const int GoOn = 0;
    private const int HeaderBytes = 16;
    private const int PieceBytes = 54;
    private const int ChannelBytes = 2 * Sampling.SlowSamplesPerSecond;
    private const float MicrovoltsPerSample = 32 * 1000f / Sampling.CountsPerMillivolt;
    private const float MicrovoltsPerMuscle = 4 * 1000f / Sampling.CountsPerMillivolt;
    private const int PoorContact = 13;

    private readonly CaregiverClient _client;
    private readonly Func<double> _seconds;
    private readonly Action<SignalSecond> _take;
    private readonly List<byte> _samples = [];
    private byte[]? _header;
    private Montage? _montage;
    private SignalRun _run;
    private int _next = 1;
    private bool _isInStep;
    private double _askAt = double.NegativeInfinity;

    public SignalStream(CaregiverClient client, Func<double> seconds, Action<SignalSecond> take)
    {
        (_client, _seconds, _take) = (client, seconds, take);
        client.Reported += Take;
        client.Ticked += Tick;
    }

    /// <summary>The wearable's firmware has no stream, its board is too slow for one, or this connection's packets are too small.</summary>
    public bool IsRefused { get; private set; }

    private void Tick()
    {
        if (!_client.IsLive)
        {
            (_montage, _header, _isInStep, IsRefused, _askAt) = (null, null, false, false, double.NegativeInfinity);
        }
        else if (_seconds() >= _askAt)
        {
            _askAt = _seconds() + (_isInStep ? RenewSeconds : RetrySeconds);
            _client.Send(_montage is null ? CommandBytes.Hello() : CommandBytes.Stream(_isInStep ? GoOn : _next));
        }
    }

    private void Take(byte[] report)
    {
        switch (report)
        {
            case [(byte)MessageType.Montage, var count and > 0, .. var places] when places.Length >= 2 * count:
                int[] Electrodes(int side) => [.. Enumerable.Range(0, count).Select(channel => places[(2 * channel) + side] is < byte.MaxValue and var place ? place : Core.Head.Electrodes.None)];
                (_montage, _askAt) = (new Montage(Electrodes(0), Electrodes(1)), _montage is null ? double.NegativeInfinity : _askAt);
                break;
            case [(byte)MessageType.Result, _, _, (byte)MessageType.Stream, ..]:
                (IsRefused, _isInStep, _askAt) = (true, false, _seconds() + RefusedSeconds);
                break;
            case [(byte)MessageType.Signal, ..] when report.Length > HeaderBytes && report.Length >= HeaderBytes + (2 * report[11]):
                TakeHeader(report);
                break;
            case [(byte)MessageType.SignalData, var tag, var piece, .. var bytes] when _isInStep:
                TakeSamples(tag, piece, bytes);
                break;
        }
    }

    private void TakeHeader(byte[] header)
    {
        if (_client is not { LogId: { } logId, Status: { } status })
        {
            return;
        }

        var run = new SignalRun(logId, status.Boot, header[10]);
        int second = BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(1));
        bool isFreshStart = (header[9] & 2) != 0;
        if (run != _run && isFreshStart)
        {
            // A new run may have a new montage, and the report of that may have been lost.
            (_montage, _run, _next) = (_isInStep ? null : _montage, run, _isInStep ? 1 : second);
        }

        if (_montage?.Count == header[11] && run == _run && (isFreshStart || (_isInStep && _header is null && second <= _next)))
        {
            (_header, _isInStep, IsRefused) = (header, true, false);
            _samples.Clear();
        }
        else
        {
            FallOutOfStep();
        }
    }

    private void TakeSamples(int tag, int piece, byte[] bytes)
    {
        if (_header is not { } header || tag != header[1] || piece * PieceBytes != _samples.Count || _montage?.Count != header[11])
        {
            FallOutOfStep();
            return;
        }

        _samples.AddRange(bytes);
        if (_samples.Count >= header[11] * ChannelBytes)
        {
            SignalSecond whole = Assemble(header, _montage, [.. _samples]);
            _header = null;
            if (whole.Second >= _next)
            {
                _next = whole.Second + 1;
                _take(whole);
            }
        }
    }

    private void FallOutOfStep()
    {
        _askAt = _isInStep ? double.NegativeInfinity : _askAt;
        (_header, _isInStep) = (null, false);
    }

    private SignalSecond Assemble(byte[] header, Montage montage, byte[] bytes)
    {
        uint contact = BinaryPrimitives.ReadUInt32LittleEndian(header.AsSpan(12));
        float[] Samples(int channel) =>
            [.. Enumerable.Range(0, Sampling.SlowSamplesPerSecond).Select(i => (BinaryPrimitives.ReadInt16LittleEndian(bytes.AsSpan((channel * ChannelBytes) + (2 * i))) * MicrovoltsPerSample))];
        float? Muscle(int channel) =>
            ((contact >> (4 * channel)) & 0xF) is 0 or PoorContact ? BinaryPrimitives.ReadUInt16LittleEndian(header.AsSpan(HeaderBytes + (2 * channel))) * MicrovoltsPerMuscle : null;
        return new SignalSecond(
            _run,
            BinaryPrimitives.ReadInt32LittleEndian(header.AsSpan(1)),
            (header[9] & 1) != 0 ? DateTimeOffset.FromUnixTimeSeconds(BinaryPrimitives.ReadUInt32LittleEndian(header.AsSpan(5))) : null,
            montage,
            [.. Enumerable.Range(0, montage.Count).Select(Samples)],
            [.. Enumerable.Range(0, montage.Count).Select(Muscle)]);
    }
}
