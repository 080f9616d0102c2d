using EdgeWave.Ads1299;
using EdgeWave.Core;
using EdgeWave.Sim.Board;
using EdgeWave.Sim.Chip;
using EdgeWave.Sim.Faults;

namespace EdgeWave.Sim.Replay;

/// <summary>A replay that is run piece by piece: recording, faults, emulated chip, and the real device on a virtual board.</summary>
/// <remarks>The recording starts when the device has finished its start-up checks, so they cost none of it.</remarks>
public sealed class ReplaySession : IDisposable
{
    private const double StepSeconds = 0.1;
    private const double DroppedShare = 0.8;

    // The last second is analysed during the one after it, which must itself not be judged.
    private const double LastAnalysisSeconds = 0.95;

    // Steps end on sums of doubles, and the clock counts whole nanoseconds.
    private const double Instant = 1e-6;

    private readonly VirtualClock _clock;
    private readonly Playhead _playhead;
    private readonly DetectorClock _detectorClock;
    private readonly FaultInjector _faults;
    private readonly Observer _observer;
    private readonly Action<double>? _progress;
    private readonly double _durationSeconds;

    public ReplaySession(IEegSource source, ReplayOptions options)
    {
        double framesPerSecond = Sampling.FramesPerSecond * (1 + options.ClockError);
        var harness = new Harness(source.Montage, options.Settings.Wiring);
        _durationSeconds = source.DurationSeconds;
        _progress = options.Progress;
        _clock = new VirtualClock(options.InstructionsPerSecond);
        _playhead = new Playhead(source, framesPerSecond);

        var electrodes = new FaultyElectrodes(_playhead, harness, options.HumMicrovolts, (options.HumHz ?? options.Settings.MainsHz) / framesPerSecond);
        var chip = new Ads1299Emulator(_clock, electrodes, new ChipOptions { ChipCount = Ads1299Driver.ChipsFor(harness.InputCount), ClockError = options.ClockError });
        Board = new VirtualBoard(_clock, chip, new BoardOptions { Detector = options.Settings, Models = options.Models, Seed = options.Seed, HasPauses = options.HasPauses });
        _detectorClock = new DetectorClock(framesPerSecond, _durationSeconds);
        _observer = new Observer(Board, options, _detectorClock, _durationSeconds, () => Seconds);
        _faults = new FaultInjector(harness, electrodes, chip, Board);
        options.Faults.ToList().ForEach(_faults.Add);
        options.OnBoard?.Invoke(Board);
    }

    public VirtualBoard Board { get; }

    /// <summary>How much of the recording has been played.</summary>
    public double Seconds => Math.Max(0, _clock.Seconds - _playhead.StartSeconds ?? 0) + _playhead.SkippedSeconds;

    public void Inject(Fault fault) => _faults.Add(fault);

    /// <summary>Runs up to a time of the recording, or to its end.</summary>
    public void RunUntil(double seconds) => Play(Math.Min(seconds, _durationSeconds));

    /// <summary>Plays the rest, and lets the analysis of the last second finish.</summary>
    public ReplayResult Finish()
    {
        Play(_durationSeconds + LastAnalysisSeconds);
        ReplayResult result = _observer.Result();
        return result with { LostFrames = result.LostFrames + _playhead.SkippedFrames };
    }

    public void Dispose() => _playhead.Dispose();

    private void Play(double untilSeconds)
    {
        double start = _playhead.StartSeconds ?? StartUp();
        while (Seconds + Instant < untilSeconds)
        {
            _faults.MoveTo(Seconds + Instant);
            _observer.Look();
            if (_playhead.SkipLongGap(Seconds, Math.Min(untilSeconds, _faults.NextChangeSeconds)) is > 0 and double skipped)
            {
                _detectorClock.Skip(skipped);
            }

            double end = Math.Min(Math.Min(Seconds + StepSeconds, untilSeconds), _faults.NextChangeSeconds);

            // A gap in the recording reaches the device as what it is: frames that never came.
            double heldUp = Math.Min(DroppedShare * (end - Seconds), _faults.DropsFrames ? StepSeconds : _playhead.GapSecondsAhead);
            _clock.Advance((long)(heldUp * VirtualClock.NanosecondsPerSecond));
            Board.RunUntil(start + end - _playhead.SkippedSeconds);
            _progress?.Invoke(Math.Min(1, end / _durationSeconds));
        }
    }

    private double StartUp()
    {
        Board.PowerOn();
        long firstFrame = Board.Chip.NextConversionNanoseconds;
        double start = firstFrame == long.MaxValue ? Board.Seconds : (double)firstFrame / VirtualClock.NanosecondsPerSecond;
        _playhead.StartAt(start);
        return start;
    }
}
