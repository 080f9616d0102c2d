using EdgeWave.Core;

namespace EdgeWave.Sim.Metering;

/// <summary>Adds up passes of the device's loop into frames, seconds and stages, in constant memory.</summary>
/// <remarks>A pass runs from one poll of the chip to the next. Start-up, and all before the first frame after it, is left out.</remarks>
internal sealed class Ledger(MeteredMethod[] methods, string[] stages)
{
    // A pass that finds no frame and yet costs more than this, or makes garbage, did real work, which belongs to the frame before it.
    private const int IdlePollLimit = 100;

    private readonly Work[] _byMethod = new Work[methods.Length];
    private readonly long[] _allocatedByMethod = new long[methods.Length];
    private readonly Work[] _pass = new Work[stages.Length];
    private readonly Work[] _frame = new Work[stages.Length];
    private readonly Work[] _worstFrame = new Work[stages.Length];
    private readonly Work[] _total = new Work[stages.Length];
    private readonly long[] _largestStep = new long[stages.Length];
    private readonly long[] _busiestSpan = new long[stages.Length];
    private readonly Queue<Work[]> _totalsAtRecentSeconds = new([new Work[stages.Length]]);
    private long _frames, _worstFrameInstructions, _worstFrameAt, _idlePoll;
    private Work _busiestSpanOfAll;
    private int _conversionsInPass, _seconds, _busiestSpanEnd;

    public object? Device { get; set; }

    public bool IsStartingUp { get; set; }

    private bool HasStarted => !IsStartingUp && (_frames > 0 || _conversionsInPass > 0);

    public void Charge(int method, int stage, Work work)
    {
        if (!IsStartingUp)
        {
            _byMethod[method] += work;
            _pass[stage] += work;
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

        if (_conversionsInPass == 0 && Work.Sum(_pass) is { Instructions: <= IdlePollLimit, GarbageBytes: 0 } idle)
        {
            _idlePoll = idle.Instructions;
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
        Work total = Work.Sum(_total);
        long PerSecond(double count) => _frames == 0 ? 0 : (long)Math.Round(count / seconds);
        long PerSecondOfSpan(double span, double whole) => _seconds < Cost.BusySpanSeconds ? PerSecond(whole) : (long)span / Cost.BusySpanSeconds;
        Dictionary<string, long> memory = NanoHeap.BytesByOwner(Device, withStatics: true);
        return new Cost
        {
            Seconds = seconds,
            MeanPerSecond = PerSecond(total.Instructions),
            BusiestPerSecond = PerSecondOfSpan(_busiestSpanOfAll.Instructions, total.Instructions),
            BusiestFromSecond = Math.Max(0, _busiestSpanEnd - Cost.BusySpanSeconds),
            PlatformPerSecond = PerSecond(total.PlatformUnits),
            UnitsPerSecond = PerSecond(total.Units),
            BusiestUnitsPerSecond = PerSecondOfSpan(_busiestSpanOfAll.Units, total.Units),
            GarbageBytesPerSecond = PerSecond(total.GarbageBytes),
            WorstFrame = _worstFrameInstructions,
            WorstFrameAtSecond = (double)_worstFrameAt / Sampling.FramesPerSecond,
            IdlePoll = idlePoll,
            BytesAllocatedAfterStart = _allocatedByMethod.Sum(),
            AllocatingMethods = [.. methods.Where((_, method) => _allocatedByMethod[method] > 0).Select(method => method.Name)],
            WorkingBytes = memory.Values.Sum(),
            WorkingBytesByOwner = memory,
            Stages = [.. _total.Index().Where(stage => stage.Item.Instructions > 0).OrderByDescending(stage => stage.Item.Instructions).Select(stage =>
                new StageCost(stages[stage.Index], PerSecond(stage.Item.Instructions), PerSecondOfSpan(_busiestSpan[stage.Index], stage.Item.Instructions),
                    _worstFrame[stage.Index].Instructions, _largestStep[stage.Index])
                {
                    UnitsPerSecond = PerSecond(stage.Item.Units),
                })],
            Methods = [.. methods.Zip(_byMethod).Where(pair => pair.Second.Instructions > 0).OrderByDescending(pair => pair.Second.Weight).Select(pair =>
                new MethodCost(pair.First.Name, PerSecond(pair.Second.Instructions)) { UnitsPerSecond = PerSecond(pair.Second.Units) })],
        };
    }

    private static void AddTo(Work[] sums, Work[] values)
    {
        for (int index = 0; index < sums.Length; index++)
        {
            sums[index] += values[index];
        }
    }

    private void EndFrame()
    {
        if (Work.Sum(_frame).Instructions is var instructions && instructions > _worstFrameInstructions)
        {
            _frame.CopyTo(_worstFrame, 0);
            (_worstFrameInstructions, _worstFrameAt) = (instructions, _frames);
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

        Work[] before = _totalsAtRecentSeconds.Dequeue();
        for (int stage = 0; stage < before.Length; stage++)
        {
            _busiestSpan[stage] = Math.Max(_busiestSpan[stage], (_total[stage] - before[stage]).Instructions);
        }

        Work span = Work.Sum(_total) - Work.Sum(before);
        if (span.Instructions > _busiestSpanOfAll.Instructions)
        {
            (_busiestSpanOfAll, _busiestSpanEnd) = (span, _seconds);
        }
    }
}
