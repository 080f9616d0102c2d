using Mono.Cecil;
using Mono.Cecil.Cil;

namespace EdgeWave.Sim.Metering;

/// <summary>What each kind of instruction takes on nanoCLR, in about tenths of a unit. docs/budget.md says which were measured.</summary>
internal static class InstructionWeights
{
    private const int Call = 80;
    private const int DispatchedCall = 110;

    /// <summary>The count that takes no notice of kinds, except that a call is 3.</summary>
    public static int CountOf(Instruction instruction) => instruction.OpCode.FlowControl == FlowControl.Call ? 3 : 1;

    /// <summary>For a body whose short forms have been expanded. A call's weight includes its return.</summary>
    public static int WeightOf(Instruction instruction, NanoAssemblies assemblies) => instruction.OpCode.Code switch
    {
        Code.Nop or Code.Ret => 0,
        Code.Ldc_I4 or Code.Ldc_I8 or Code.Ldnull or Code.Dup or Code.Pop or Code.Br => 3,
        Code.Ldloc or Code.Stloc or Code.Ldarg or Code.Starg or Code.Ldloca or Code.Ldarga => 9,
        Code.Ldfld or Code.Ldsfld or Code.Ldflda => 25,
        Code.Stfld or Code.Stsfld => 28,
        Code.Stelem_Ref or Code.Isinst or Code.Castclass => 100,
        Code.Callvirt when IsDispatched((MethodReference)instruction.Operand, assemblies) => DispatchedCall,
        Code.Call or Code.Callvirt => Call,
        Code.Newobj or Code.Newarr or Code.Box => 3 * Call,
        _ => instruction.OpCode.Name switch
        {
            ['l', 'd', 'e', 'l', 'e', 'm', ..] or ['l', 'd', 'i', 'n', 'd', ..] => 15,
            ['s', 't', 'e', 'l', 'e', 'm', ..] or ['s', 't', 'i', 'n', 'd', ..] => 21,
            ['c', 'o', 'n', 'v', ..] => 13,
            _ => 8,
        },
    };

    /// <summary>What a native copy or clear takes beyond its call: 12 units in all for 8 elements, and 21 for 200.</summary>
    public static int WeightToMove(int elements) => 36 + (elements * 90 / 192);

    private static bool IsDispatched(MethodReference method, NanoAssemblies assemblies) =>
        assemblies.Find(method.DeclaringType) is not { } type || type.Methods.Any(candidate => candidate.Name == method.Name && candidate.IsVirtual);
}
