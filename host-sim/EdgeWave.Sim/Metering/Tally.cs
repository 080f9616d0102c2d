namespace EdgeWave.Sim.Metering;

/// <summary>What instrumented firmware has executed. The public methods are its probes, and nothing else calls them.</summary>
/// <remarks>The state is static, but each metered load context has its own copy of this class and runs one job at a time.</remarks>
public static class Tally
{
    private const int Shared = -1;

    private static readonly Stack<(int CallerStage, Work AtStart, bool IsStep)> StageCalls = new();
    private static int[] _stageOfMethod = [];
    private static int _stage;
    private static int _method;
    private static bool _isCounting;
    private static Work _total;
    private static Ledger? _ledger;

    /// <summary>Stays 0 outside the meter.</summary>
    internal static Work Total => _total;

    public static void Count(int method, int instructions) => Execute(method, instructions, (int)(instructions * Work.WeightPerUnit));

    public static void Execute(int method, int instructions, int weight)
    {
        if (!_isCounting)
        {
            return;
        }

        // Inside a stage, all that is called works for that stage.
        if (_ledger is not null && StageCalls.Count == 0 && _stageOfMethod[method] != Shared)
        {
            _stage = _stageOfMethod[method];
        }

        _method = method;
        Charge(new Work(instructions, weight));
    }

    public static void Moved(int elements) => Execute(_method, 0, InstructionWeights.WeightToMove(elements));

    public static void CalledPlatform(int units, int garbageBytes)
    {
        if (_isCounting)
        {
            Charge(Work.OfPlatform(units, garbageBytes));
        }
    }

    public static void BeginStep(int method) => BeginStageCall(method, isStep: true);

    public static void BeginStageCall(int method, bool isStep)
    {
        StageCalls.Push((_stage, _total, isStep));
        _stage = _stageOfMethod[method];
    }

    public static void EndStep()
    {
        (int callerStage, Work atStart, bool isStep) = StageCalls.Pop();
        if (isStep)
        {
            _ledger?.NoteStep(_stage, (_total - atStart).Instructions);
        }

        _stage = callerStage;
    }

    public static void BeginPoll() => _ledger?.BeginPass();

    public static void EndPoll(int conversions) => _ledger?.NoteConversions(Math.Abs(conversions));

    public static void Allocated(object value, int method)
    {
        if (_isCounting)
        {
            _ledger?.NoteAllocation(method, NanoHeap.SizeOf(value));
        }
    }

    /// <summary>Starts counting, and returns whether the caller was.</summary>
    public static bool EnterDevice(object device, bool isStartUp)
    {
        bool wasCounting = _isCounting;
        _isCounting = true;
        if (_ledger is not null)
        {
            (_ledger.Device, _ledger.IsStartingUp) = (device, isStartUp);
        }

        StageCalls.Clear();
        return wasCounting;
    }

    public static bool IsCounting() => _isCounting;

    public static void Pause() => _isCounting = false;

    public static void Resume(bool wasCounting) => _isCounting = wasCounting;

    /// <summary>Charges what the runtime does beside the loop. Does nothing outside the meter.</summary>
    internal static void Interrupt(PlatformCall call)
    {
        if (MeteredContext.IsCurrent)
        {
            Charge(Work.OfPlatform(call.Units, call.GarbageBytes));
        }
    }

    /// <summary>Before each job. One that only needs time to pass runs faster with no ledger.</summary>
    internal static void Reset(MeteredMethod[] methods, bool keepsLedger)
    {
        string[] stages = [.. methods.Select(method => method.Stage).OfType<string>().Distinct()];
        _stageOfMethod = [.. methods.Select(method => Array.IndexOf(stages, method.Stage))];
        _ledger = keepsLedger ? new Ledger(methods, stages) : null;
        (_stage, _method, _isCounting, _total) = (0, 0, false, default);
    }

    internal static Cost Close() => _ledger!.Close();

    private static void Charge(Work work)
    {
        _total += work;
        _ledger?.Charge(_method, _stage, work);
    }
}
