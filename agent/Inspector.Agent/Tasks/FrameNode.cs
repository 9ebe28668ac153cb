using System.Globalization;
using System.Runtime.CompilerServices;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Tasks;

/// <summary>The variables of one frame, live: an async method's parameters and locals, or what a task's delegate has captured.</summary>
/// <param name="Subject">The box or the task.</param>
/// <param name="Point">The await at which the variables in scope were worked out. Null for a delegate.</param>
/// <param name="OutOfScope">Numbers of hoisted locals. Their fields are stale, or hold another local of the same type.</param>
internal sealed record FrameNode(object Subject, AwaitPoint? Point, IReadOnlyList<int> OutOfScope) : Node
{
    private const int ClosureDepth = 16;

    public override View View()
    {
        var call = AsyncCall.In(Subject);
        if (Point is not null && !ReferenceEquals(call?.Point, Point)) return Values.View.Leaf(ValueKind.Unreadable, "the method has gone on");

        var action = TaskLinks.ActionOf(Subject);
        var holder = call?.Machine ?? (action?.Target is { } target && GeneratedNames.IsClosure(target.GetType()) ? Value.Of(target) : default);
        List<Row> rows = [.. Variables(holder, OutOfScope, ClosureDepth).DistinctBy(variable => variable.Name).Select(variable => Row.Fact(variable.Name, variable.Value))];
        return new View(ValueKind.Object)
        {
            TypeName = "locals",
            Facts = rows,
            IsLeaf = rows.Count == 0,
            Text = rows.Count == 0 ? "none" : null,
            Code = (Point ?? (action is null ? null : new AwaitPoint(((Delegate)action.Clone()).Method, null, null))) is { } point ? GroupWriter.Locate(point) : null,
        };
    }

    public bool Equals(FrameNode? other) => other is not null && ReferenceEquals(Subject, other.Subject) && ReferenceEquals(Point, other.Point) && OutOfScope.SequenceEqual(other.OutOfScope);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(Subject);

    // A variable that a lambda captures lives in a closure, which comes first: the machine's own field of that name is only its first value.
    private static IEnumerable<(string Name, Value Value)> Variables(Value holder, IReadOnlyList<int> outOfScope, int depth)
    {
        if (holder.Type is null || depth == 0) return [];
        List<(string, Value)> captured = [], own = [];
        foreach (var field in TypeShape.Of(holder.Type).RawFields)
        {
            if (NumberOf(field.Name) is { } number && outOfScope.Contains(number)) continue;
            var value = holder[field.Slot!];
            if (value.Type is { } type && GeneratedNames.IsClosure(type)) captured.AddRange(Variables(value, [], depth - 1));
            else if (NameOf(field.Name) is { } name) own.Add((name, value));
        }

        return captured.Concat(own);
    }

    private static string? NameOf(string field) => field switch
    {
        "$VB$Me" => "Me",
        _ when field.StartsWith("$VB$Local_", StringComparison.Ordinal) => field["$VB$Local_".Length..],
        _ when field.StartsWith("$VB$ResumableLocal_", StringComparison.Ordinal) => field["$VB$ResumableLocal_".Length..].Split('$')[0],
        ['$', ..] or "Data" or "ResumptionPoint" => null,
        _ when field.TrimEnd("0123456789".ToCharArray()) == "awaiter" => null,
        _ => GeneratedNames.AuthoredFieldName(field) is { } name and not ['(', ..] ? name : null,
    };

    // As in "<total>5__2", or "<>8__1" for a closure.
    private static int? NumberOf(string field) =>
        field.StartsWith('<') && (field.Contains(">5__", StringComparison.Ordinal) || field.StartsWith("<>8__", StringComparison.Ordinal))
        && int.TryParse(field.AsSpan(field.LastIndexOf('_') + 1), CultureInfo.InvariantCulture, out var number) ? number : null;
}
