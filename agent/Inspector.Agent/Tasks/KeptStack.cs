using Inspector.Agent.Values;

namespace Inspector.Agent.Tasks;

/// <summary>One stack of a snapshot, from a frame outwards. It holds weakly, so a snapshot that lies about keeps nothing of the app's.</summary>
internal sealed class KeptStack(TaskNode node, KeptStack? outer)
{
    private readonly WeakReference<object> _subject = new(node.Subject);
    private readonly AwaitPoint? _point = node.Call?.Point;

    public KeptStack? Outer { get; } = outer;

    /// <summary>Outer frames that many stacks share are kept once.</summary>
    public static KeptStack? Of(TaskStack stack, Dictionary<TaskStack, KeptStack> kept)
    {
        Stack<TaskStack> inner = [];
        KeptStack? outer = null;
        for (var at = stack; at.Node is not null && !kept.TryGetValue(at, out outer); at = at.Outer!) inner.Push(at);
        while (inner.TryPop(out var next)) outer = kept[next] = new KeptStack(next.Node!, outer);
        return outer;
    }

    /// <summary>Null where the method has gone on.</summary>
    public Node? Locals(IReadOnlyList<int> outOfScope) =>
        !_subject.TryGetTarget(out var subject) || (_point is not null && !ReferenceEquals(AsyncCall.In(subject)?.Point, _point)) ? null : new FrameNode(subject, _point, outOfScope);
}
