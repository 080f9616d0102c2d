using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using System.Text;

namespace EdgeWave.Sim.Metering;

/// <summary>Sizes objects as nanoCLR's heap holds them, which is in blocks of 12 bytes.</summary>
internal static class NanoHeap
{
    private const int BlockBytes = 12;
    private const int ArrayHeaderBytes = BlockBytes + 8;
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>An object takes a block, and one more for each field of any type. An array packs primitives only.</summary>
    public static long SizeOf(object? value) => value switch
    {
        null => 0,
        string text => WholeBlocks(BlockBytes + Encoding.UTF8.GetByteCount(text) + 1),
        Array array => WholeBlocks(ArrayHeaderBytes + (array.LongLength * ElementBytes(array.GetType().GetElementType()!))),
        ArrayList list => (3 * BlockBytes) + WholeBlocks(ArrayHeaderBytes + (list.Capacity * BlockBytes)),
        Delegate => 3 * BlockBytes,
        _ => BlockBytes * (1 + FieldsOf(value.GetType()).Count()),
    };

    /// <summary>What an object reaches, by the namespace of the nearest holder. The walk ends at the ports.</summary>
    public static Dictionary<string, long> BytesByOwner(object? root, bool withStatics = false)
    {
        Dictionary<string, long> bytes = [];
        Queue<(object? Value, string Owner)> pending = new([(root, "")]);
        foreach (FieldInfo field in withStatics ? StaticFields() : [])
        {
            string owner = OwnerOf(field.DeclaringType!);
            bytes[owner] = bytes.GetValueOrDefault(owner) + BlockBytes;
            pending.Enqueue((field.GetValue(null), owner));
        }

        HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
        while (pending.TryDequeue(out (object? Value, string Owner) item))
        {
            if (item.Value is { } value && IsOnDeviceHeap(value) && seen.Add(value))
            {
                string owner = value is not Array && IsFirmware(value.GetType().Assembly) ? OwnerOf(value.GetType()) : item.Owner;
                bytes[owner] = bytes.GetValueOrDefault(owner) + SizeOf(value);
                foreach (object? held in HeldBy(value))
                {
                    pending.Enqueue((held, owner));
                }
            }
        }

        return bytes.OrderByDescending(pair => pair.Value).ToDictionary();
    }

    // Constants and the data of array initialisers stay in flash.
    private static IEnumerable<FieldInfo> StaticFields() =>
        AssemblyLoadContext.GetLoadContext(typeof(NanoHeap).Assembly)!.Assemblies.Where(IsFirmware).OrderBy(assembly => assembly.FullName)
            .SelectMany(assembly => assembly.GetTypes()).SelectMany(type => type.GetFields(Declared | BindingFlags.Static))
            .Where(field => (field.Attributes & (FieldAttributes.Literal | FieldAttributes.HasFieldRVA)) == 0);

    private static IEnumerable<object?> HeldBy(object value) => value switch
    {
        object?[] or ArrayList => ((IEnumerable)value).Cast<object?>(),
        Array or string or Delegate => [],
        _ => FieldsOf(value.GetType()).Select(field => field.GetValue(value)),
    };

    private static bool IsOnDeviceHeap(object value) =>
        value is Array or string or ArrayList || value.GetType() == typeof(object) || (value is not ValueType && IsFirmware(value.GetType().Assembly));

    // Only the instrumented assemblies are loaded from memory.
    private static bool IsFirmware(Assembly assembly) => assembly is { IsDynamic: false, Location: "" };

    private static string OwnerOf(Type type) => type.Namespace?.Replace("EdgeWave.", "", StringComparison.Ordinal) ?? "";

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) =>
        type is null ? [] : type.GetFields(Declared | BindingFlags.Instance).Concat(FieldsOf(type.BaseType));

    private static int ElementBytes(Type element) => element.IsPrimitive || element.IsEnum ? RuntimeHelpers.SizeOf(element.TypeHandle) : BlockBytes;

    private static long WholeBlocks(long bytes) => (bytes + BlockBytes - 1) / BlockBytes * BlockBytes;
}
