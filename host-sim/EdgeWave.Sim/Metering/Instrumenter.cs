using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace EdgeWave.Sim.Metering;

/// <summary>A method under the meter, and the stage that it is charged to: null if that is its caller's.</summary>
internal sealed record MeteredMethod(string Name, string? Stage);

/// <summary>Writes calls to <see cref="Tally"/> into every method of some assemblies.</summary>
/// <param name="assemblies">Changed in place.</param>
/// <param name="deviceClass">Counting goes on while a public method of this class runs, and only then. One named Start is start-up.</param>
/// <param name="pollMethod">"Class.Method" of the poll that returns the number of new frames.</param>
internal sealed class Instrumenter(NanoAssemblies assemblies, string deviceClass, string pollMethod)
{
    private readonly StageMap _stages = new(assemblies);
    private readonly HashSet<string> _implementedInterfaces = [.. assemblies.Types.SelectMany(type => type.Interfaces).Select(i => i.InterfaceType.FullName)];

    /// <summary>Returns the methods, in the order of the numbers that their probes pass.</summary>
    public MeteredMethod[] Apply()
    {
        List<MeteredMethod> methods = [];
        foreach (TypeDefinition type in assemblies.Types)
        {
            string? stage = _stages.StageOf(type);
            foreach (MethodDefinition method in type.Methods.Where(method => method.HasBody))
            {
                Instrument(method, methods.Count);
                methods.Add(new MeteredMethod($"{type.Name}.{method.Name}", stage));
            }
        }

        return [.. methods];
    }

    /// <summary>The instructions that begin a straight run, each with its run's weight. A call ends a run, so that time passes in order.</summary>
    private Dictionary<Instruction, Work> Runs(MethodBody body)
    {
        HashSet<Instruction> starts = [body.Instructions[0], .. body.ExceptionHandlers.SelectMany(h => new[] { h.TryStart, h.HandlerStart, h.FilterStart })];
        foreach (Instruction instruction in body.Instructions
            .Where(instruction => instruction.OpCode.FlowControl is not (FlowControl.Next or FlowControl.Meta)))
        {
            starts.Add(instruction.Next);
            starts.UnionWith(instruction.Operand switch { Instruction target => [target], Instruction[] targets => targets, _ => [] });
        }

        Dictionary<Instruction, Work> runs = [];
        Instruction start = body.Instructions[0];
        foreach (Instruction instruction in body.Instructions)
        {
            start = starts.Contains(instruction) ? instruction : start;
            runs[start] = runs.GetValueOrDefault(start) + new Work(InstructionWeights.CountOf(instruction), InstructionWeights.WeightOf(instruction, assemblies));
        }

        return runs;
    }

    // The instruction itself becomes the first of the new ones, so that branches to it and handlers that begin at it stay right.
    private static void Surround(MethodBody body, Instruction instruction, List<Instruction> before, List<Instruction> after)
    {
        Instruction moved = Instruction.Create(OpCodes.Nop);
        (moved.OpCode, moved.Operand) = (instruction.OpCode, instruction.Operand);
        (instruction.OpCode, instruction.Operand) = (OpCodes.Nop, null);
        int index = body.Instructions.IndexOf(instruction);
        foreach (Instruction added in before.Append(moved).Concat(after))
        {
            body.Instructions.Insert(++index, added);
        }
    }

    private void Instrument(MethodDefinition method, int number)
    {
        MethodBody body = method.Body;
        body.SimplifyMacros();
        Dictionary<Instruction, Work> runs = Runs(body);
        var probes = new Probes(method, number);
        (List<Instruction> onEntry, Func<List<Instruction>> onReturn) = EntryAndReturn(method, probes);
        if (body.HasExceptionHandlers || body.Instructions.Any(CallsPort))
        {
            onEntry.AddRange(probes.RememberCounting());
        }

        foreach (Instruction instruction in body.Instructions.ToList())
        {
            // A port that threw never came back to where counting would have resumed.
            List<Instruction> before = body.ExceptionHandlers.Any(handler => handler.HandlerStart == instruction) ? probes.Resume() : [];
            before.AddRange(runs.TryGetValue(instruction, out Work run) ? probes.Count(run) : []);
            PlatformCall? platform = instruction.Operand is MethodReference called ? PlatformCall.Of(called) : null;
            before.AddRange(platform is not null ? probes.CalledPlatform(platform.Units, platform.GarbageBytes) : MovesElements(instruction) ? probes.Moved() : []);
            before.AddRange(instruction.OpCode == OpCodes.Ret ? onReturn() : CallsPort(instruction) ? [probes.Call(nameof(Tally.Pause))] : []);
            List<Instruction> after = CallsPort(instruction) ? probes.Resume() : Allocates(instruction) ? probes.Allocated() : [];
            after.AddRange(platform is { UnitsAfter: > 0 } ? probes.CalledPlatform(platform.UnitsAfter, 0) : []);
            if (before.Count + after.Count > 0)
            {
                Surround(body, instruction, before, after);
            }
        }

        for (int index = 0; index < onEntry.Count; index++)
        {
            body.Instructions.Insert(index, onEntry[index]);
        }
    }

