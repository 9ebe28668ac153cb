using System.Globalization;
using System.Runtime.InteropServices;

namespace Inspector.Analysis.Dumps;

/// <summary>
/// The far end of a <see cref="DumpProcess"/>. On channel 0 of its standard streams it sends a <see cref="DumpOpening"/> and then
/// signs of life, and is sent the number of each channel on which to serve the dump.
/// </summary>
public static class DumpServer
{
    /// <summary>The first argument, by which the tool knows that it was started for this.</summary>
    public const string Command = "serve-dump";

    /// <summary>Returns when the input ends, whatever the other threads are doing.</summary>
    public static int Run(string[] arguments)
    {
        if (arguments is not [_, var path, var dac, var server, var ticks]) return 2;

        // Ctrl+C reaches every program of the terminal, and what it means is for the tool to say.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, static signal => signal.Cancel = true);
        var channels = new Channels(new StandardStreams(Console.OpenStandardInput(), Console.OpenStandardOutput()));
        var control = channels.Open(0)!;
        var options = new DumpOptions { Dac = dac is "" ? null : dac, SymbolServer = server is "" ? null : new Uri(server) };
        Start(() =>
        {
            if (Open(control, path, options, ticks is "" ? null : TimeSpan.FromTicks(long.Parse(ticks, CultureInfo.InvariantCulture))) is not { } dump) return;
            Start(() => ShowLife(control, dump));
            while (control.Receive(sizeof(int)) is { } number) Serve(channels.Open(BitConverter.ToInt32(number.Span)), dump);
        });
        channels.Run();
        return 0;
    }

    internal static string[] Arguments(string path, DumpOptions options, TimeSpan? paused) =>
        [Command, path, options.Dac ?? "", options.SymbolServer?.AbsoluteUri ?? "", paused?.Ticks.ToString(CultureInfo.InvariantCulture) ?? ""];

    private static void Start(ThreadStart work) => new Thread(work) { IsBackground = true, Name = "Inspector dump" }.Start();

    private static Dump? Open(ITransport control, string path, DumpOptions options, TimeSpan? paused)
    {
        try
        {
            var dump = DumpLoader.LoadAsync(path, options, paused).GetAwaiter().GetResult();
            control.TrySend(new DumpOpening(null, $"{dump.Modules.AppName} ({dump.Pid}) on {dump.Modules.RuntimeName}", dump.HeapProblem?.Message, dump.IsAmidCollection).Encode());
            return dump;
        }
        catch (InspectorException error)
        {
            control.TrySend(new DumpOpening(error.Code, error.Message).Encode());
            return null;
        }
    }

    // Damaged memory can send the DAC or ClrMD round a loop, inside one turn.
    private static void ShowLife(ITransport control, Dump dump)
    {
        for (long? seen = null; ; Thread.Sleep(DumpProcess.Tick / 4))
        {
            var turn = dump.RunningTurn;
            if (turn is null || turn != seen) control.TrySend(new byte[1]);
            seen = turn;
        }
    }

    private static void Serve(ITransport? channel, Dump dump)
    {
        if (channel is null) return;
        var root = new DumpRootActor(dump);
        Start(() => new ActorServer(channel, root, root.Report).Run(Greeting.Offering(DumpTargetActor.Capabilities)));
    }
}
