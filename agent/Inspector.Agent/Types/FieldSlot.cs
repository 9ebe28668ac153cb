using System.Reflection;
using Inspector.Agent.Runtime;

namespace Inspector.Agent.Types;

/// <summary>Where an instance field lies in its object or struct.</summary>
internal sealed class FieldSlot
{
    public FieldSlot(FieldInfo field)
    {
        if (ObjectLayout.Shortcoming is not null)
        {
            Problem = "unknown runtime layout";
        }
        else if (ObjectLayout.OffsetOf(field) is { } offset)
        {
            Offset = offset;
            InlineType = ObjectLayout.HoldsReference(field) ? null : field.FieldType;
        }
        else
        {
            Problem = "added by hot reload";
        }
    }

    public int Offset { get; }

    /// <summary>The struct, primitive or pointer type that lies there. Null where a reference does.</summary>
    public Type? InlineType { get; }

    /// <summary>Why the field cannot be read, if it cannot.</summary>
    public string? Problem { get; }
}