    private (List<Instruction> OnEntry, Func<List<Instruction>> OnReturn) EntryAndReturn(MethodDefinition method, Probes probes)
    {
        TypeDefinition type = method.DeclaringType;
        if (type.Name == deviceClass && method is { IsPublic: true, IsStatic: false, IsSpecialName: false })
        {
            return (probes.EnterDevice(isStartUp: method.Name == "Start"), probes.LeaveDevice);
        }

        if ($"{type.Name}.{method.Name}" == pollMethod)
        {
            return ([probes.Call(nameof(Tally.BeginPoll))], probes.EndPoll);
        }

        return method is { IsVirtual: true, IsPublic: true } && !type.IsAbstract && _stages.IsStage(type)
            ? (probes.BeginStageCall(isStep: method.Name == "Step"), () => [probes.Call(nameof(Tally.EndStep))])
            : ([], () => []);
    }

    // Behind a port lies the simulator, which uses some of the firmware's classes for its own ends.
    private bool CallsPort(Instruction instruction) =>
        instruction.OpCode == OpCodes.Callvirt && assemblies.Find(((MethodReference)instruction.Operand).DeclaringType) is { IsInterface: true } port
        && !_implementedInterfaces.Contains(port.FullName);

    // The count of elements is the last argument of both.
    private static bool MovesElements(Instruction instruction) =>
        instruction.Operand is MethodReference { DeclaringType.FullName: "System.Array", Name: "Copy" or "Clear" };

    private bool Allocates(Instruction instruction) => instruction.OpCode.Code switch
    {
        Code.Newarr or Code.Box => true,
        Code.Newobj => !((MethodReference)instruction.Operand).DeclaringType.IsValueType,
        Code.Call or Code.Callvirt => instruction.Operand is MethodReference called && assemblies.Find(called.DeclaringType) is null
            && (called.ReturnType.IsArray || called.ReturnType.MetadataType == MetadataType.String || called.Name is "Clone" or "MemberwiseClone"),
        _ => false,
    };

    /// <summary>The IL of each probe, for one method.</summary>
    private sealed class Probes(MethodDefinition method, int number)
    {
        private VariableDefinition? _wasCounting;
        private VariableDefinition? _callerWasCounting;

        public Instruction Call(string probe) => Instruction.Create(OpCodes.Call, method.Module.ImportReference(typeof(Tally).GetMethod(probe)));

        public List<Instruction> Count(Work run) =>
            [Constant(number), Constant((int)run.Instructions), Constant((int)run.OwnWeight), Call(nameof(Tally.Execute))];

        public List<Instruction> Moved() => [Instruction.Create(OpCodes.Dup), Call(nameof(Tally.Moved))];

        public List<Instruction> CalledPlatform(int units, int garbageBytes) => [Constant(units), Constant(garbageBytes), Call(nameof(Tally.CalledPlatform))];

        public List<Instruction> BeginStageCall(bool isStep) => [Constant(number), Constant(isStep ? 1 : 0), Call(nameof(Tally.BeginStageCall))];

        public List<Instruction> EndPoll() => [Instruction.Create(OpCodes.Dup), Call(nameof(Tally.EndPoll))];

        public List<Instruction> Allocated() => [Instruction.Create(OpCodes.Dup), Constant(number), Call(nameof(Tally.Allocated))];

        public List<Instruction> EnterDevice(bool isStartUp) =>
            [Instruction.Create(OpCodes.Ldarg_0), Constant(isStartUp ? 1 : 0), Call(nameof(Tally.EnterDevice)), Store(out _callerWasCounting)];

        public List<Instruction> LeaveDevice() => [Instruction.Create(OpCodes.Ldloc, _callerWasCounting), Call(nameof(Tally.Resume))];

        public List<Instruction> RememberCounting() => [Call(nameof(Tally.IsCounting)), Store(out _wasCounting)];

        public List<Instruction> Resume() => [Instruction.Create(OpCodes.Ldloc, _wasCounting), Call(nameof(Tally.Resume))];

        private static Instruction Constant(int value) => Instruction.Create(OpCodes.Ldc_I4, value);

        private Instruction Store(out VariableDefinition local)
        {
            local = new VariableDefinition(method.Module.TypeSystem.Boolean);
            method.Body.Variables.Add(local);
            return Instruction.Create(OpCodes.Stloc, local);
        }
    }
}
