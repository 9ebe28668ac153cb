using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Inspector;

/// <summary>
/// An extension's way out. While a channel is open the agent keeps a function in the outlet, which queues and never waits. Otherwise
/// messages stay in the backlog, whose lock guards all three parts. The counts are its characters, and the messages that it has dropped.
/// </summary>
internal sealed class Outbox(ConcurrentDictionary<string, object?> entry)
{
    private const int MostMessages = 1_000, MostChars = 1024 * 1024;
    private const int Chars = 0, Dropped = 1;

    private readonly StrongBox<Action<string>?> _outlet = (StrongBox<Action<string>?>)entry["outlet"]!;
    private readonly Queue<string> _backlog = (Queue<string>)entry["backlog"]!;
    private readonly long[] _counts = (long[])entry["counts"]!;

    public void Send(string message)
    {
        lock (_backlog)
        {
            if (_outlet.Value is { } outlet) outlet(message);
            else if (message.Length > MostChars) _counts[Dropped]++;
            else Keep(message);
        }
    }

    private void Keep(string message)
    {
        _counts[Chars] += message.Length;
        while (_backlog.Count >= MostMessages || _counts[Chars] > MostChars)
        {
            _counts[Chars] -= _backlog.Dequeue().Length;
            _counts[Dropped]++;
        }

        _backlog.Enqueue(message);
    }
}
