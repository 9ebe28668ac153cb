using System.Runtime.CompilerServices;

namespace Inspector.Viewer;

/// <summary>One page's consoles. Each uses the page's own connection to its target, so results land in the page's pools.</summary>
internal sealed class ConsoleActor(PageWatcher targets) : ConsoleSpec
{
    private readonly ConditionalWeakTable<AttachedTarget, Lazy<Task<ScriptSession>>> _sessions = [];

    public override Outcome<Evaluated> Evaluate(ActorCall call, string target, Submission submission, string pool) =>
        Serve(call, target, (session, cancellation) => session.EvaluateAsync(submission, pool, cancellation));

    public override Outcome<Completions> Complete(ActorCall call, string target, string code, int position) =>
        Serve(call, target, (session, cancellation) => session.CompleteAsync(code, position, cancellation));

    public override Outcome<string> Bind(ActorCall call, string target, string? name = null, string? actor = null, string? path = null) =>
        Serve(call, target, (session, _) => session.BindAsync(name, actor, path));

    private Outcome<T> Serve<T>(ActorCall call, string actor, Func<ScriptSession, CancellationToken, Task<T>> work) => targets.Serve(call, actor, (target, cancellation) =>
        work(_sessions.GetValue(target, static target => new(() => ScriptSession.OpenAsync(target))).Value.GetAwaiter().GetResult(), cancellation));
}
