using System.Collections.Concurrent;
using System.Globalization;
using System.Reflection;

namespace Snapshots;

/// <summary>Every field and element that can be reached from an object, as it is now.</summary>
public sealed class Snapshot
{
    // The runtime's own caches, which trusted methods fill, and what its threads change by themselves.
    private static readonly Type[] OpaqueTypes =
    [
        typeof(MemberInfo), typeof(Assembly), typeof(Module), typeof(ParameterInfo), typeof(CultureInfo), typeof(NumberFormatInfo), typeof(DateTimeFormatInfo), typeof(TextInfo),
        typeof(CompareInfo), typeof(RegionInfo), typeof(TimeZoneInfo), typeof(Thread),
    ];

    private static readonly string[] OpaqueNames = ["CultureData", "TimerQueue", "TimerQueueTimer", "SocketAsyncEngine"];
    private static readonly ConcurrentDictionary<Type, FieldInfo[]> Fields = new();

    private readonly List<(object Place, object? Value)> _values = [];
    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);
    private readonly Queue<object> _waiting = new();

    /// <summary>Nearest first, until it has this many values.</summary>
    public Snapshot(object root, int most = 20_000)
    {
        Note(root.GetType(), root);
        while (_values.Count < most && _waiting.TryDequeue(out var next))
        {
            if (next is Array array)
            {
                foreach (var element in array.Cast<object?>().Take(most / 10)) Note(array.GetType(), element);
            }
            else
            {
                NoteFields(next);
            }
        }
    }

    public static bool IsOpaque(Type type) => Array.Exists(OpaqueTypes, opaque => opaque.IsAssignableFrom(type)) || OpaqueNames.Contains(type.Name);

    public static FieldInfo[] FieldsOf(Type type) => Fields.GetOrAdd(type, static type => type.BaseType is null || IsOpaque(type)
        ? []
        : [.. type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly), .. FieldsOf(type.BaseType)]);

    /// <summary>The first place that differs, or null.</summary>
    public string? Difference(Snapshot later)
    {
        foreach (var ((place, before), (_, after)) in _values.Zip(later._values))
        {
            if (before is ValueType or Pointer ? !before.Equals(after) : !ReferenceEquals(before, after)) return place is FieldInfo field ? $"{field.DeclaringType?.Name}.{field.Name}" : place.ToString();
        }

        return null;
    }

    private void NoteFields(object owner)
    {
        foreach (var field in FieldsOf(owner.GetType())) Note(field, field.GetValue(owner), field.FieldType.IsValueType);
    }

    private void Note(object place, object? value, bool isInline = false)
    {
        if (value is ValueType && !value.GetType().IsPrimitive && (isInline || place is Type { IsArray: true }))
        {
            NoteFields(value);
            return;
        }

        _values.Add((place, value is ValueType && !value.GetType().IsPrimitive ? value.GetType() : value));
        if (value is not (null or string or Pointer) && !value.GetType().IsPrimitive && _seen.Add(value)) _waiting.Enqueue(value);
    }
}
