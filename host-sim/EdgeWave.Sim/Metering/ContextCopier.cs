using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;

namespace EdgeWave.Sim.Metering;

/// <summary>Copies an object graph into another load context's versions of its types. Objects of types that both share are not copied.</summary>
internal sealed class ContextCopier(AssemblyLoadContext target)
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly | BindingFlags.Instance;

    private readonly Dictionary<object, object> _copies = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Type, Type> _types = [];

    public object? Copy(object? value)
    {
        if (value is null || Map(value.GetType()) == value.GetType())
        {
            return value;
        }

        Type type = Map(value.GetType());
        return _copies.GetValueOrDefault(value) ?? value switch
        {
            Enum => Enum.ToObject(type, Convert.ToInt64(value, null)),
            Array array => CopyArray(array, type),
            Delegate call => Rebind(call),
            _ => CopyFields(value, type),
        };
    }

    /// <summary>The same call, to the target context's code.</summary>
    public Delegate Rebind(Delegate call)
    {
        var method = (MethodInfo)Map(call.Method.DeclaringType!).GetMembers(Declared | BindingFlags.Static)
            .Single(member => member.MetadataToken == call.Method.MetadataToken);
        method = method.IsGenericMethodDefinition ? method.MakeGenericMethod([.. call.Method.GetGenericArguments().Select(Map)]) : method;
        return method.CreateDelegate(Map(call.GetType()), Copy(call.Target));
    }

    private Type Map(Type type)
    {
        if (!_types.TryGetValue(type, out Type? mapped))
        {
            _types[type] = mapped = type switch
            {
                { IsSZArray: true } => Map(type.GetElementType()!).MakeArrayType(),
                { IsConstructedGenericType: true } => Map(type.GetGenericTypeDefinition()).MakeGenericType([.. type.GenericTypeArguments.Select(Map)]),
                _ when MeteredContext.IsOwn(type.Assembly.GetName()) => target.LoadFromAssemblyName(type.Assembly.GetName()).GetType(type.FullName!, true)!,
                _ => type,
            };
        }

        return mapped;
    }

    private Array CopyArray(Array array, Type type)
    {
        var copy = Array.CreateInstanceFromArrayType(type, array.Length);
        _copies[array] = copy;
        for (int index = 0; index < array.Length; index++)
        {
            copy.SetValue(Copy(array.GetValue(index)), index);
        }

        return copy;
    }

    private object CopyFields(object value, Type type)
    {
        object copy = _copies[value] = RuntimeHelpers.GetUninitializedObject(type);
        for (Type? layer = value.GetType(); layer is not null; layer = layer.BaseType)
        {
            foreach (FieldInfo field in layer.GetFields(Declared))
            {
                Map(layer).GetField(field.Name, Declared)!.SetValue(copy, Copy(field.GetValue(value)));
            }
        }

        return copy;
    }
}
