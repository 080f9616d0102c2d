using System.Reflection;
using Mono.Cecil;

namespace EdgeWave.Sim.Metering;

/// <summary>Assemblies compiled against nanoFramework's mscorlib, which the build embeds as resources named "nano/...".</summary>
internal sealed class NanoAssemblies : DefaultAssemblyResolver
{
    public NanoAssemblies(Assembly carrier)
    {
        Modules = [.. carrier.GetManifestResourceNames().Where(name => name.StartsWith("nano/", StringComparison.Ordinal)).Order()
            .Select(name => ModuleDefinition.ReadModule(carrier.GetManifestResourceStream(name), new ReaderParameters { AssemblyResolver = this }))];
        foreach (ModuleDefinition module in Modules)
        {
            RegisterAssembly(module.Assembly);
        }
    }

    public IReadOnlyList<ModuleDefinition> Modules { get; }

    public IEnumerable<TypeDefinition> Types => Modules.SelectMany(module => module.GetTypes());

    /// <summary>Core, the driver and the device application.</summary>
    public static NanoAssemblies OfFirmware() => new(typeof(NanoAssemblies).Assembly);

    /// <summary>The definition of a type of these assemblies; null for one of the platform's.</summary>
    public TypeDefinition? Find(TypeReference? type) =>
        type is null or TypeSpecification ? null : Modules.Select(module => module.GetType(type.FullName)).FirstOrDefault(found => found is not null);
}
