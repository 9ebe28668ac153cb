using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Inspector.Agent.Tags;

/// <summary>A stack that continues to where its task was scheduled. Whatever carries a stack carries the link with it.</summary>
internal sealed class LinkedStack : StackTrace
{
    private static readonly ConditionalWeakTable<Exception, Link> ThrownIn = [];

    /// <summary>The calling thread's.</summary>
    public LinkedStack(Link link) : base(fNeedFileInfo: false) => Link = link;

    private LinkedStack(Exception exception, Link link) : base(exception, fNeedFileInfo: false) => Link = link;

    public Link Link { get; }

    /// <summary>An exception's own trace, which continues from the task in which it was first thrown.</summary>
    public static StackTrace Of(Exception exception) => ThrownIn.TryGetValue(exception, out var link) ? new LinkedStack(exception, link) : new StackTrace(exception, fNeedFileInfo: false);

    /// <summary>A new throw starts the exception's trace anew, and so its link. An await or a bare "throw;" adds to the trace.</summary>
    public static void NoteThrow(Exception exception, Link? link)
    {
        if (ThrownIn.TryGetValue(exception, out _) && new StackTrace(exception, fNeedFileInfo: false).FrameCount <= 1) ThrownIn.Remove(exception);
        if (link is not null) ThrownIn.TryAdd(exception, link);
    }

    public static void ForgetThrows() => ThrownIn.Clear();
}
