namespace Inspector.Agent.Hosting;

/// <summary>What the hook calls, by name. Hooks of other versions call it too, so its signature stays.</summary>
public static class AgentEntry
{
    private static readonly object Gate = new();
    private static AgentServer? _server;
    private static bool _started;
    private static volatile bool _exiting;

    /// <summary>Has the agent listen, unless it does already.</summary>
    public static void Start(bool holdMain)
    {
        AgentServer server;
        bool first;
        lock (Gate)
        {
            first = !_started;
            _started = true;
            if (first) AppDomain.CurrentDomain.ProcessExit += OnExit;
            if (_server is { IsStopped: false })
            {
                _server.KeepListening();
                return;
            }

            Volatile.Write(ref _server, server = new AgentServer());
        }

        // OnExit takes no lock, so that exiting never waits for a start. One of the two sees what the other has done.
        Interlocked.MemoryBarrier();
        if (_exiting) server.CloseEndpoint();

        if (first && Environment.GetEnvironmentVariable(AgentContract.LauncherVariable) is { Length: > 0 } launcher)
            AgentThread.Start("Inspector announce", () => Announce(launcher, server));
        if (holdMain && !server.WaitForResume())
            AgentLog.Write($"Main was held for {Limits.WaitForClientSeconds} s, and no client came.");
    }

    /// <summary>Called once in a process that starts with the hook: before Start if that holds Main, and otherwise after it.</summary>
    public static void KeepBacklog()
    {
        OwnWork.IsRunning = true;
        if (Environment.GetEnvironmentVariable(AgentContract.BacklogVariable) != "0") AgentLog.Contain("Starting the backlog", Resources.Backlog.Start);
    }

    /// <summary>Called once, before Main and before Start, in a process that starts with the hook and is to export its spans.</summary>
    public static void Export(string setting)
    {
        OwnWork.IsRunning = true;
        AgentLog.Contain("Starting the export", () => Traces.HookExport.Start(setting));
    }

    private static void OnExit(object? sender, EventArgs arguments)
    {
        _exiting = true;
        Interlocked.MemoryBarrier();
        if (Volatile.Read(ref _server) is { } server) AgentLog.Contain("Closing the endpoint", server.CloseEndpoint);
    }

    // Calling is the whole message: the system tells the launcher who called, and the launcher hangs up.
    private static void Announce(string launcher, AgentServer server)
    {
        try
        {
            using var transport = PipeClient.Connect(launcher, pid: null);
            transport.Receive(maxBytes: 0);
        }
        catch (IOException error)
        {
            // A child that outlives the launcher inherits its wish to wait, and nobody would come.
            AgentLog.Write("The launcher has gone: " + error.Message);
            server.Resume();
        }
    }
}
