using System.Text;

namespace Inspector.Client;

/// <summary>The far end of a <see cref="RemoteMachine"/>. It passes agents' frames on unread, so it need not know what they say.</summary>
internal sealed class RelayServer(Channels channels) : RelaySpec
{
    /// <summary>Returns when the input ends. Its connections go with the process.</summary>
    public static void Run(Stream input, Stream output, Action<string, Exception> report)
    {
        output.Write(Encoding.ASCII.GetBytes(Banner));
        output.Flush();

        var (channels, root) = (new Channels(new StandardStreams(input, output)), new Root());
        var server = new ActorServer(channels.Open(0)!, root, report);
        server.Actors.Add(root, new RelayServer(channels), WellKnownId);
        Start(() => server.Run(Greeting.Offering(Capability.Relay)));
        channels.Run();
    }

    public override Outcome<IReadOnlyList<ProcessInfo>> List(ActorCall call) => DotNetProcesses.List().ToList();

    public override Outcome<int> Resolve(ActorCall call, string target) => Try(() => DotNetProcesses.Resolve(target));

    public override Outcome<bool> IsRunning(ActorCall call, int pid) => LocalProcess.Find(pid) is not null;

    public override Outcome<bool> Open(ActorCall call, int pid, int channel, bool load = false) => Try(() =>
    {
        // A connection of the relay's own does what has to be done on this machine: it loads the agent and the profiler library.
        var options = new AttachOptions { Resume = false, ReadOnly = true };
        using var first = load ? AttachedTarget.AttachAsync(pid, options).GetAwaiter().GetResult() : AttachedTarget.ConnectAsync(pid, options).GetAwaiter().GetResult();
        if (first is null || LocalProcess.Find(pid) is not { } process || new AgentLoader(process, default).TryConnect() is not { } agent) return false;
        if (channels.Open(channel) is not { } client)
        {
            agent.Dispose();
            throw new InspectorException(ErrorCode.Limit, $"Channel {channel} is taken, or the relay already carries {Limits.RelayedConnections} connections.");
        }

        Start(() => Pass(agent, client));
        Start(() => Pass(client, agent, stopsAtFailure: false));
        return true;
    });

    private static void Start(Action work) => new Thread(() => work()) { IsBackground = true }.Start();

    private static Outcome<T> Try<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InspectorException error)
        {
            return error.Failure;
        }
    }

    // A write to a process that has exited fails while its last records are still unread, so only the end of those closes the channel.
    private static void Pass(ITransport from, ITransport to, bool stopsAtFailure = true)
    {
        try
        {
            while (from.Receive(Limits.FrameBytes) is { } frame)
            {
                if (!to.TrySend(frame) && stopsAtFailure) break;
            }
        }
        catch (InvalidDataException)
        {
            // A frame that was cut off ends the connection like any other end.
        }

        to.Dispose();
        from.Dispose();
    }

    private sealed class Root : RootSpec
    {
        private static readonly Failure NoAgent = new(ErrorCode.BadRequest, "The relay is no agent. Open a channel to one.");

        public override Outcome<string> GetWatcher(ActorCall call, string? prefix = null, bool readOnly = false) => NoAgent;

        public override Outcome<Done> Detach(ActorCall call) => NoAgent;
    }
}
