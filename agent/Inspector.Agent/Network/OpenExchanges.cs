using System.Collections.Concurrent;
using System.Diagnostics;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Network;

/// <summary>The requests that are under way, each under the object that will tell of its end. Keys compare by reference.</summary>
internal sealed class OpenExchanges
{
    private readonly ConcurrentDictionary<object, Exchange> _open = new(ReferenceEqualityComparer.Instance);
    private int _count;

    public IEnumerable<Exchange> All => _open.Select(entry => entry.Value);

    /// <summary>False past the limit, where the request is counted as dropped.</summary>
    public bool Add(object key, Exchange exchange)
    {
        Take(key)?.Finish();
        if (_count < Limits.OpenRequests && _open.TryAdd(key, exchange)) return Interlocked.Increment(ref _count) > 0;
        foreach (var sink in Recorder.Sinks.Where(sink => sink.Wishes.Watches(ResourceKind.Request))) sink.CountDrop(ResourceKind.Request);
        return false;
    }

    public Exchange? Find(object? key) => key is not null && _open.TryGetValue(key, out var exchange) ? exchange : null;

    public Exchange? Take(object? key)
    {
        if (key is null || !_open.TryRemove(key, out var exchange)) return null;
        Interlocked.Decrement(ref _count);
        return exchange;
    }

    /// <summary>Most requests are sent once, when they are over. One that hangs must be seen before that.</summary>
    public void AnnounceSlow(int milliseconds)
    {
        foreach (var (_, exchange) in _open)
        {
            if (!exchange.IsAnnounced && Stopwatch.GetElapsedTime(exchange.Started).TotalMilliseconds >= milliseconds) exchange.Announce();
        }
    }
}
