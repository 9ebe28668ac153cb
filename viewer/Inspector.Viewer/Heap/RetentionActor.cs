using System.Runtime.CompilerServices;
using Inspector.Analysis.Heap;

namespace Inspector.Viewer;

/// <summary>One page's graphs. Each goes with the page's connection to its target, which ends when either does.</summary>
internal sealed class RetentionActor(PageWatcher targets) : RetentionSpec
{
    private readonly ConditionalWeakTable<AttachedTarget, KeptGraph> _graphs = [];

    public override Outcome<GraphSummary> Take(ActorCall call, string target, bool collect = false, string? subject = null, bool mayDump = false, string? path = null)
    {
        var request = new GraphRequest { Collect = collect, Subject = subject, Path = path, MayDump = _ => mayDump, Progress = step => Progress(target, step) };
        return targets.Serve(call, target, (attached, cancellation) => GraphOf(attached).TakeAsync(attached, request, cancellation));
    }

    public override Outcome<WhyReport> Why(ActorCall call, string target, string? type = null, int? node = null) => type is not null && node is not null
        ? new Failure(ErrorCode.BadRequest, "Give a type or a node, not both.")
        : Use(call, target, (kept, cancellation) => type is null ? kept.Graph.WhyAsync(node, cancellation) : kept.Graph.WhyAsync(type, step => Progress(target, step), cancellation));

    public override Outcome<Retainers> Retained(ActorCall call, string target, int? node = null) =>
        Use(call, target, (kept, cancellation) => kept.Graph.RetainedAsync(node, Limits.Retainers, cancellation));

    public override Outcome<Member> Open(ActorCall call, string target, int node, string pool) => Use(call, target, (kept, cancellation) => kept.OpenAsync(node, pool, cancellation));

    public override Outcome<Done> Forget(ActorCall call, string target) => targets.Serve(call, target, (attached, cancellation) => GraphOf(attached).ForgetAsync(cancellation));

    private Outcome<T> Use<T>(ActorCall call, string target, Func<TargetRetention, CancellationToken, Task<T>> work) =>
        targets.Serve(call, target, (attached, cancellation) => GraphOf(attached).UseAsync(kept => work(kept, cancellation), cancellation));

    private KeptGraph GraphOf(AttachedTarget target) => _graphs.GetValue(target, static target =>
    {
        var graph = new KeptGraph();
        _ = target.Connection.Closed.ContinueWith(_ => graph.ForgetAsync(CancellationToken.None), TaskScheduler.Default);
        return graph;
    });
}
