using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Runtime.Loader;
using Mono.Cecil;

namespace EdgeWave.Sim.Metering;

/// <summary>A load context with instrumented nanoFramework assemblies, and a second copy of the desktop code that is bound to them.</summary>
internal sealed class MeteredContext : AssemblyLoadContext
{
    private static readonly AssemblyLoadContext Home = GetLoadContext(typeof(MeteredContext).Assembly)!;

    private readonly Dictionary<string, byte[]> _images = [];
    private readonly MeteredMethod[] _methods;
    private readonly Lock _oneJobAtATime = new();

    public MeteredContext(NanoAssemblies assemblies, string deviceClass, string pollMethod)
        : base(nameof(MeteredContext))
    {
        _methods = new Instrumenter(assemblies, deviceClass, pollMethod).Apply();
        foreach (ModuleDefinition module in assemblies.Modules)
        {
            DesktopRetargeting.Apply(module);
            using var image = new MemoryStream();
            module.Write(image);
            _images[module.Assembly.Name.Name] = image.ToArray();
        }

        // nanoCLR runs every static initialiser before Main, where the desktop would wait for a type's first use.
        foreach (Type type in _images.Keys.SelectMany(name => LoadFromAssemblyName(new AssemblyName(name)).GetTypes()))
        {
            RuntimeHelpers.RunClassConstructor(type.TypeHandle);
        }
    }

    /// <summary>Whether this copy of the simulator is itself the one inside a metered context.</summary>
    public static bool IsCurrent { get; } = Home.Name == nameof(MeteredContext);

    public static bool IsOwn(AssemblyName name) => name.Name!.StartsWith("EdgeWave", StringComparison.OrdinalIgnoreCase);

    public T Run<T>(Func<T> job)
    {
        lock (_oneJobAtATime)
        {
            Reset(_methods, keepsLedger: false);
            return Invoke(job);
        }
    }

    public Cost Measure<T>(Func<T> job)
    {
        lock (_oneJobAtATime)
        {
            Reset(_methods, keepsLedger: true);
            Invoke(job);
            return Invoke(static () => Tally.Close());
        }
    }

    protected override Assembly? Load(AssemblyName assemblyName) =>
        _images.TryGetValue(assemblyName.Name!, out byte[]? image) ? LoadFromStream(new MemoryStream(image))
        : IsOwn(assemblyName) ? LoadFromAssemblyPath(Home.LoadFromAssemblyName(assemblyName).Location)
        : null;

    private void Reset(MeteredMethod[] methods, bool keepsLedger) => Invoke(() =>
    {
        Tally.Reset(methods, keepsLedger);
        return true;
    });

    private T Invoke<T>(Func<T> job)
    {
        Delegate inside = new ContextCopier(this).Rebind(job);
        try
        {
            return (T)new ContextCopier(Home).Copy(inside.DynamicInvoke())!;
        }
        catch (TargetInvocationException wrapper)
        {
            ExceptionDispatchInfo.Throw((Exception)new ContextCopier(Home).Copy(wrapper.InnerException)!);
            throw;
        }
    }
}
