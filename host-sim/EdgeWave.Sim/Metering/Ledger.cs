using EdgeWave.Core;

namespace EdgeWave.Sim.Metering;

/// <summary>Adds up passes of the device's loop into frames, seconds and stages, in constant memory.</summary>
/// <remarks>A pass runs from one poll of the chip to the next. Start-up, and all before the first frame after it, is left out.</remarks>
internal sealed class Ledger(MeteredMethod[] methods, string[] stages)
{
    // A pass that finds no frame and yet costs more than this did real work, which belongs to the frame before it.
    private const int IdlePollLimit = 100;

    private readonly long[] _byMethod = new long[methods.Length];
    private readonly long[] _allocatedByMethod = new long[methods.Length];
    private readonly long[] _pass = new long[stages.Length];
    private readonly long[] _frame = new long[stages.Length];
    private readonly long[] _worstFrame = new long[stages.Length];
    private readonly long[] _total = new long[stages.Length];
    private readonly long[] _largestStep = new long[stages.Length];
    private readonly long[] _busiestSpan = new long[stages.Length];
    private readonly Queue<long[]> _totalsAtRecentSeconds = new([new long[stages.Length]]);
    private long _frames, _worstFrameAt, _idlePoll, _busiestSpanOfAll;
    private int _conversionsInPass, _seconds, _busiestSpanEnd;

    public object? Device { get; set; }

    public bool IsStartingUp { get; set; }

    private bool HasStarted => !IsStartingUp && (_frames > 0 || _conversionsInPass > 0);

    public void Charge(int method, int stage, int instructions)
    {
        if (!IsStartingUp)
        {
            _byMethod[method] += instructions;
            _pass[stage] += instructions;
        }
    }

    public void NoteStep(int stage, long instructions) => _largestStep[stage] = Math.Max(_largestStep[stage], HasStarted ? instructions : 0);

    public void NoteAllocation(int method, long bytes) => _allocatedByMethod[method] += HasStarted ? bytes : 0;

    public void NoteConversions(int conversions) => _conversionsInPass += IsStartingUp ? 0 : conversions;

    public void BeginPass()
    {
        if (IsStartingUp)
        {
            return;
        }

        if (_conversionsInPass > 0)
        {
            EndFrame();
            _frames += _conversionsInPass;
        }

        long instructions = _pass.Sum();
        if (_conversionsInPass == 0 && instructions <= IdlePollLimit)
        {
            _idlePoll = instructions;
        }
        else if (HasStarted)
        {
            AddTo(_frame, _pass);
        }

        if (!HasStarted)
        {
            Array.Clear(_byMethod);
        }

        Array.Clear(_pass);
        _conversionsInPass = 0;
    }

    public Cost Close()
    {
        long idlePoll = _idlePoll;
        IsStartingUp = false;
        BeginPass();
        EndFrame();
        double seconds = (double)_frames / Sampling.FramesPerSecond;
        long PerSecond(long instructions) => _frames == 0 ? 0 : (long)Math.Round(instructions / seconds);
        long PerSecondOfSpan(long span, long total) => _seconds < Cost.BusySpanSeconds ? PerSecond(total) : span / Cost.BusySpanSeconds;
        Dictionary<string, long> memory = NanoHeap.BytesByOwner(Device, withStatics: true);
        return new Cost
        {
            Seconds = seconds,
            MeanPerSecond = PerSecond(_total.Sum()),
            BusiestPerSecond = PerSecondOfSpan(_busiestSpanOfAll, _total.Sum()),
            BusiestFromSecond = Math.Max(0, _busiestSpanEnd - Cost.BusySpanSeconds),
            WorstFrame = _worstFrame.Sum(),
            WorstFrameAtSecond = (double)_worstFrameAt / Sampling.FramesPerSecond,
            IdlePoll = idlePoll,
            BytesAllocatedAfterStart = _allocatedByMethod.Sum(),
            AllocatingMethods = [.. methods.Where((_, method) => _allocatedByMethod[method] > 0).Select(method => method.Name)],
            WorkingBytes = memory.Values.Sum(),
            WorkingBytesByOwner = memory,
            Stages = [.. Enumerable.Range(0, stages.Length).Where(stage => _total[stage] > 0).OrderByDescending(stage => _total[stage]).Select(stage =>
                new StageCost(stages[stage], PerSecond(_total[stage]), PerSecondOfSpan(_busiestSpan[stage], _total[stage]),
                    _worstFrame[stage], _largestStep[stage]))],
            Methods = [.. methods.Zip(_byMethod).Where(pair => pair.Second > 0).OrderByDescending(pair => pair.Second)
                .Select(pair => new MethodCost(pair.First.Name, PerSecond(pair.Second)))],
        };
    }

    private static void AddTo(long[] sums, long[] values)
    {
        for (int index = 0; index < sums.Length; index++)
        {
            sums[index] += values[index];
        }
    }

    private void EndFrame()
    {
        if (_frame.Sum() > _worstFrame.Sum())
        {
            _frame.CopyTo(_worstFrame, 0);
            _worstFrameAt = _frames;
        }

        AddTo(_total, _frame);
        Array.Clear(_frame);
        while (_seconds < _frames / Sampling.FramesPerSecond)
        {
            EndSecond();
        }
    }

    private void EndSecond()
    {
        _totalsAtRecentSeconds.Enqueue([.. _total]);
        if (++_seconds < Cost.BusySpanSeconds)
        {
            return;
        }

        long[] before = _totalsAtRecentSeconds.Dequeue();
        for (int stage = 0; stage < before.Length; stage++)
        {
            _busiestSpan[stage] = Math.Max(_busiestSpan[stage], _total[stage] - before[stage]);
        }

        long span = _total.Sum() - before.Sum();
        if (span > _busiestSpanOfAll)
        {
            (_busiestSpanOfAll, _busiestSpanEnd) = (span, _seconds);
        }
    }
}
