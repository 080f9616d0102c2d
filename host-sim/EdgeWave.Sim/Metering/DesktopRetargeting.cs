using System.Device.Spi;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace EdgeWave.Sim.Metering;

/// <summary>Points a nanoFramework assembly at the desktop's libraries, so that its own IL can run here unchanged.</summary>
public static class DesktopRetargeting
{
    private const string SpanByte = "System.SpanByte";

    /// <summary>Called by retargeted code, in place of the overload that takes nanoFramework's SpanByte.</summary>
    public static void TransferFullDuplex(SpiDevice spi, byte[] writeBuffer, byte[] readBuffer) => spi.TransferFullDuplex(writeBuffer, readBuffer);

    /// <summary>Called by retargeted code, in place of nanoFramework's overload for words.</summary>
    public static void TransferWords(SpiDevice spi, ushort[] writeBuffer, ushort[] readBuffer) =>
        spi.TransferFullDuplex(MemoryMarshal.AsBytes(writeBuffer.AsSpan()), MemoryMarshal.AsBytes(readBuffer.AsSpan()));

    internal static void Apply(ModuleDefinition module)
    {
        foreach (Instruction instruction in module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody)
            .SelectMany(method => method.Body.Instructions))
        {
            ReplaceSpanByte(module, instruction);
        }

        foreach (AssemblyNameReference reference in module.AssemblyReferences)
        {
            // The desktop keeps SPI in its GPIO assembly, and has an mscorlib that forwards to the runtime.
            reference.Name = reference.Name == "System.Device.Spi" ? "System.Device.Gpio" : reference.Name;
            reference.PublicKeyToken = [];
            reference.Version = new Version(0, 0, 0, 0);
        }

        // Whatever was compiled against the net10.0 build must find the same version and the same friends here.
        module.Assembly.Name.Version = typeof(DesktopRetargeting).Assembly.GetName().Version;
        MethodReference friendAttribute = module.ImportReference(typeof(InternalsVisibleToAttribute).GetConstructors()[0]);
        foreach (string friend in FriendsOfDesktopBuild(module.Assembly.Name.Name))
        {
            module.Assembly.CustomAttributes.Add(new CustomAttribute(friendAttribute) { ConstructorArguments = { new(module.TypeSystem.String, friend) } });
        }
    }

    private static IEnumerable<string> FriendsOfDesktopBuild(string name) =>
        typeof(DesktopRetargeting).Assembly.GetReferencedAssemblies().Where(reference => reference.Name == name)
            .SelectMany(reference => Assembly.Load(reference).GetCustomAttributes<InternalsVisibleToAttribute>()).Select(friend => friend.AssemblyName);

    private static void ReplaceSpanByte(ModuleDefinition module, Instruction instruction)
    {
        if (instruction.Operand is not MethodReference method)
        {
            return;
        }

        if (method is { Name: "op_Implicit", DeclaringType.FullName: SpanByte })
        {
            (instruction.OpCode, instruction.Operand) = (OpCodes.Nop, null);
        }
        else if (method is { Name: nameof(TransferFullDuplex), Parameters: [{ ParameterType: var buffer }, _] })
        {
            string standIn = buffer.IsArray ? nameof(TransferWords) : nameof(TransferFullDuplex);
            (instruction.OpCode, instruction.Operand) = (OpCodes.Call, module.ImportReference(typeof(DesktopRetargeting).GetMethod(standIn)));
        }
    }
}
