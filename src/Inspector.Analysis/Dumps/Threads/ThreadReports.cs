using Microsoft.Diagnostics.Runtime;

namespace Inspector.Analysis.Dumps;

/// <summary>Groups a dump's threads as the agent groups live ones, and puts them on the wire.</summary>
internal sealed class ThreadReports(Dump dump, Presenter presenter)
{
    private const string PoolName = ".NET TP Worker", LongRunningName = ".NET Long Running Task";

    private readonly Dictionary<Value, (Grip Grip, int Number)> _objects = [];
    private readonly Dictionary<(ulong, bool), CodeLocation> _locations = [];

    public ThreadReport Read()
    {
        var all = DumpedThread.All(dump);
        var reader = new Waits(dump, all);
        var waits = all.ToDictionary(thread => thread.Id, reader.Of);

        // One of ours can hold the app's lock, as a console's code may. It must then be seen, with those that it waits for in turn.
        var shown = all.Where(thread => !thread.IsOwn).Take(Limits.Threads).ToList();
        for (var i = 0; i < shown.Count; i++) shown.AddRange([.. (waits[shown[i].Id]?.Owners ?? []).Select(id => all.Find(thread => thread.Id == id)).OfType<DumpedThread>().Where(owner => !shown.Contains(owner))]);

        var deadlocks = Cycles.Among(shown.ToDictionary(thread => thread.Id, thread => waits[thread.Id]?.Owners ?? []));
        var deadlocked = deadlocks.SelectMany(cycle => cycle).ToList();
        foreach (var id in deadlocked) _ = Shown(waits[id]!.Object);

        var groups = shown.OrderBy(thread => thread.Id).Select(thread => Describe(thread, waits[thread.Id], deadlocked.Contains(thread.Id))).GroupBy(Likeness)
            .Select(alike => alike.MaxBy(one => one.Stack.Frames.Count)! with { Threads = [.. alike.SelectMany(one => one.Threads)] });
        return new ThreadReport
        {
            Groups = [.. groups.OrderByDescending(group => group.Deadlocked).ThenByDescending(group => group.Threads[0].Exception is not null).ThenBy(group => group.State).ThenByDescending(group => group.Threads.Count)],
            Deadlocks = [.. deadlocks.Select(cycle => new Deadlock { Threads = cycle })],
            Omitted = all.Except(shown).Count(thread => !thread.IsOwn),
            Pause = 0,
            Note = dump.HeapProblem is null ? null : "This dump has no heap, so it tells no thread's name, no lock's owner and no deadlock.",
        };
    }

    private static ThreadActivity StateOf(DumpedThread thread, Blockage? wait, bool isMain, bool isPool)
    {
        if (wait is { IsForLock: true }) return ThreadActivity.Blocked;
        if (isPool && thread.Frames.Exists(frame => frame.Method.CoreName == "LowLevelLifoSemaphore" && frame.Method.Name.StartsWith("Wait", StringComparison.Ordinal))) return ThreadActivity.Idle;

        var state = wait is not null ? ThreadActivity.Waiting
            : Waits.Callers(thread) is [{ CoreName: "Thread" } caller, ..] && caller.Name.Contains("Sleep", StringComparison.Ordinal) ? ThreadActivity.Sleeping
            : thread.Frames is not [] && thread.Clr.GCMode == GCMode.Cooperative ? ThreadActivity.Running
            : ThreadActivity.Native;

        // An app can start a thread on a method of the core library, so frames that are all in there prove nothing.
        var isFrameworks = thread.Frames.TrueForAll(frame => frame.Method.Module?.Owner is null or CodeOwner.Framework)
            && (thread.Frames is [] || (thread.Name != LongRunningName && thread.Name?.StartsWith(".NET ", StringComparison.Ordinal) == true) || thread.Frames.Exists(frame => frame.Method is { CoreName: null, Type: not null }));
        return !isMain && !isPool && state != ThreadActivity.Running && wait?.Kind is not (WaitKind.Task or WaitKind.Join) && isFrameworks ? ThreadActivity.Idle : state;
    }

