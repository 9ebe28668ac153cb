using Inspector.Agent.Values;

namespace Inspector.Agent.Probes.Reading;

/// <summary>The first items of a span, which cannot outlast its frame.</summary>
internal sealed record SpanCopy(string TypeName, Array Items, int Length) : Node
{
    /// <summary>What an expression sees in its place. Null where that would lack items.</summary>
    public object? Whole => Items.Length < Length ? null : Items is char[] letters ? new string(letters) : Items;

    public override View View()
    {
        var view = Views.Of(Value.Of(Items is char[] letters ? new string(letters) : Items));
        return view with { TypeName = Items.Length < Length ? $"{TypeName} of {Length}, the first " : TypeName, MembersBelow = null };
    }
}

/// <summary>The fields of any other ref struct.</summary>
internal sealed record StructCopy(string TypeName, List<Row> Fields) : Node
{
    public override View View() => new(ValueKind.Object) { TypeName = TypeName, Facts = Fields };
}
