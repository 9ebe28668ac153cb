using Inspector.Agent.Types;

namespace Inspector.Agent.Values.Previewers;

internal static class DelegatePreviewer
{
    public static Func<Value, View>? For(Type type) =>
        type.BaseType == typeof(MulticastDelegate) ? static value => Of((value.Reference as Delegate)?.GetInvocationList() ?? []) : null;

    private static View Of(Delegate[] handlers)
    {
        if (handlers is not [var only]) return new View(ValueKind.List) { Entries = IndexedEntries.Of(Value.Of(handlers)) };

        // Asking for the method stores it in the delegate, so a copy is asked.
        var method = GeneratedNames.DescribeMethod(((Delegate)only.Clone()).Method);
        var captured = Captured(Value.Of(only.Target), Limits.ClosureDepth);
        return new View(ValueKind.Object)
        {
            Text = method,
            Callable = true,
            Brief = captured,
            Facts = captured.Prepend(Row.Fact("Target", Value.Of(only.Target))).Prepend(Row.Fact("Method", Value.Of(method))),
        };
    }

    // Variables of an outer scope live in a closure of their own, which the inner one points to.
    private static IEnumerable<Row> Captured(Value target, int depth) =>
        depth > 0 && target.Type is { } type && GeneratedNames.IsClosure(type)
            ? Views.Members(target, raw: false).SelectMany(row => row.Name.StartsWith("(captured)", StringComparison.Ordinal) ? Captured(row.Value, depth - 1) : [row])
            : [];
}
