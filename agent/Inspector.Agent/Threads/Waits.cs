using System.Reflection;

namespace Inspector.Agent.Threads;

/// <summary>Tells what a thread waits on, from the runtime's note and the framework's frames at the top of its stack.</summary>
internal static class Waits
{
    // What other waits are built from, by the outermost type.
    private static readonly string[] Primitives =
    [
        "Interop", "Monitor", "ObjectHeader", "Lock", "Condition", "WaitHandle", "WaitSubsystem", "LowLevelMonitor", "LowLevelLock", "LowLevelLifoSemaphore", "LowLevelThreadBlocker",
    ];

    // Each calls the one before it on the same task. Hot code has the first ones inlined.
    private static readonly string[] TaskWaits = ["SpinThenBlockingWait", "InternalWaitCore", "InternalWait", "Wait"];

    /// <summary>The innermost frame that is no part of a primitive wait; -1 if there is none.</summary>
    public static int CallerIndex(WalkedFrame[] frames, int from = 0, string? also = null) =>
        Array.FindIndex(frames, from, frame => CoreName(frame.Method) is not { } name || (name != also && !Primitives.Contains(name)));

    /// <summary>The name of the outermost type around a method of the core library; null for any other method.</summary>
    public static string? CoreName(MethodBase method)
    {
        var type = method.DeclaringType;
        while (type?.DeclaringType is { } outer) type = outer;
        return type?.Assembly == typeof(object).Assembly ? type.Name : null;
    }

    /// <summary>Null if it waits on nothing. The owners are left to <see cref="Owners"/>.</summary>
    public static Blockage? Of(WalkedThread thread)
    {
        var (record, frames) = (thread.Record, thread.Frames);
        var blockage = record.BlockingKind switch
        {
            BlockingKind.MonitorLock => new Blockage(WaitKind.Monitor, thread.MonitorOf),
            BlockingKind.Lock => thread.MonitorOf is null ? new Blockage(WaitKind.Lock, thread.Blocker) : new Blockage(WaitKind.Monitor, thread.MonitorOf),
            BlockingKind.MonitorWait or BlockingKind.Condition => OnPulse(frames) ?? new Blockage(WaitKind.Pulse, thread.MonitorOf ?? thread.Blocker),
            _ => null,
        };
        return blockage is null ? Unnoted(frames) : blockage with { Timeout = record.Timeout >= 0 ? record.Timeout : null };
    }

    // The innermost method of each of these types has the loop around the wait, or the clean-up after it.
    private static Blockage? OnPulse(WalkedFrame[] frames)
    {
        var at = CallerIndex(frames);
        var name = at < 0 ? null : CoreName(frames[at].Method);
        if (name == nameof(SemaphoreSlim)) return new Blockage(WaitKind.Semaphore, WaitSites.ReceiverOf(frames[at]));

        var signal = name == nameof(ManualResetEventSlim) ? WaitSites.ReceiverOf(frames[at]) as ManualResetEventSlim : null;
        var outer = at < 0 ? at : CallerIndex(frames, at, also: nameof(ManualResetEventSlim));
        var method = outer >= 0 && frames[outer].Method.DeclaringType == typeof(Task) ? frames[outer].Method.Name : "";
        if (method.Contains("Wait", StringComparison.Ordinal) || signal?.GetType().DeclaringType == typeof(Task))
            return new Blockage(WaitKind.Task, TaskWaits.Contains(method) ? WaitSites.ReceiverOf(frames[outer]) : null) { Signal = signal };
        return name == nameof(ManualResetEventSlim) ? new Blockage(WaitKind.Event, signal) : null;
    }

    private static Blockage? Unnoted(WalkedFrame[] frames)
    {
        var at = CallerIndex(frames);
        var caller = at < 0 ? null : frames[at].Method;
        if (caller?.DeclaringType == typeof(Thread) && caller.Name.Contains(nameof(Thread.Join), StringComparison.Ordinal)) return new Blockage(WaitKind.Join, Joined(frames));
        if (!frames.Take(at < 0 ? frames.Length : at).Any(frame => frame.Method.DeclaringType == typeof(WaitHandle) && frame.Method.Name.Contains("Wait", StringComparison.Ordinal))) return null;
        if (caller?.DeclaringType != typeof(ReaderWriterLockSlim)) return new Blockage(WaitKind.Handle);

        var entry = frames.Skip(at).Select(frame => frame.Method).TakeWhile(method => method.DeclaringType == typeof(ReaderWriterLockSlim)).Last().Name;
        var kind = entry.Contains("Upgradeable", StringComparison.Ordinal) ? WaitKind.UpgradeableLock : entry.Contains("ReadLock", StringComparison.Ordinal) ? WaitKind.ReadLock : WaitKind.WriteLock;
        return new Blockage(kind, WaitSites.ReceiverOf(frames[at]));
    }

    // Before .NET 11, Join(int) hands the runtime the address of a local that holds "this".
    private static object? Joined(WalkedFrame[] frames) =>
        !WaitSubsystem.IsInUse && frames.TakeWhile(frame => frame.Method.DeclaringType == typeof(Thread)).FirstOrDefault(frame => !frame.Method.IsStatic) is { Method.Name: nameof(Thread.Join) } join
        && join.Method.GetParameters() is [var timeout] && timeout.ParameterType == typeof(int)
            ? WaitSites.ReceiverOf(join)
            : null;
}
