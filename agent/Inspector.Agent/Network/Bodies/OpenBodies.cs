using System.Diagnostics;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Network.Bodies;

/// <summary>The requests whose bodies are being copied. Their number bounds the memory that this takes.</summary>
internal static class OpenBodies
{
    private static readonly HashSet<Exchange> Open = [];

    public static bool IsWanted => Array.Exists(Recorder.Sinks, IsWantedBy);

    public static bool IsWantedBy(Sink sink) => sink.Wishes.WantsBodies && !sink.IsReadOnly;

    /// <summary>Past the limit, the request's record says why it has no bodies.</summary>
    public static bool Admit(Exchange exchange)
    {
        lock (Open)
        {
            if (Open.Count < Limits.OpenBodies) return exchange.IsCaptured = Open.Add(exchange);
        }

        exchange.ResponseBody = BodyCopy.Missing($"Not captured: {Limits.OpenBodies} other requests were being captured.");
        return false;
    }

    public static void Remove(Exchange exchange)
    {
        lock (Open) Open.Remove(exchange);
    }

    /// <summary>A stream may never end, and an app may never read it. Such a request is shown as pending, and at last sent with what has passed.</summary>
    public static void ReleaseSlow(int seconds)
    {
        foreach (var exchange in All())
        {
            if (exchange.Ended == 0) continue;
            var waited = Stopwatch.GetElapsedTime(exchange.Ended);
            if (waited.TotalSeconds >= seconds) exchange.Release();
            else if (waited.TotalMilliseconds >= Limits.PendingMilliseconds && !exchange.IsAnnounced) exchange.Announce();
        }
    }

    public static void Clear()
    {
        lock (Open) Open.Clear();
    }

    private static Exchange[] All()
    {
        lock (Open) return [.. Open];
    }
}
