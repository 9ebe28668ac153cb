namespace Inspector.Agent.Values;

/// <summary>Something of ours that is shown like a value of the app's: a group, a type's statics, a reason.</summary>
internal abstract record Node
{
    public static implicit operator Value(Node node) => Value.Of(node);

    public abstract View View();
}

internal sealed record Unreadable(string Reason) : Node
{
    public static Value Because(string reason) => new Unreadable(reason);

    public override View View() => new(ValueKind.Unreadable) { Text = Reason, IsLeaf = true };
}

/// <summary>An entry of a map whose key is an object worth opening.</summary>
internal sealed record Pair(Value Key, Value Value) : Node
{
    public override View View() => new(ValueKind.Object) { Facts = [Row.Fact("Key", Key), Row.Fact("Value", Value)] };
}
