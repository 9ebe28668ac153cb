using System.Runtime.CompilerServices;
using Inspector.Agent.Hosting;

namespace Inspector.Agent.Resources;

/// <summary>The one door through which the app's threads record. It never throws, never re-enters, and never waits for a client while the process lives.</summary>
internal static class Recorder
{
    private static readonly object Gate = new();
    private static volatile Sink[] _sinks = [];

    public static Sink[] Sinks => _sinks;

    /// <summary>Whether some client watches something. If not, only the backlog records.</summary>
    public static bool HasClient => Array.Exists(_sinks, static sink => sink is Feed && !sink.Wishes.IsEmpty);

    public static bool HasClientFor(ResourceKind kind)
    {
        foreach (var sink in _sinks)
        {
            if (sink is Feed && sink.Wishes.Watches(kind)) return true;
        }

        return false;
    }

    public static void Add(Sink sink)
    {
        lock (Gate) _sinks = _sinks.Contains(sink) ? _sinks : [.. _sinks, sink];
    }

    public static void Remove(Sink sink)
    {
        lock (Gate) _sinks = Array.FindAll(_sinks, other => other != sink);
    }

    /// <summary>Records what the app has just done, unless it is our own doing.</summary>
    /// <param name="kind">Which sinks are asked.</param>
    /// <param name="capture">Runs at most once, and only if a sink has room.</param>
    /// <param name="isFor">Narrows the sinks further.</param>
    public static void Record(ResourceKind kind, Func<Captured> capture, Func<Sink, bool>? isFor = null)
    {
        if (OwnWork.IsRunning) return;
        OwnWork.IsRunning = true;
        try
        {
            Publish(kind, capture, isFor);
            Farewell.AwaitDelivery();
        }
        finally
        {
            OwnWork.IsRunning = false;
        }
    }

    /// <summary>The same, from work that is known to be ours.</summary>
    public static void Publish(ResourceKind kind, Func<Captured> capture, Func<Sink, bool>? isFor = null)
    {
        Captured? record = null;
        var isTried = false;
        foreach (var sink in _sinks)
        {
            if (!sink.Wishes.Watches(kind) || isFor?.Invoke(sink) == false) continue;
            if (!sink.HasRoom(kind))
            {
                sink.CountDrop(kind);
                continue;
            }

            try
            {
                if (!isTried && RuntimeHelpers.TryEnsureSufficientExecutionStack())
                {
                    isTried = true;
                    record = capture();
                }

                if (record is null) sink.CountDrop(kind);
                else sink.Add(record);
            }
            catch (Exception error)
            {
                sink.CountDrop(kind);
                AgentLog.Report("Recording", error);
            }
        }
    }

    /// <summary>Runs a tap's bookkeeping on one of the app's threads, unless the cause is our own doing.</summary>
    public static void Contain<T>(T state, Action<T> work)
    {
        if (OwnWork.IsRunning) return;
        OwnWork.IsRunning = true;
        try
        {
            work(state);
            Farewell.AwaitDelivery();
        }
        catch (Exception error)
        {
            AgentLog.Report("Recording", error);
        }
        finally
        {
            OwnWork.IsRunning = false;
        }
    }

    /// <summary>The same, for work with a result. That is null where the work did not run, or failed.</summary>
    public static TResult? Obtain<T, TResult>(T state, Func<T, TResult> work) where TResult : class
    {
        var result = new StrongBox<TResult?>();
        Contain((state, work, result), static call => { call.result.Value = call.work(call.state); });
        return result.Value;
    }

    /// <summary>Tells the clients that watch a kind of something that they will not see. Each hears it once.</summary>
    public static void Note(ResourceKind kind, string text)
    {
        foreach (var feed in _sinks.OfType<Feed>()) feed.Note(kind, text);
    }
}
