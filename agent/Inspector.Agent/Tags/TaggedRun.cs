using Inspector.Agent.Traces;

namespace Inspector.Agent.Tags;

/// <summary>One call of TaggedTask.Run. Execution contexts keep it, so once it has returned it holds neither its span nor the run around it.</summary>
internal sealed class TaggedRun
{
    private TaggedRun? _outer;
    private OwnSpan? _span;

    private TaggedRun(Link link) => (Link, _outer) = (link, Flow.Run);

    public Link Link { get; }

    /// <summary>Null where it has no span.</summary>
    public SpanPlace? Place { get; private set; }

    /// <summary>Makes it the calling flow's. The span comes last, so that its stack has the link.</summary>
    public static TaggedRun Enter(string name, Origin? origin)
    {
        var parent = origin?.Parent ?? RunSpans.Here;
        var run = Flow.Run = new TaggedRun(origin?.Link ?? new Link(new Hop(name) { Excuse = "created before Inspector listened" }, null));
        (run._span, run.Place) = RunSpans.Begin(name, parent, origin);
        return run;
    }

    /// <summary>The call returns or throws. What it has started keeps the run in its own execution context.</summary>
    /// <param name="task">What it returns, if that is a task. The run lasts until that completes.</param>
    /// <param name="thrown">What it throws.</param>
    public void Leave(Task? task, Exception? thrown)
    {
        var span = _span;
        try
        {
            if (task is null) span?.End(thrown);
            else RunCompletion.Follow(task, Link, span);
        }
        finally
        {
            span?.Leave();
            (Flow.Run, _outer, _span) = (_outer, null, null);
        }
    }
}
