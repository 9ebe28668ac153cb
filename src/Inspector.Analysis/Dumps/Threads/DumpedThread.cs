using Microsoft.Diagnostics.Runtime;

namespace Inspector.Analysis.Dumps;

internal sealed record DumpedFrame(DumpedMethod Method, ClrStackFrame Clr);

/// <summary>One managed thread. Its object, and so its name, is null in a dump without the heap.</summary>
internal sealed class DumpedThread
{
    private readonly Dump _dump;

    private DumpedThread(Dump dump, ClrThread clr, Value thread)
    {
        (_dump, Clr, Object) = (dump, clr, thread);
        Name = thread["_name"].Text(Limits.ThreadNameChars + 1) is { } name ? name.Length > Limits.ThreadNameChars ? name[..Limits.ThreadNameChars] + "…" : name : clr.IsFinalizer ? ".NET Finalizer" : null;
        Walked = [.. clr.EnumerateStackTrace(includeContext: false, Limits.DumpFrames)];
        Frames = [.. Walked.Where(frame => frame.Method is not null).Select(frame => new DumpedFrame(DumpedMethod.Of(dump, frame.Method!), frame))];
    }

    public ClrThread Clr { get; }

    public Value Object { get; }

    public int Id => Clr.ManagedThreadId;

    public string? Name { get; }

    public string Label => Name ?? $"thread {Id}";

    /// <summary>With the runtime's own frames.</summary>
    public List<ClrStackFrame> Walked { get; }

    /// <summary>Innermost first.</summary>
    public List<DumpedFrame> Frames { get; }

    /// <summary>The name alone will not do, since an app may use any. A thread that is just starting or ending has only the framework's frames.</summary>
    public bool IsOwn => Name?.StartsWith("Inspector ", StringComparison.Ordinal) != false && (Name is null
        ? _dump.HeapProblem is not null && Frames.FindLast(frame => frame.Method.CoreName is null)?.Method.Module?.IsOwn == true
        : Frames.Exists(frame => frame.Method.Module?.IsOwn == true) || Frames.TrueForAll(frame => frame.Method.CoreName is not null));

    /// <summary>What its frames refer to, innermost first. A frame of the runtime's own goes by the method that it serves.</summary>
    public List<(ulong Address, DumpedMethod? Method)> Roots => field ??=
    [
        .. Clr.EnumerateStackRoots().Select(root => (root.Object.Address, root.StackFrame?.Method is { } method
            ? DumpedMethod.Of(_dump, method)
            : Frames.Find(frame => frame.Clr.StackPointer >= root.StackFrame?.StackPointer)?.Method)),
    ];

    /// <summary>The runtime keeps a handle on each thread's object, which points back to the thread. Under the server GC the DAC may miss some handles.</summary>
    public static List<DumpedThread> All(Dump dump)
    {
        Dictionary<ulong, Value> objects = [];
        foreach (var handle in dump.HeapProblem is null ? dump.Runtime.EnumerateHandles() : [])
        {
            if (handle.Object.Type?.Name == "System.Threading.Thread" && Value.At(dump, handle.Object.Address) is var thread) objects[(ulong)thread["_DONT_USE_InternalThread"].Integer] = thread;
        }

        return [.. dump.Runtime.Threads.Where(thread => thread.IsAlive && thread.ManagedThreadId > 0).DistinctBy(thread => thread.ManagedThreadId).OrderBy(thread => thread.ManagedThreadId)
            .Select(thread => new DumpedThread(dump, thread, objects.TryGetValue(thread.Address, out var known) ? known : CurrentOf(dump, thread)))];
    }

    private static Value CurrentOf(Dump dump, ClrThread thread) =>
        dump.HeapProblem is null && dump.Statics.Read("System.Threading", "Thread", "t_currentThread", thread) is { Type: not null } current ? current : default;
}
