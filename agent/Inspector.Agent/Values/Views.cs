using System.Diagnostics;
using System.Runtime.CompilerServices;
using Inspector.Agent.Hosting;
using Inspector.Agent.Types;
using Inspector.Agent.Values.Collections;
using Inspector.Agent.Values.Previewers;

namespace Inspector.Agent.Values;

/// <summary>Gives a function that views values of this type, or null for a type that the previewer does not know.</summary>
internal delegate Func<Value, View>? Previewer(Type type);

/// <summary>Finds the previewer for a value. A previewer reads fields, and calls no code that an app could have overridden.</summary>
internal static class Views
{
    private static readonly Previewer[] Previewers =
    [
        PrimitivePreviewer.For,
        TextPreviewer.For,
        ArrayPreviewer.For,
        ListPreviewer.For,
        HashPreviewer.For,
        ScalarPreviewer.For,
        TuplePreviewer.For,
        LinkedPreviewer.For,
        TreePreviewer.For,
        ConcurrentPreviewer.For,
        FrozenPreviewer.For,
        WrapperPreviewer.For,
        ExceptionPreviewer.For,
        TaskPreviewer.For,
        DelegatePreviewer.For,
        HolderPreviewer.For,
        SocketPreviewer.For,
        UnionPreviewer.For,
    ];

    private static readonly ConditionalWeakTable<Type, Func<Value, View>> Chosen = [];
    private static readonly View Null = new(ValueKind.Null) { IsLeaf = true };
    private static readonly View Plain = new(ValueKind.Object) { MembersBelow = typeof(object) };

    public static View Of(Value value)
    {
        if (value.Type is not { } type) return Null;
        try
        {
            return value.Reference is Node node ? node.View() : Chosen.GetValue(type, Choose)(value);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // One odd value must not cost its neighbours their rows.
            AgentLog.Report("Previewing " + TypeNames.Short(type), error);
            return Plain with { Note = static () => "The previewer failed, so these are the plain fields. The agent's log has the details." };
        }
    }

    /// <summary>The facts, then the members that they do not already stand for, and that their author has not hidden.</summary>
    public static IEnumerable<Row> Rows(Value value, View view)
    {
        HashSet<string>? facts = null;
        foreach (var fact in view.Facts)
        {
            if ((facts ??= []).Add(fact.Name)) yield return fact;
        }

        if (view.MembersBelow is not { } known || value.Type == known) yield break;
        foreach (var row in Members(value, raw: false, known))
        {
            if (row.Browsable != DebuggerBrowsableState.Never && facts?.Contains(row.Name) != true) yield return row;
        }
    }

    /// <summary>The value's own members, whatever its previewer makes of them.</summary>
    public static IEnumerable<Row> Members(Value value, bool raw, Type? below = null)
    {
        if (value.Type is not { } type || value.Reference is Node) yield break;
        var shape = TypeShape.Of(type);
        foreach (var member in raw ? shape.RawFields : shape.Members)
        {
            if (below is null || member.Owner.IsSubclassOf(below)) yield return Row.Of(member, value, member.Slot is { } slot ? value[slot] : default);
        }
    }

    /// <summary>The type itself or the base type that a previewer knows; null for a plain object.</summary>
    public static Type? KnownLevel(Type type) =>
        TypeShape.Levels(type).FirstOrDefault(level => level != typeof(object) && level != typeof(ValueType) && Array.Exists(Previewers, previewer => previewer(level) is not null));

    // A subclass of a known type is viewed as that type, with its own members added.
    private static Func<Value, View> Choose(Type type)
    {
        foreach (var level in TypeShape.Levels(type))
        {
            if (level == typeof(object) || level == typeof(ValueType)) break;
            foreach (var previewer in Previewers)
            {
                if (previewer(level) is not { } view) continue;
                return level == type ? view : value => view(value) is var known && known.IsLeaf ? known : known with { MembersBelow = known.MembersBelow ?? level };
            }
        }

        return static _ => Plain;
    }
}
