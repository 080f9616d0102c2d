using System.Text.Json;
using Mono.Cecil;

namespace EdgeWave.Sim.Metering;

/// <summary>Says which stage a type's instructions are charged to.</summary>
/// <remarks>A subclass of <c>Stage</c> is a stage, and so is each namespace; one that holds a single <c>Stage</c> goes by its name.</remarks>
internal sealed class StageMap(NanoAssemblies assemblies)
{
    private const string StageClass = "Stage";

    // Arithmetic, lookups and checksums that serve every stage are charged to the caller.
    private static readonly string[] SharedFolders = ["Arithmetic", "Head", "Models"];

    public bool IsStage(TypeDefinition type) => assemblies.Find(type.BaseType) is { } parent && (parent.Name == StageClass || IsStage(parent));

    /// <summary>Null for shared code.</summary>
    public string? StageOf(TypeDefinition type)
    {
        if (type.IsNested)
        {
            return StageOf(type.DeclaringType);
        }

        if (IsConcreteStage(type))
        {
            return JsonNamingPolicy.KebabCaseLower.ConvertName(
                type.Name.EndsWith(StageClass, StringComparison.Ordinal) ? type.Name[..^StageClass.Length] : type.Name);
        }

        if (assemblies.Types.Where(other => other.Namespace == type.Namespace && IsConcreteStage(other)).ToList() is [TypeDefinition onlyStage])
        {
            return StageOf(onlyStage);
        }

        return type.Namespace.Split('.') switch
        {
            [_, "Ads1299"] => "driver",
            [_, "Device"] => "device-loop",
            [_, "Device", string folder, ..] => "device-" + JsonNamingPolicy.KebabCaseLower.ConvertName(folder),
            [_, "Core"] => "scheduler",
            [_, _, string folder, ..] when !SharedFolders.Contains(folder) => JsonNamingPolicy.KebabCaseLower.ConvertName(folder),
            _ => null,
        };
    }

    private bool IsConcreteStage(TypeDefinition type) => !type.IsAbstract && IsStage(type);
}
