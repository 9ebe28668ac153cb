using System.Reflection;
using System.Runtime.CompilerServices;
using Inspector.Agent.Tags;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Tasks;

/// <summary>The rows that a task has among the objects. Each is worked out only when it is opened.</summary>
internal static class TaskFacts
{
    public static IEnumerable<Row> Of(Task task)
    {
        if (!task.IsCompleted)
        {
            yield return Listing("AsyncStack", "what it waits for, innermost first", task, Below);
            yield return Listing("Dependents", "what waits for it", task, Above);
        }

        if (TaskHistory.Of(task) is not { } history) yield break;
        yield return Listing("CreatedAt", history.Name, task, static task => Places(TaskHistory.Of(task)?.Created(Ignore)));
        if (history.Completed(Ignore) is not null) yield return Listing("CompletedAt", history.Name, task, static task => Places(TaskHistory.Of(task)?.Completed(Ignore)));
    }

    private static void Ignore(ModuleInfo module)
    {
    }

    private static Row Listing(string name, string text, Task task, Func<Task, List<(string, Value)>> list) => Row.Fact(name, new ListingNode(name, text, task, list));

    // A join with several parts ends the stack with a row for each, whose own stacks open in turn.
    private static List<(string, Value)> Below(Task task)
    {
        List<(string, Value)> rows = [];
        HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
        for (object? at = task; at is not null;)
        {
            if (!seen.Add(at) || rows.Count == Limits.TaskFrames)
            {
                rows.Add((rows.Count == Limits.TaskFrames ? "(and further)" : "(in a cycle)", Value.Of(at)));
                break;
            }

            var call = AsyncCall.In(at);
            if (FrameOf(at, call) is { } frame) rows.Add(frame);
            IReadOnlyList<object> parts = TaskLinks.Below(at, call) is { } below ? [below] : call is null && at is Task { IsCompleted: false } pending && TaskLinks.JoinOf(at) is not null ? FarLinks.PartsOf(pending) : [];
            if (parts.Count > 1) rows.AddRange(parts.Take(Limits.TaskSamples).Reverse().Select(part => ("awaits", Value.Of(part))));
            else if (parts.Count == 0 && call is null && TaskLinks.JoinOf(at) is null && FarLinks.WaitOf(at) is var wait) rows.Add((wait.State, Value.Of(wait.Subject ?? at)));
            at = parts is [var only] ? only : null;
        }

        rows.Reverse();
        return rows;
    }

    // With several dependents it ends with a row for each, whose own dependents open in turn.
    private static List<(string, Value)> Above(Task task)
    {
        List<(string, Value)> rows = [];
        HashSet<object> seen = new(ReferenceEqualityComparer.Instance) { task };
        var above = TaskLinks.Above(task).ToList();
        for (; above is [Task next] && rows.Count < Limits.TaskFrames && seen.Add(next); above = [.. TaskLinks.Above(next)])
        {
            if (FrameOf(next, AsyncCall.In(next)) is { } frame) rows.Add(frame);
        }

        rows.AddRange(above.Take(Limits.TaskSamples).Select(other => (TaskLinks.JoinOf(other) ?? "awaited by", Value.Of(other))));
        if (rows.Count == 0) rows.Add(("nothing awaits it", new PlaceNode(null)));
        if (above.Count > Limits.TaskSamples) rows.Add(("(and more)", Value.Of(above.Count - Limits.TaskSamples)));
        return rows;
    }

    private static (string, Value)? FrameOf(object subject, AsyncCall? call) =>
        call is { Point: var point } ? (GeneratedNames.DescribeMethod(point.Method), new FrameNode(subject, point, []))
        : TaskLinks.JoinOf(subject) is { } join ? (join, Value.Of(subject))
        : TaskLinks.ActionOf(subject) is { } action ? (GeneratedNames.DescribeMethod(((Delegate)action.Clone()).Method), new FrameNode(subject, null, []))
        : null;

    private static List<(string, Value)> Places(CallChain? chain)
    {
        var modules = AppDomain.CurrentDomain.GetAssemblies().Select(assembly => assembly.ManifestModule).ToLookup(module => module.ModuleVersionId.ToString("N"));
        return [.. (chain?.Frames ?? []).Select(code => (NameOf(code, modules[code.Module].FirstOrDefault()), (Value)new PlaceNode(code.Module.Length == 0 ? null : code)))];
    }

    private static string NameOf(CodeLocation code, Module? module) =>
        code.Link ? "scheduled by " + code.Name : code.Name ?? (module?.ResolveMethod(code.Token) is { } method ? GeneratedNames.DescribeMethod(method) : "(unloaded)");

    private sealed record PlaceNode(CodeLocation? Code) : Node
    {
        public override View View() => new(ValueKind.Group) { Text = "", IsLeaf = true, Code = Code };
    }

    private sealed record ListingNode(string Name, string Text, Task Task, Func<Task, List<(string Name, Value Value)>> List) : Node
    {
        public override View View() => new(ValueKind.Group) { Text = Text, Facts = Rows() };

        public bool Equals(ListingNode? other) => other is not null && Name == other.Name && ReferenceEquals(Task, other.Task);

        public override int GetHashCode() => RuntimeHelpers.GetHashCode(Task);

        // A row's name must be unique, and a method can be in a stack twice.
        private IEnumerable<Row> Rows()
        {
            Dictionary<string, int> uses = [];
            foreach (var (name, value) in List(Task))
            {
                var unique = (uses[name] = uses.GetValueOrDefault(name) + 1) is > 1 and var use ? $"{name} ({use})" : name;
                yield return new Row(unique, MemberKind.Property, PathText.Member(unique), value);
            }
        }
    }
}
