using Inspector.Agent.Tags;
using Inspector.Agent.Types;

namespace Inspector.Agent.Tasks;

/// <summary>A frame and the frames outside it. Alike stacks have the same instance.</summary>
internal sealed class StackShape(object? frame, StackShape? outer)
{
    private Dictionary<object, StackShape>? _inner;

    /// <summary>Null at the end of a stack.</summary>
    public object? Frame { get; } = frame;

    public StackShape? Outer { get; } = outer;

    public int Depth { get; } = outer is null ? 0 : outer.Depth + 1;

    /// <summary>Whether it is worth listing: it has an async method, seen or hidden, or a thread waits for it.</summary>
    public bool Matters { get; private init; }

    /// <summary>Whose code comes first among its frames.</summary>
    public AssemblyRank Rank { get; } = (AssemblyRank)Math.Min((int)(outer?.Rank ?? AssemblyRank.Framework), (int)(frame is AwaitPoint point ? AssemblyRanks.Of(point.Method.Module.Assembly) : AssemblyRank.Framework));

    public StackShape Within(object frame, bool matters)
    {
        _inner ??= new(ReferenceEqualityComparer.Instance);
        return _inner.TryGetValue(frame, out var known) ? known : _inner[frame] = new StackShape(frame, this) { Matters = Matters || matters };
    }
}

/// <summary>One stack from a node outwards, which stands for a number of alike ones.</summary>
internal sealed class TaskStack(TaskNode? node, TaskStack? outer, StackShape shape, long count)
{
    /// <summary>Null at the end.</summary>
    public TaskNode? Node { get; } = node;

    public TaskStack? Outer { get; } = outer;

    public StackShape Shape { get; } = shape;

    public TaskNode? Outermost { get; } = outer?.Outermost ?? node;

    public long Count { get; set; } = count;

    /// <summary>Where the outermost task that is tagged or linked came from.</summary>
    public TaskHistory? Origin { get; init; } = outer?.Origin;
}

internal sealed class StackGroup(StackShape shape, Wait wait)
{
    public StackShape Shape { get; } = shape;

    public Wait Wait { get; } = wait;

    /// <summary>The lower, the sooner it is listed.</summary>
    public int Rank => Wait.Kind == AwaitKind.Cycle ? 0 : Math.Max((int)Shape.Rank, (int)AssemblyRank.Own);

    public long Count { get; set; }

    public HashSet<object> Subjects { get; } = new(ReferenceEqualityComparer.Instance);

    public List<(TaskStack Stack, Wait Wait)> Samples { get; } = [];
}

/// <summary>
/// Turns the graph into stacks, one for each way from a leaf to a task that nothing waits for, and groups those.
/// Ways are counted and not listed, since joins of joins can make exponentially many.
/// </summary>
internal sealed class TaskStacks
{
    private const long MostCounted = 1L << 50;

    private readonly Dictionary<TaskNode, List<TaskStack>> _from = [];
    private readonly Dictionary<(StackShape, string), StackGroup> _groups = [];
    private readonly Dictionary<string, TaskStack> _tagged = [];
    private readonly TaskStack _end = new(null, null, new StackShape(null, null), 1);

    public TaskStacks(TaskGraph graph)
    {
        foreach (var node in graph.OutermostFirst)
        {
            var stacks = Extend(node);
            if (node.Awaits > 0) _from[node] = stacks;
            if (node.Closes is { } closed) Gather(stacks, new Wait(AwaitKind.Cycle, "waiting in a cycle", closed.Subject));
            else if (node.Awaits == 0 && stacks.Exists(stack => stack.Shape.Matters)) Gather(stacks, node.Call is { } call ? call.IsRunning ? Wait.Running : Wait.Ready : graph.Waits.Of(node.Subject));
        }
    }

    public IReadOnlyCollection<StackGroup> Groups => _groups.Values;

    /// <summary>Whether a task had more kinds of stack above it than are followed.</summary>
    public bool IsCut { get; private set; }

    private List<TaskStack> Extend(TaskNode node)
    {
        if (node.Waiters.Count == 0) return [Within(node, EndOf(node))];
        if (node.Waiters is [var only] && _from[only] is [var single]) return [Within(node, single)];

        List<TaskStack> stacks = [];
        Dictionary<StackShape, (TaskStack Last, int Kept)> alike = [];
        foreach (var outer in node.Waiters.SelectMany(waiter => _from[waiter]))
        {
            var (last, kept) = alike.GetValueOrDefault(outer.Shape);

            // Past as many stacks as there can be groups, each shape keeps only its first.
            if (kept == Limits.TaskSamples || (kept > 0 && stacks.Count >= Limits.TaskGroups))
            {
                last.Count = Math.Min(last.Count + outer.Count, MostCounted);
            }
            else if (kept == 0 && alike.Count == Limits.TaskGroups)
            {
                IsCut = true;
            }
            else
            {
                stacks.Add(Within(node, outer));
                alike[outer.Shape] = (stacks[^1], kept + 1);
            }
        }

        return stacks;
    }

    // Stacks that were scheduled under different names are not alike.
    private TaskStack EndOf(TaskNode node)
    {
        if (node.Subject is not Task task || TaskHistory.Of(task) is not { } history) return _end;
        if (!_tagged.TryGetValue(history.Name, out var named)) named = _tagged[history.Name] = new TaskStack(null, null, new StackShape(null, null), 1);
        return new TaskStack(null, null, named.Shape, 1) { Origin = history };
    }

    private static TaskStack Within(TaskNode node, TaskStack outer) => node.Frame is { } frame
        ? new TaskStack(node, outer, outer.Shape.Within(frame, node.Call is not null || frame is TaskLinks.BlockedThread or TaskLinks.Hidden), outer.Count)
        : new TaskStack(outer.Node, outer.Outer, outer.Shape, outer.Count) { Origin = outer.Origin };

    private void Gather(List<TaskStack> stacks, Wait wait)
    {
        foreach (var stack in stacks)
        {
            if (!stack.Shape.Matters) continue;
            if (!_groups.TryGetValue((stack.Shape, wait.State), out var group)) group = _groups[(stack.Shape, wait.State)] = new StackGroup(stack.Shape, wait);
            group.Count = Math.Min(group.Count + stack.Count, MostCounted);
            if (wait.Subject is { } subject) group.Subjects.Add(subject);
            if (group.Samples.Count < Limits.TaskSamples) group.Samples.Add((stack, wait));
        }
    }
}
