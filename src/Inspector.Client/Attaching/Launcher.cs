using System.Diagnostics;

namespace Inspector.Client;

/// <summary>Starts programs with the hook, and hears from each agent that comes up in them or in their children.</summary>
internal sealed class Launcher : IDisposable
{
    public const string HooksVariable = "DOTNET_STARTUP_HOOKS";

    private readonly PipeListener _listener = PipeListener.Open("inspector-launch-");

    /// <param name="started">Given the pid of each process whose agent listens, on a thread of the launcher's.</param>
    public Launcher(Action<int> started) => new Thread(() =>
    {
        while (_listener.Accept() is { } caller)
        {
            caller.Transport.Dispose();
            started(caller.Pid);
        }
    })
    { IsBackground = true, Name = "Inspector launcher" }.UnsafeStart();

    /// <summary>Our hook, after the ones that are already there. A hook of another version of Inspector makes way.</summary>
    public static string Hooks(string? existing) => string.Join(Path.PathSeparator,
        (existing ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries).Where(hook => Path.GetFileName(hook) != AgentContract.HookFile).Append(AgentFiles.HookPath()));

    /// <param name="program">What to start. Its environment gains the hook.</param>
    /// <param name="holdMain">Whether Main waits until a client has resumed it.</param>
    /// <param name="readOnly">Whether the agent refuses, to every client, whatever could change the app.</param>
    public void Prepare(ProcessStartInfo program, bool holdMain, bool readOnly = false)
    {
        if (readOnly) program.Environment[AgentContract.ReadOnlyVariable] = "1";
        program.Environment[HooksVariable] = Hooks(program.Environment.TryGetValue(HooksVariable, out var existing) ? existing : null);
        program.Environment[AgentContract.LauncherVariable] = _listener.Endpoint;
        if (holdMain) program.Environment[AgentContract.WaitVariable] = "1";
    }

    public void Dispose() => _listener.Dispose();
}
