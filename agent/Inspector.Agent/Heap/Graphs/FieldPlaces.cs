using System.Reflection;
using Inspector.Agent.Runtime;
using Inspector.Agent.Types;

namespace Inspector.Agent.Heap.Graphs;

/// <summary>Finds the field that a reference lies in.</summary>
internal static class FieldPlaces
{
    /// <summary>From the array's address. The length comes first, and then the bounds of an array that has any.</summary>
    public static int FirstElement(Type array) => (2 * nint.Size) + (array.IsSZArray ? 0 : 2 * sizeof(int) * array.GetArrayRank());

    /// <summary>The fields from the outermost inwards, which are none for an array's element. Null where no reference lies at this offset from an object's address.</summary>
    public static List<FieldInfo>? InObject(Type type, long offset)
    {
        if (type.GetElementType() is not { } element) return Within(type, offset - nint.Size);
        if (offset < FirstElement(type) || element.IsPointer || element.IsFunctionPointer) return null;
        var inner = (offset - FirstElement(type)) % ObjectLayout.ElementSize(type);
        return element.IsValueType ? Within(element, inner) : inner == 0 ? [] : null;
    }

    /// <summary>The offset is among the type's references, where a struct has one to its box.</summary>
    public static FieldInfo? InStatics(Type type, long offset, bool perThread) => Array.Find(type.GetFields(MemberTable.Declared | BindingFlags.Static), field =>
        !field.IsLiteral && !field.Attributes.HasFlag(FieldAttributes.HasFieldRVA) && ObjectLayout.OffsetOf(field) == offset
        && (ObjectLayout.HoldsReference(field) || ObjectLayout.HoldsStruct(field)) && AssemblyMetadata.HasAttribute(field, typeof(ThreadStaticAttribute)) == perThread);

    public static PlaceName Name(List<FieldInfo> fields, string prefix = "")
    {
        if (fields is not [.., var last]) return new();
        var subscribed = EventOf(last);
        return new PlaceName { Field = prefix + string.Join('.', fields.SkipLast(1).Select(NameOf).Append(subscribed ?? NameOf(last))), IsEvent = subscribed is not null };
    }

    private static string NameOf(FieldInfo field) => GeneratedNames.AuthoredFieldName(field.Name) ?? field.Name;

    // C# names the field as the event. Visual Basic adds a word, and those who write their own accessors a prefix.
    private static string? EventOf(FieldInfo field)
    {
        var name = (field.Name.StartsWith("m_", StringComparison.Ordinal) || field.Name.StartsWith("s_", StringComparison.Ordinal) ? field.Name[2..] : field.Name).TrimStart('_');
        return Array.Find(field.DeclaringType?.GetEvents(MemberTable.Declared | (field.IsStatic ? BindingFlags.Static : BindingFlags.Instance)) ?? [], declared =>
            name.Equals(declared.Name, StringComparison.OrdinalIgnoreCase) || name == declared.Name + "Event")?.Name;
    }

    private static List<FieldInfo>? Within(Type type, long offset)
    {
        if (type.IsPrimitive) return null;
        foreach (var member in TypeShape.Of(type).RawFields)
        {
            if (member is not { Slot: { Problem: null } slot, Field: { } field } || slot.Offset > offset) continue;
            if (slot.InlineType is null && slot.Offset == offset) return [field];
            if (slot.InlineType is { IsValueType: true } inner && Within(inner, offset - slot.Offset) is { } rest) return [field, .. rest];
        }

        return null;
    }
}