    // The core library's frames of a wait differ with how far its code is optimised, so they count only where there are no others.
    private (ThreadActivity, WaitKind?, bool, int, string) Likeness(ThreadGroup one)
    {
        var (frames, thread) = (one.Stack.Frames, one.Threads[0]);
        var isBlocked = one.State is ThreadActivity.Blocked or ThreadActivity.Waiting or ThreadActivity.Sleeping;
        var telling = isBlocked && frames.Where(frame => frame.Module != dump.Modules.Core.Id).ToList() is [_, ..] others ? others : frames;
        return (one.State, thread.Wait?.Kind, one.Deadlocked, thread.Exception is null ? one.Stack.Omitted : -thread.Id, string.Join(' ', telling.Select(frame => $"{frame.Module}{frame.Token}+{frame.Offset}")));
    }

    private ThreadGroup Describe(DumpedThread thread, Blockage? wait, bool isDeadlocked)
    {
        var isMain = OperatingSystem.IsLinux() ? thread.Clr.OSThreadId == dump.Pid : thread.Id == 1;
        var isPool = thread.Name == PoolName || thread.Frames.Exists(frame => frame.Method is { Name: "WorkerThreadStart", CoreName: not null });
        var state = StateOf(thread, wait, isMain, isPool);

        // A call into native code has a frame of the runtime's, and then one of its stub.
        var frames = thread.Frames.Where((frame, index) => frame.Method.Module?.IsOwn != true && !frame.Method.Name.StartsWith("ILStubClass.", StringComparison.Ordinal)
            && !(frame.Clr.Kind == ClrStackFrameKind.Runtime && thread.Frames.ElementAtOrDefault(index + 1)?.Method == frame.Method)).ToList();
        var info = new ThreadInfo
        {
            Id = thread.Id,
            SystemId = (int)thread.Clr.OSThreadId,
            Name = thread.Name,
            Main = isMain,
            Pool = isPool,
            Background = thread.Clr.State.HasFlag(ClrThreadState.TS_Background),
            Wait = wait is not null && state != ThreadActivity.Idle ? Describe(wait) : null,
            Exception = thread.Clr.CurrentException is { } thrown ? presenter.Grip(Value.At(dump, thrown.Address)) : null,
        };
        var stack = new CallChain { Frames = [.. frames.Take(Limits.StackFrames).Select(frame => Locate(frame, isTop: frame.Clr == thread.Walked[0]))], Omitted = Math.Max(frames.Count - Limits.StackFrames, 0) };
        return new ThreadGroup { State = state, Deadlocked = isDeadlocked, Stack = stack, Threads = [info] };
    }

    private ThreadWait Describe(Blockage wait)
    {
        var (grip, number) = Shown(wait.Object);
        return new ThreadWait { Kind = wait.Kind, Object = grip, ObjectNumber = number, Owners = wait.Owners, Abandoned = wait.IsAbandoned, Timeout = wait.Timeout };
    }

    // Below the top, the pointer is that of the instruction after the call, which may start the next line.
    private CodeLocation Locate(DumpedFrame frame, bool isTop)
    {
        var pointer = frame.Clr.InstructionPointer;
        if (frame.Clr.Kind != ClrStackFrameKind.ManagedMethod) return frame.Method.At(null);
        return _locations.GetValueOrDefault((pointer, isTop)) ?? (_locations[(pointer, isTop)] = frame.Method.At(frame.Clr.Method!.GetILOffset(isTop ? pointer : pointer - 1) is >= 0 and var offset ? offset : null));
    }

    private (Grip? Grip, int Number) Shown(Value value) =>
        value.IsNull ? default : _objects.TryGetValue(value, out var known) ? known : _objects[value] = (presenter.Grip(value), _objects.Count + 1);
}
