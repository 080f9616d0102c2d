using EdgeWave.Sim.Metering;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace EdgeWave.Tests.NanoCompile;

/// <summary>Finds IL that compiles against nanoFramework's mscorlib, yet that its interpreter gets wrong, cannot run or runs wastefully.</summary>
internal sealed class InterpreterRules(NanoAssemblies assemblies)
{
    private const int MaxStaticMethods = 255;
    private const string Unsigned = "unsigned arithmetic, which the interpreter confuses with signed";
    private const string Floats = "floating point, which is single precision on an ESP32";
    private const string Generics = "generics, which crash the interpreter";

    public IEnumerable<string> Offences(TypeDefinition type) =>
        OfDeclaration(type).Select(offence => $"{type.FullName}: {offence}")
            .Concat(type.Methods.SelectMany(method => OfMethod(method).Select(offence => $"{type.FullName}.{method.Name}: {offence}")))
            .Distinct();

    private static IEnumerable<string> OfDeclaration(TypeDefinition type)
    {
        // The compiler keeps array initialisers in structs of its own, which are never instantiated.
        if (type.FullName.StartsWith("<PrivateImplementationDetails>", StringComparison.Ordinal))
        {
            return [];
        }

        string[] offences =
        [
            type.HasGenericParameters ? Generics : null,
            type is { IsValueType: true, IsEnum: false } ? "a struct, which is heap garbage each time it is passed" : null,
            type.Methods.Count(method => method.IsStatic) > MaxStaticMethods ? "more than 255 static methods" : null,
            .. type.Fields.Select(field => OfType(field.FieldType)),
        ];
        return offences.OfType<string>();
    }

    private static string OfType(TypeReference type) => type switch
    {
        GenericInstanceType or GenericParameter => Generics,
        ArrayType { Rank: > 1 } => "a rectangular array, which crashes the interpreter",
        PointerType or FunctionPointerType => "a pointer",
        TypeSpecification wrapper => OfType(wrapper.ElementType),
        { MetadataType: MetadataType.UInt32 or MetadataType.UInt64 } => Unsigned,
        { MetadataType: MetadataType.Single or MetadataType.Double } => Floats,
        _ => null,
    };

    // The compiler tests a range of switch cases as (value - first) <= span, unsigned; the interpreter honours that opcode's own signedness.
    private static bool IsRangeTest(Instruction comparison) => IsConstant(comparison.Previous);

    private static bool IsConstant(Instruction instruction) =>
        instruction.OpCode.Code is Code.Ldnull or (>= Code.Ldc_I4_M1 and <= Code.Ldc_I8)
        || (instruction.OpCode.Code == Code.Conv_I8 && IsConstant(instruction.Previous));

    private IEnumerable<string> OfMethod(MethodDefinition method)
    {
        List<string> offences =
            [method.HasGenericParameters ? Generics : null, OfType(method.ReturnType), .. method.Parameters.Select(p => OfType(p.ParameterType))];
        if (method.HasBody)
        {
            offences.AddRange(method.Body.Variables.Select(variable => OfType(variable.VariableType)));
            offences.AddRange(method.Body.Instructions.SelectMany(instruction => new[] { OfOpcode(instruction), OfOperand(instruction) }));
        }

        if (method is { IsConstructor: true, IsStatic: true })
        {
            offences.AddRange(StaticsReachedFrom(method, []).Where(owner => owner != method.DeclaringType)
                .Select(owner => $"needs the static initialiser of {owner.Name}, and they run in no defined order"));
        }

        return offences.OfType<string>();
    }

    private string OfOpcode(Instruction instruction) => instruction.OpCode.Code switch
    {
        Code.Shr_Un or Code.Div_Un or Code.Rem_Un or Code.Conv_U4 or Code.Conv_U or Code.Ldelem_U4 => Unsigned,
        Code.Conv_U8 => "a byte, a char or a constant of 2^31 to 2^32 widened to long, which stays unsigned: go through an int variable",
        (>= Code.Bge_Un_S and <= Code.Blt_Un_S) or (>= Code.Bge_Un and <= Code.Blt_Un) or Code.Cgt_Un or Code.Clt_Un when !IsRangeTest(instruction) => Unsigned,
        Code.Ldc_R4 or Code.Ldc_R8 or Code.Conv_R4 or Code.Conv_R8 or Code.Conv_R_Un => Floats,
        Code.Calli or Code.Jmp or Code.Localloc or Code.Cpblk or Code.Initblk or Code.Arglist or Code.Mkrefany => "an opcode that the interpreter lacks",
        Code.Newarr when IsStruct((TypeReference)instruction.Operand) => "an array of structs, which takes 48 bytes an element",
        _ when instruction.OpCode.Name.Contains(".ovf", StringComparison.Ordinal) => "checked arithmetic, which never throws",
        _ => null,
    };

    // A reference to one of mscorlib's types does not say whether it is a struct.
    private bool IsStruct(TypeReference type) =>
        assemblies.Find(type) is { IsValueType: true, IsEnum: false } || type.FullName is "System.TimeSpan" or "System.DateTime" or "System.Guid";

    private static string OfOperand(Instruction instruction) => instruction.Operand switch
    {
        GenericInstanceMethod => Generics,
        MethodReference called => OfType(called.DeclaringType) ?? OfType(called.ReturnType),
        FieldReference field when instruction.OpCode != OpCodes.Ldtoken => OfType(field.DeclaringType) ?? OfType(field.FieldType),
        TypeReference type => OfType(type),
        _ => null,
    };

    /// <summary>The types whose static fields a method reads, itself or through the methods it calls.</summary>
    private IEnumerable<TypeDefinition> StaticsReachedFrom(MethodDefinition method, HashSet<MethodDefinition> visited) =>
        !visited.Add(method) || !method.HasBody ? [] : method.Body.Instructions.SelectMany(instruction => instruction.Operand switch
        {
            FieldReference field when instruction.OpCode.Code is Code.Ldsfld or Code.Ldsflda && assemblies.Find(field.DeclaringType) is { } owner => [owner],
            MethodReference called when assemblies.Find(called.DeclaringType) is not null => StaticsReachedFrom(called.Resolve(), visited),
            _ => [],
        });
}
