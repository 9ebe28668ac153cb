using System.Globalization;
using Inspector.Agent.Exceptions;
using Inspector.Agent.Hosting;
using Inspector.Agent.Targets;
using Inspector.Agent.Types;

namespace Inspector.Agent.Resources;

/// <summary>
/// Gets the last records, and the reason, to the clients of a process that is ending. This is the one time that the app
/// waits for a client, and all its waits share one deadline. It listens only while there is a connection.
/// </summary>
internal static class Farewell
{
    private static readonly List<TargetActor> Targets = [];
    private static long _deadline;

    public static void Join(TargetActor target)
    {
        lock (Targets)
        {
            Targets.Add(target);
            if (Targets.Count > 1) return;
            AppDomain.CurrentDomain.UnhandledException += OnUnhandled;
            AppDomain.CurrentDomain.ProcessExit += OnExit;
        }
    }

    public static void Leave(TargetActor target)
    {
        lock (Targets)
        {
            if (!Targets.Remove(target) || Targets.Count > 0) return;
            AppDomain.CurrentDomain.UnhandledException -= OnUnhandled;
            AppDomain.CurrentDomain.ProcessExit -= OnExit;
        }
    }

    /// <summary>Does nothing while the process lives. After that, the app's own last words are sent as they come.</summary>
    public static void AwaitDelivery()
    {
        if (Volatile.Read(ref _deadline) is not (> 0 and var deadline)) return;
        foreach (var feed in Recorder.Sinks.OfType<Feed>()) feed.Drain(deadline);
    }

    private static void OnUnhandled(object sender, UnhandledExceptionEventArgs arguments)
    {
        if (arguments.ExceptionObject is Exception exception) Say(exception);
    }

    private static void OnExit(object? sender, EventArgs arguments) => Say(null);

    private static void Say(Exception? unhandled)
    {
        var wasOurs = OwnWork.IsRunning;
        OwnWork.IsRunning = true;
        AgentLog.Contain("Saying goodbye", () =>
        {
            var deadline = Environment.TickCount64 + (Limits.FarewellSeconds * 1000);
            if (Interlocked.CompareExchange(ref _deadline, deadline, 0) != 0) return;
            Taps.Flush();
            if (unhandled is not null) ExceptionTap.RecordUnhandled(unhandled);

            var how = unhandled is null ? "with exit code " + Environment.ExitCode.ToString(CultureInfo.InvariantCulture) : "with an unhandled " + TypeNames.Short(unhandled.GetType());
            TargetActor[] targets;
            lock (Targets) targets = [.. Targets];

            // A thread each, so that a client that has stopped reading holds up no other.
            var senders = Array.ConvertAll(targets, target => AgentThread.Start("Inspector goodbye", () => target.SayGoodbye(how)));
            AwaitDelivery();
            foreach (var sender in senders) sender.Join((int)Math.Max(deadline - Environment.TickCount64, 0));
        });
        OwnWork.IsRunning = wasOurs;
    }
}
