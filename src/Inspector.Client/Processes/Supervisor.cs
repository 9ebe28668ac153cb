namespace Inspector.Client;

/// <summary>The "dotnet watch" above a process, which starts it again after each change.</summary>
/// <param name="Pid">The supervisor's.</param>
/// <param name="App">The name of the process that it restarts.</param>
internal sealed record Supervisor(int Pid, string App)
{
    private const int Generations = 4;

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(200);

    /// <summary>Null where there is none, or the system does not tell whose child a process is.</summary>
    public static Supervisor? Of(int pid) =>
        LocalProcess.Find(pid) is { } process && Ancestors(process).FirstOrDefault(ancestor => ancestor.Name == "dotnet-watch") is { } watcher ? new(watcher.Pid, process.Name) : null;

    /// <summary>The pid of the app's next run, once its runtime is up. Null if the supervisor ends first.</summary>
    public async Task<int?> WaitForRestartAsync(int ended, CancellationToken cancellation = default)
    {
        for (; LocalProcess.Find(Pid) is { Name: "dotnet-watch" }; await Task.Delay(Poll, cancellation).ConfigureAwait(false))
        {
            var next = LocalProcess.All().FirstOrDefault(process => process.Pid != ended && process.Name == App && Ancestors(process).Any(ancestor => ancestor.Pid == Pid) && process.IsDotNet);
            if (next is not null) return next.Pid;
        }

        return null;
    }

    private static IEnumerable<LocalProcess> Ancestors(LocalProcess process)
    {
        for (var i = 0; i < Generations && process.ParentPid is { } pid && LocalProcess.Find(pid) is { } parent; i++) yield return process = parent;
    }
}
