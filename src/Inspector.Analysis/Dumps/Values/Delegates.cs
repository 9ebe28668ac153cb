namespace Inspector.Analysis.Dumps;

internal static class Delegates
{
    public static Func<Value, View>? For(DumpedType type) => type.IsDelegate ? Of : null;

    /// <summary>That of its last handler. Null where the DAC cannot tell.</summary>
    public static DumpedMethod? MethodOf(Value handler)
    {
        if (Handlers(handler) is { Count: > 0 } several) handler = several.At(several.Count - 1)?.Value ?? default;
        if (handler.Type is not { Dump: var dump }) return null;

        // A static method's lies in the second pointer; the first then leads to a thunk.
        var pointer = (ulong)(handler["_methodPtrAux"].Integer is not 0 and var shuffled ? shuffled : handler["_methodPtr"].Integer);
        var method = dump.Runtime.GetMethodByInstructionPointer(pointer);
        return method is null ? null : DumpedMethod.Of(dump, method);
    }

    // From .NET 11 on, the fields have other names and each handler lies in a struct.
    private static Entries? Handlers(Value handler) =>
        handler["_invocationList"] is { Type.IsArray: true } list ? Entries.Of(list, 0, handler["_invocationCount"].Integer)
        : handler["_helperObject"] is { Type.IsArray: true } wrapped ? Entries.Of(wrapped, 0, handler["_extraData"].Integer).Select(wrapper => new Entry(wrapper["Value"]))
        : null;

    private static View Of(Value handler)
    {
        if (Handlers(handler) is { } several) return Collections.List(several);

        var method = MethodOf(handler)?.Text;
        var target = handler["_methodPtrAux"].Integer == 0 ? handler["_target"] : default;
        var captured = Captured(target, Limits.ClosureDepth);
        return new View(ValueKind.Object)
        {
            Text = method,
            Callable = method is not null,
            Brief = captured,
            Rows = captured.Prepend(Row.Fact("Target", target)).Prepend(Row.Fact("Method", method is null ? Leaf.Unreadable("the DAC cannot name it") : Leaf.Of(method))).DistinctBy(row => row.Name),
        };
    }

    // Variables of an outer scope live in a closure of their own, which the inner one points to.
    private static IEnumerable<Row> Captured(Value target, int depth) => depth > 0 && target.Type?.Definition?.Name.StartsWith("<>c", StringComparison.Ordinal) == true
        ? Views.Members(target).SelectMany(row => row.Name.StartsWith("(captured)", StringComparison.Ordinal) ? Captured(row.Value, depth - 1) : [row])
        : [];
}
