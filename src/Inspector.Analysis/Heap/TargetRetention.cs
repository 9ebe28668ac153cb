using Inspector.Analysis.Dumps;

namespace Inspector.Analysis.Heap;

/// <summary>What to take a graph for. The subject is an object actor, or the value at a path.</summary>
public sealed record GraphRequest
{
    public bool Collect { get; init; }

    public string? Subject { get; init; }

    public string? Path { get; init; }

    /// <summary>Is told why only a dump can give the graph and what that costs, and says whether to go on.</summary>
    public Func<string, bool>? MayDump { get; init; }

    public Action<HeapProgress>? Progress { get; init; }
}

/// <summary>A target's graph: its own, or that of a temporary dump, which lasts until this is disposed.</summary>
public sealed class TargetRetention : IDisposable
{
    private readonly AttachedTarget _target;
    private readonly AttachedTarget? _dump;

    private TargetRetention(AttachedTarget target, AttachedTarget? dump, HeapRetention graph, GraphSummary summary) => (_target, _dump, Graph, Summary) = (target, dump, graph, summary);

    public HeapRetention Graph { get; }

    public GraphSummary Summary { get; }

    /// <exception cref="InspectorException">With "unsupported" where a dump is needed and was not allowed.</exception>
    public static async Task<TargetRetention> TakeAsync(AttachedTarget target, GraphRequest request, CancellationToken cancellation = default)
    {
        var cause = "The agent is from an older Inspector, which cannot walk the heap.";
        try
        {
            if (HasHeap(target))
            {
                var graph = await ReadAsync(target, request, cancellation).ConfigureAwait(false);
                return new TargetRetention(target, null, graph, graph.Summary);
            }
        }
        catch (InspectorException error) when (error.Code == ErrorCode.Unsupported && target.Info.Dump is null)
        {
            cause = error.Message;
        }

        if (request is { Subject: not null, Path: null }) throw new InspectorException(ErrorCode.NotFound, $"{cause} A dump cannot tell which object this one is, so ask about its type.");
        DumpTarget.RequireLocal(target, cause);
        var cost = $"{cause} A temporary dump {DumpCost.Of(target.Info.Pid).Text}.";
        return request.MayDump?.Invoke(cost) == true ? await DumpAsync(target, request with { Subject = null }, cancellation).ConfigureAwait(false) : throw new InspectorException(ErrorCode.Unsupported, cost);
    }

    /// <summary>The node as a value, in a pool of the target's.</summary>
    public Task<Member> OpenAsync(int node, string pool, CancellationToken cancellation = default) => _dump is null
        ? Graph.OpenAsync(node, pool, _target.Info.Dump is not null, cancellation)
        : throw new InspectorException(ErrorCode.NotFound, "This graph is from a dump, whose objects cannot be opened in the live process. Find the instances of the type instead.");

    public void Dispose() => _dump?.Dispose();

    private static bool HasHeap(AttachedTarget target) => target.Info.Capabilities.Contains(Capability.Heap);

    private static async Task<HeapFront> HeapOf(AttachedTarget target, CancellationToken cancellation) => new(target.Connection, await target.Target.GetHeapAsync(cancellation).ConfigureAwait(false));

    private static async Task<HeapRetention> ReadAsync(AttachedTarget target, GraphRequest request, CancellationToken cancellation)
    {
        var heap = await HeapOf(target, cancellation).ConfigureAwait(false);
        if (request is not { Subject: null, Path: { } path }) return await HeapRetention.TakeAsync(heap, request.Collect, request.Subject, request.Progress, cancellation).ConfigureAwait(false);

        var pool = await target.Target.CreatePoolAsync(null, cancellation).ConfigureAwait(false);
        try
        {
            var member = await target.Target.ResolveAsync(path, pool, false, cancellation).ConfigureAwait(false);
            return await HeapRetention.TakeAsync(heap, request.Collect, ActorOf(member), request.Progress, cancellation).ConfigureAwait(false);
        }
        finally
        {
            target.Connection.Send(pool, "release", null, static _ => { });
        }
    }

    private static string ActorOf(Member member) => member switch
    {
        { Refused: { } refused } => throw new InspectorException(ErrorCode.Refused, $"{member.Path} was not run: it {refused.Reason}. Give the path of a field."),
        { Threw: true } => throw new InspectorException(ErrorCode.Threw, $"{member.Path} threw {member.Value?.Type}."),
        { Value: { Actor: { } actor, Kind: not (ValueKind.String or ValueKind.Group or ValueKind.Statics) } } => actor,
        { Value.Kind: ValueKind.Null } => throw new InspectorException(ErrorCode.NotFound, $"{member.Path} is null."),
        _ => throw new InspectorException(ErrorCode.BadRequest, $"{member.Path} is no object that can be searched for. Give the path of an instance of a class, other than a string."),
    };

    private static async Task<TargetRetention> DumpAsync(AttachedTarget target, GraphRequest request, CancellationToken cancellation)
    {
        var collection = request.Collect ? await CollectAsync(target, cancellation).ConfigureAwait(false) : null;
        request.Progress?.Invoke(new HeapProgress { Step = "Writing a dump" });
        var dump = await DumpTarget.SnapshotAsync(target.Info.Pid, cancellation).ConfigureAwait(false);
        try
        {
            var graph = await ReadAsync(dump, request, cancellation).ConfigureAwait(false);
            var summary = graph.Summary;
            if (collection is not null) summary = summary with { Collected = true, PauseMilliseconds = summary.PauseMilliseconds + collection.PauseMilliseconds };
            else if (request.Collect) summary = summary with { Notes = [.. summary.Notes ?? [], "No collection was run: this process's agent cannot start one."] };
            return new TargetRetention(target, dump, graph, summary);
        }
        catch
        {
            dump.Dispose();
            throw;
        }
    }

    // A process that gives no graph may still take a census, which collects.
    private static async Task<Census?> CollectAsync(AttachedTarget target, CancellationToken cancellation)
    {
        try
        {
            return HasHeap(target) ? await (await HeapOf(target, cancellation).ConfigureAwait(false)).CensusAsync(true, cancellation).ConfigureAwait(false) : null;
        }
        catch (InspectorException error) when (error.Code == ErrorCode.Unsupported)
        {
            return null;
        }
    }
}
