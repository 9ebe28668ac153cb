using Microsoft.Diagnostics.Runtime;

namespace Inspector.Analysis.Dumps;

/// <summary>What a thread waits on. The object is null where it cannot be found.</summary>
internal sealed record Blockage(WaitKind Kind, Value Object = default)
{
    /// <summary>The managed ids of the threads that it waits for.</summary>
    public IReadOnlyList<int> Owners { get; init; } = [];

    public bool IsAbandoned { get; init; }

    public int? Timeout { get; init; }

    public bool IsForLock => Kind is >= WaitKind.Monitor and <= WaitKind.Mutex;
}

/// <summary>Tells the kind of a wait from the framework's frames at the top of a stack, and its object from what those frames refer to.</summary>
internal sealed class Waits(Dump dump, List<DumpedThread> threads)
{
    private const string Threading = "System.Threading.";

    // What other waits are built from.
    private static readonly string[] Primitives =
    [
        "Interop", "Monitor", "ObjectHeader", "Lock", "Condition", "WaitHandle", "WaitSubsystem", "LowLevelMonitor", "LowLevelLock", "LowLevelLifoSemaphore", "LowLevelThreadBlocker",
    ];

    private readonly LockOwners _owners = new(dump, threads);

    /// <summary>The innermost frames that are no part of a primitive wait.</summary>
    public static List<DumpedMethod> Callers(DumpedThread thread) => [.. thread.Frames.Select(frame => frame.Method).SkipWhile(IsPrimitive)];

    /// <summary>Null if it waits on nothing.</summary>
    public Blockage? Of(DumpedThread thread)
    {
        var top = thread.Frames.Select(frame => frame.Method).TakeWhile(IsPrimitive).ToList();
        var callers = Callers(thread);
        bool IsIn(string type, string word) => top.Exists(method => method.CoreName == type && method.Name.Contains(word, StringComparison.Ordinal));

        // Optimised code calls the runtime's helper for a monitor directly, which leaves only a frame of the runtime's own.
        var wait = IsIn("Monitor", "Wait") || IsIn("Condition", "Wait") ? OnPulse(thread, callers)
            : IsIn("Lock", "Enter") ? _owners.OfLock(thread, First(thread, "Lock"))
            : IsIn("Monitor", "Enter") || IsIn("ObjectHeader", "") ? _owners.OfMonitor(thread, Held(thread)) ?? new Blockage(WaitKind.Monitor)
            : callers is [{ CoreName: "Thread" } join, ..] && join.Name.Contains("Join", StringComparison.Ordinal) ? _owners.OfJoin(thread, Held(thread))
            : IsIn("WaitHandle", "Wait") ? OnHandle(thread, callers)
            : top is [] && thread.Walked is [{ Kind: ClrStackFrameKind.Runtime, Method: null }, ..] ? _owners.OfMonitor(thread, Held(thread).Take(1))
            : null;
        return wait is null ? null : wait with { Timeout = TimeoutOf(thread) };
    }

    private static bool IsPrimitive(DumpedMethod method) => Primitives.Contains(method.CoreName) || method.Name.StartsWith("ILStubClass.", StringComparison.Ordinal);

    // Only the frames down to the first of the app's can hold what the wait is for.
    private IEnumerable<Value> Held(DumpedThread thread)
    {
        var near = thread.Frames.Select(frame => frame.Method).TakeWhile(method => method.Type is null || method.CoreName is not null).Count();
        var methods = thread.Frames.Take(near + 1).Select(frame => frame.Method).ToHashSet();
        return dump.HeapProblem is null ? thread.Roots.Where(root => root.Method is null || methods.Contains(root.Method)).Select(root => Value.At(dump, root.Address)).Where(value => value.Type is not null) : [];
    }

    private Value First(DumpedThread thread, string type) => Held(thread).FirstOrDefault(value => value.Type!.Is(Threading + type));

    private Blockage OnPulse(DumpedThread thread, List<DumpedMethod> callers)
    {
        var (outer, signal) = (callers.Find(method => method.CoreName != "ManualResetEventSlim"), First(thread, "ManualResetEventSlim"));
        if (callers is [{ CoreName: "SemaphoreSlim" }, ..]) return new(WaitKind.Semaphore, First(thread, "SemaphoreSlim"));
        if ((outer?.CoreName == "Task" && outer.Name.Contains("Wait", StringComparison.Ordinal)) || signal.Type?.Definition?.Outer?.Name == "Task")
        {
            var isOne = !callers.TakeWhile(method => method.CoreName is not null).Any(method => method.Name.StartsWith("WaitA", StringComparison.Ordinal));
            return _owners.OfTask(isOne ? First(thread, "Tasks.Task") : default, signal);
        }

        return callers is [{ CoreName: "ManualResetEventSlim" }, ..] ? new(WaitKind.Event, signal) : new(WaitKind.Pulse, _owners.Pulsed(Held(thread)));
    }

    private Blockage OnHandle(DumpedThread thread, List<DumpedMethod> callers)
    {
        if (callers.TakeWhile(method => method.CoreName == "ReaderWriterLockSlim").LastOrDefault() is not { Name: var entry }) return _owners.OfHandle(thread, First(thread, "WaitHandle"));
        var kind = entry.Contains("Upgradeable", StringComparison.Ordinal) ? WaitKind.UpgradeableLock : entry.Contains("ReadLock", StringComparison.Ordinal) ? WaitKind.ReadLock : WaitKind.WriteLock;
        return _owners.OfReaderWriter(thread, kind, First(thread, "ReaderWriterLockSlim"));
    }

    // From .NET 9 on, the runtime leaves a note for debuggers: a pointer to the object, the kind of wait, and its timeout.
    private int? TimeoutOf(DumpedThread thread) =>
        dump.HeapProblem is null && (ulong)dump.Statics.Read("System.Threading", "ThreadBlockingInfo", "t_first", thread.Clr).Integer is not 0 and var note && dump.Read<int>(note + Dump.Word + sizeof(int)) is > 0 and var timeout ? timeout : null;
}
