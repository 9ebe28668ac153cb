using System.Reflection;

namespace Inspector.Agent.Tasks;

/// <summary>Something that waits or is waited for.</summary>
internal sealed class TaskNode(object subject)
{
    public object Subject { get; } = subject;

    public AsyncCall? Call { get; } = AsyncCall.In(subject);

    /// <summary>An <see cref="AwaitPoint"/>, the name of a join, or null for a node that is no frame.</summary>
    public object? Frame { get; set; }

    public List<TaskNode> Waiters { get; } = [];

    /// <summary>How many nodes have it among their waiters.</summary>
    public int Awaits { get; set; }

    /// <summary>The node that it waits for and that, in the end, waits for it. That link is not among the others.</summary>
    public TaskNode? Closes { get; set; }
}

/// <summary>Who waits for whom, with every cycle cut at one place. The app runs on while it is read, so a busy stack may be seen in two parts.</summary>
internal sealed class TaskGraph
{
    private readonly Dictionary<object, TaskNode> _nodes = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<MethodBase, AwaitPoint> _actions = [];
    private readonly List<TaskNode> _met = [];

    public TaskGraph(IEnumerable<object> found)
    {
        foreach (var subject in found)
        {
            if (subject is Task || AsyncCall.IsBox(subject.GetType())) NodeOf(subject);
            else Waits.Learn(subject);
        }

        // Links lead to nodes that the search has not found, which are added on the way.
        for (var i = 0; i < _met.Count; i++) Link(_met[i]);
        Order();
    }

    public Waits Waits { get; } = new();

    /// <summary>Each comes after all that wait for it.</summary>
    public List<TaskNode> OutermostFirst { get; } = [];

    private static void Join(TaskNode waiter, TaskNode awaited)
    {
        awaited.Waiters.Add(waiter);
        waiter.Awaits++;
    }

    private TaskNode NodeOf(object subject)
    {
        if (_nodes.TryGetValue(subject, out var known)) return known;
        var node = _nodes[subject] = new TaskNode(subject);
        node.Frame = node.Call?.Point ?? TaskLinks.JoinOf(subject) ?? (object?)PointOf(TaskLinks.ActionOf(subject));
        _met.Add(node);
        return node;
    }

    // Asking for the method stores it in the delegate, so a copy is asked.
    private AwaitPoint? PointOf(Delegate? action)
    {
        if (action is null) return null;
        var method = ((Delegate)action.Clone()).Method;
        return _actions.TryGetValue(method, out var known) ? known : _actions[method] = new AwaitPoint(method, null, null);
    }

    private void Link(TaskNode node)
    {
        if (TaskLinks.Below(node.Subject, node.Call) is { } below) Join(node, NodeOf(below));
        if (node.Call is { } call && TaskLinks.LoopOf(call) is { } task)
        {
            var loop = NodeOf(task);
            loop.Frame = "Parallel.ForEachAsync";
            Join(loop, node);
        }

        if (node.Subject is not Task { IsCompleted: false } pending) return;
        foreach (var above in TaskLinks.Above(pending))
        {
            // A method's own awaiter has given that link already.
            if (!AsyncCall.IsBox(above.GetType()) && TaskLinks.Below(above, null) != pending && (above is Task { IsCompleted: false } || TaskLinks.JoinOf(above) == TaskLinks.BlockedThread)) Join(NodeOf(above), node);
        }
    }

    // Depth first and without recursion, since a chain of awaits can be of any length.
    private void Order()
    {
        Dictionary<TaskNode, bool> isOpen = new(_met.Count);
        Stack<(TaskNode Node, int Next)> path = [];
        foreach (var start in _met)
        {
            if (isOpen.TryAdd(start, true)) path.Push((start, 0));
            while (path.TryPop(out var top))
            {
                var (node, next) = top;
                if (next == node.Waiters.Count)
                {
                    isOpen[node] = false;
                    OutermostFirst.Add(node);
                    continue;
                }

                var waiter = node.Waiters[next];
                if (isOpen.GetValueOrDefault(waiter))
                {
                    node.Waiters.RemoveAt(next);
                    waiter.Awaits--;
                    waiter.Closes = node;
                    path.Push(top);
                    continue;
                }

                path.Push((node, next + 1));
                if (isOpen.TryAdd(waiter, true)) path.Push((waiter, 0));
            }
        }
    }
}
