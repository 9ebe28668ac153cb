using System.Net.Sockets;
using Inspector.Agent.Computing;
using Inspector.Agent.Runtime;
using Inspector.Agent.Targets;

namespace Inspector.Agent.Hosting;

/// <summary>The endpoint and its connections, from the agent's start until it is detached.</summary>
internal sealed class AgentServer
{
    private static readonly TimeSpan AcceptRetry = TimeSpan.FromSeconds(1);

    private readonly Dictionary<RootActor, ActorServer> _connections = [];
    private readonly TaskCompletionSource _resumed = new();
    private volatile PipeListener? _listener;
    private volatile bool _stopped;

    public AgentServer() => KeepListening();

    public bool IsStopped => _stopped;

    public bool WaitForResume() => _resumed.Task.Wait(TimeSpan.FromSeconds(Limits.WaitForClientSeconds));

    public void Resume() => _resumed.TrySetResult();

    /// <summary>Opens an endpoint, unless there is one. A cleaner of the temporary folder may have removed the last one's file.</summary>
    public void KeepListening()
    {
        if (_listener is { } known && (OperatingSystem.IsWindows() || File.Exists(known.Endpoint))) return;
        var listener = PipeListener.Open(PipeListener.AgentPrefix(Environment.ProcessId));
        Interlocked.Exchange(ref _listener, listener)?.Dispose();
        try
        {
            AgentThread.Start("Inspector listener", () => Listen(listener));
        }
        catch (OutOfMemoryException)
        {
            listener.Dispose();
            throw;
        }

        if (_stopped) listener.Dispose();
    }

    public void CloseEndpoint()
    {
        _stopped = true;
        Interlocked.MemoryBarrier();
        _listener?.Dispose();
        Resume();
    }

    public void CloseConnections()
    {
        // A thread each, so that a client that has stopped reading holds up no other.
        foreach (var (root, connection) in Connections())
        {
            AgentThread.Start("Inspector goodbye", () =>
            {
                root.Closing(EndReason.Detached);
                connection.Close();
            });
        }
    }

    public AgentStatus Status()
    {
        var connections = Connections();
        var (log, dropped) = AgentLog.Read();
        return new AgentStatus
        {
            Version = Greeting.Offering().Version,
            Endpoint = _listener!.Endpoint,
            Connections = connections.Length,
            Actors = connections.Sum(connection => connection.Value.Actors.Count),
            Shortcomings = [.. new[] { ObjectLayout.Shortcoming, TypeInitialization.Shortcoming, AgentGuard.Shortcoming, Traces.HookExport.Shortcoming }.OfType<string>()],
            Log = log,
            DroppedLogLines = dropped,
        };
    }

    private KeyValuePair<RootActor, ActorServer>[] Connections()
    {
        lock (_connections) return [.. _connections];
    }

    private void Listen(PipeListener listener)
    {
        while (true)
        {
            try
            {
                if (listener.Accept() is not { } caller) return;
                Admit(caller.Transport);
            }
            catch (Exception error) when ((_stopped || listener != _listener) && error is SocketException or ObjectDisposedException)
            {
                // Without its file, closing could not wake it in any other way.
                return;
            }
            catch (Exception error) when (!_stopped && error is SocketException or IOException or OutOfMemoryException)
            {
                // A process that has run out of handles or threads is worth a look as soon as one is free.
                AgentLog.Report("Accepting a client", error);
                Thread.Sleep(AcceptRetry);
            }
        }
    }

    private void Admit(ITransport transport)
    {
        var root = new RootActor(this);
        var connection = new ActorServer(transport, root, AgentLog.Report);
        bool admitted;
        lock (_connections) admitted = !_stopped && _connections.Count < Limits.Connections && _connections.TryAdd(root, connection);
        if (!admitted)
        {
            connection.Refuse(_stopped
                ? new Failure(ErrorCode.Unreachable, "The agent has just been detached. Try again.")
                : new Failure(ErrorCode.Limit, $"The agent already serves {Limits.Connections} clients. Close one of them."));
            return;
        }

        try
        {
            AgentThread.Start("Inspector client", () => Serve(root, connection));
        }
        catch (OutOfMemoryException)
        {
            Forget(root);
            connection.Refuse(new Failure(ErrorCode.Unreachable, "The process cannot start a thread for this client: it has run out of threads, handles or memory."));
            throw;
        }
    }

    private void Serve(RootActor root, ActorServer connection)
    {
        try
        {
            connection.Run(Greeting.Offering(TargetActor.Capabilities) with { WantsProfiler = TypeInitialization.WantsProfiler && ProfilerLibrary.HasRoom ? ProfilerLibrary.Path : null });
        }
        finally
        {
            Forget(root);
        }
    }

    private void Forget(RootActor root)
    {
        lock (_connections) _connections.Remove(root);
        root.Session.End(isLast: _stopped);
    }
}
