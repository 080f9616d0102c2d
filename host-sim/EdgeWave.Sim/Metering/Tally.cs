namespace EdgeWave.Sim.Metering;

/// <summary>What instrumented firmware has executed. The public methods are its probes, and nothing else calls them.</summary>
/// <remarks>The state is static, but each metered load context has its own copy of this class and runs one job at a time.</remarks>
public static class Tally
{
    private const int Shared = -1;

    private static readonly Stack<(int CallerStage, long InstructionsAtStart)> Steps = new();
    private static int[] _stageOfMethod = [];
    private static int _stage;
    private static bool _isCounting;
    private static Ledger _ledger = new([], []);

    /// <summary>Stays 0 outside the meter.</summary>
    internal static long Instructions { get; private set; }

    public static void Count(int method, int instructions)
    {
        if (!_isCounting)
        {
            return;
        }

        // Inside a step, all that is called works for that step's stage.
        if (Steps.Count == 0 && _stageOfMethod[method] != Shared)
        {
            _stage = _stageOfMethod[method];
        }

        Instructions += instructions;
        _ledger.Charge(method, _stage, instructions);
    }

    public static void BeginStep(int method)
    {
        Steps.Push((_stage, Instructions));
        _stage = _stageOfMethod[method];
    }

    public static void EndStep()
    {
        (int callerStage, long instructionsAtStart) = Steps.Pop();
        _ledger.NoteStep(_stage, Instructions - instructionsAtStart);
        _stage = callerStage;
    }

    public static void BeginPoll() => _ledger.BeginPass();

    public static void EndPoll(int conversions) => _ledger.NoteConversions(Math.Abs(conversions));

    public static void Allocated(object value, int method)
    {
        if (_isCounting)
        {
            _ledger.NoteAllocation(method, NanoHeap.SizeOf(value));
        }
    }

    /// <summary>Starts counting, and returns whether the caller was.</summary>
    public static bool EnterDevice(object device, bool isStartUp)
    {
        bool wasCounting = _isCounting;
        _isCounting = true;
        (_ledger.Device, _ledger.IsStartingUp) = (device, isStartUp);
        Steps.Clear();
        return wasCounting;
    }

    public static bool IsCounting() => _isCounting;

    public static void Pause() => _isCounting = false;

    public static void Resume(bool wasCounting) => _isCounting = wasCounting;

    /// <summary>Opens a new ledger, before each job.</summary>
    internal static void Reset(MeteredMethod[] methods)
    {
        string[] stages = [.. methods.Select(method => method.Stage).OfType<string>().Distinct()];
        _stageOfMethod = [.. methods.Select(method => Array.IndexOf(stages, method.Stage))];
        _ledger = new Ledger(methods, stages);
        (_stage, _isCounting, Instructions) = (0, false, 0);
    }

    internal static Cost Close() => _ledger.Close();
}
