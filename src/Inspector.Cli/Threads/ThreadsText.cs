using Inspector.Cli.Output;

namespace Inspector.Cli.Threads;

/// <summary>Prints the deadlocks, and then each group: its threads, what they wait for, and their stack.</summary>
internal sealed class ThreadsText(Terminal terminal, ThreadReport report, Func<CallChain, MappedStack> map, bool allFrames)
{
    private const int NamedThreads = 8, ListedWaits = 5;

    private readonly GripText _preview = Preview.Onto(terminal);
    private readonly Dictionary<int, (ThreadInfo Thread, ThreadGroup Group)> _threads =
        report.Groups.SelectMany(group => group.Threads, (group, thread) => (thread, group)).ToDictionary(entry => entry.thread.Id);

    public void Write(TargetInfo target)
    {
        var states = report.Groups.GroupBy(group => group.State).OrderBy(state => state.Key).Select(state => $"{state.Sum(group => group.Threads.Count)} {Word(state.Key)}");
        terminal.Write($"{Words.Counted(_threads.Count, "thread")} in {target.Name} ({target.Pid})", Style.Heading).Write($": {string.Join(", ", states)}. ")
            .Write(target.Dump is null ? $"The app was paused for {Quantity.Duration(report.Pause)}." : $"From a dump of {target.Runtime}.", Style.Faint).EndLine();
        if (report.Note is { } note) terminal.Write(note, Style.Warning).EndLine();
        if (report.Omitted > 0) terminal.Write($"{Words.Counted(report.Omitted, "thread")} past the limit of {Limits.Threads} were not read.", Style.Warning).EndLine();
        foreach (var deadlock in report.Deadlocks) Deadlock(deadlock);
        foreach (var group in report.Groups) Group(group);
    }

    private static string Word(ThreadActivity state) => state == ThreadActivity.Native ? "in native code" : Words.Name(state);

    private static string Label(ThreadInfo thread) => thread.Id + (thread.Name is { } name ? $" \"{name}\"" : "") + (thread.Main ? " (main)" : "");

    // Threads of one name, as the pool's are, are told by their ids.
    private static string Labels(IReadOnlyList<ThreadInfo> threads)
    {
        var more = threads.Count > NamedThreads ? $" and {threads.Count - NamedThreads} more" : "";
        return threads is [{ Name: { } name }, _, ..] && threads.All(thread => thread.Name == name)
            ? $"{string.Join(", ", threads.Take(NamedThreads).Select(thread => thread.Id))}{more}, all \"{name}\""
            : string.Join(", ", threads.Take(NamedThreads).Select(Label)) + more;
    }

    private static (string Known, string Unknown) Phrase(WaitKind kind) => kind switch
    {
        WaitKind.Monitor => ("for the lock on", "for a lock"),
        WaitKind.Lock => ("for", "for a lock"),
        WaitKind.ReadLock => ("to read under", "for a read lock"),
        WaitKind.UpgradeableLock => ("for an upgradeable lock on", "for an upgradeable lock"),
        WaitKind.WriteLock => ("to write under", "for a write lock"),
        WaitKind.Mutex => ("for the mutex", "for a mutex"),
        WaitKind.Pulse => ("for a pulse on", "for a pulse"),
        WaitKind.Semaphore => ("on", "on a semaphore"),
        WaitKind.Event => ("on", "on an event"),
        WaitKind.Task => ("for", "for one or more tasks"),
        WaitKind.Join => ("for the end of", "for the end of a thread"),
        WaitKind.Handle => ("on", "on a wait handle"),
        _ => ("on", "on something that cannot be told"),
    };

    private void Deadlock(Deadlock deadlock)
    {
        var members = deadlock.Threads.Select(id => _threads[id]).ToList();
        terminal.EndLine();
        terminal.Write($"Deadlock of {Words.Counted(members.Count, "thread")}", Style.Error).Write(members.Any(member => member.Thread.Wait?.Timeout is not null) ? ", until a wait times out" : "").EndLine();
        foreach (var (thread, group) in members)
        {
            terminal.Write("  Thread ").Write(Label(thread), Style.Name).Write(" waits ");
            Wait(thread.Wait!);
            if (map(group.Stack).Place is { } place) terminal.Write("  " + StackText.Where(place), Style.Faint);
            terminal.EndLine();
        }
    }

    private void Group(ThreadGroup group)
    {
        terminal.EndLine();
        terminal.Write(group.Threads.Count == 1 ? "Thread " : $"{Words.Counted(group.Threads.Count, "thread")}: ", Style.Heading).Write(Labels(group.Threads), Style.Name).Write("  ")
            .Write(group.Deadlocked ? "deadlocked" : Word(group.State), group.Deadlocked ? Style.Error : group.State switch { ThreadActivity.Blocked => Style.Warning, ThreadActivity.Idle => Style.Faint, _ => Style.Text }).EndLine();

        if (group.Threads is [{ Exception: { } thrown }])
        {
            terminal.Write("  has thrown ");
            _preview.Draw(thrown);
            terminal.EndLine();
        }

        var waits = group.Threads.Where(thread => thread.Wait is not null).GroupBy(thread => (thread.Wait!.Kind, thread.Wait.ObjectNumber, string.Join(' ', thread.Wait.Owners))).OrderByDescending(alike => alike.Count()).ToList();
        foreach (var alike in waits.Take(ListedWaits))
        {
            terminal.Write("  " + (waits.Count > 1 ? Labels([.. alike]) + " " : "") + (alike.Count() == 1 ? "waits " : waits.Count > 1 ? "wait " : "all wait "));
            Wait(alike.First().Wait! with { Timeout = alike.DistinctBy(thread => thread.Wait!.Timeout).Count() == 1 ? alike.First().Wait!.Timeout : null });
            terminal.EndLine();
        }

        if (waits.Count > ListedWaits) terminal.Write($"  … {waits.Count - ListedWaits} more{terminal.Hint("json", option => $", which {option} lists")}", Style.Faint).EndLine();

        // An idle thread's frames are all the framework's, and tell nothing.
        if (group.State != ThreadActivity.Idle || allFrames) new StackText(terminal, allFrames).Write(map(group.Stack));
    }

    private void Wait(ThreadWait wait)
    {
        var (known, unknown) = Phrase(wait.Kind);
        var owners = wait.Owners.Select(id => _threads.TryGetValue(id, out var owner) ? owner.Thread : new ThreadInfo { Id = id, SystemId = 0 }).ToList();
        var named = (owners.Count == 1 ? "thread " : "threads ") + Labels(owners);
        if (wait.Kind == WaitKind.Join && owners is not [])
        {
            terminal.Write(known + " ").Write(named, Style.Name);
            return;
        }

        terminal.Write(wait.Object is null ? unknown : known + " ");
        if (wait.Object is { } grip)
        {
            terminal.Write($"#{wait.ObjectNumber} ", Style.Number);

            // A lock's own fields say nothing that this line does not.
            if (wait.Kind is >= WaitKind.Lock and <= WaitKind.Mutex) terminal.Write(grip.Type ?? "", Style.Type);
            else _preview.Draw(grip, nested: false);
        }

        if (owners is not []) terminal.Write(wait.Kind == WaitKind.Task ? ", run by " : ", held by ").Write(named, Style.Name);
        if (wait.Abandoned) terminal.Write(", held by a thread that has ended", Style.Error);
        if (wait.Timeout is { } timeout) terminal.Write($", for at most {Quantity.Duration(timeout * 1000.0)}", Style.Faint);
    }
}
