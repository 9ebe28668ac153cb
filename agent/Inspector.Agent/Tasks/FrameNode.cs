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
    public override View View()
    {
        var call = AsyncCall.In(Subject);
        if (Point is not null && !ReferenceEquals(call?.Point, Point)) return Values.View.Leaf(ValueKind.Unreadable, "the method has gone on");

        var action = TaskLinks.ActionOf(Subject);
        var holder = call?.Machine ?? (action?.Target is { } target && GeneratedNames.IsClosure(target.GetType()) ? Value.Of(target) : default);
        List<Row> rows = holder.Type is null ? []
            : [.. Hoisted.In(holder.Type, OutOfScope).Where(variable => Hoisted.Exists(holder, variable.Path)).DistinctBy(variable => variable.Name).Select(variable => Row.Fact(variable.Name, Hoisted.Read(holder, variable.Path)))];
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
}
