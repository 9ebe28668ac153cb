using System.Runtime.CompilerServices;
using Inspector.Agent.Displays;
using Inspector.Agent.Hosting;
using Inspector.Agent.Values;

namespace Inspector.Agent.Extensions;

/// <summary>
/// Who listens to one extension, over all connections, and the one thread on which its handlers hear of that and of messages.
/// So they never overlap, and one that hangs holds one thread and no other extension.
/// </summary>
internal sealed class Audience
{
    private static readonly ConditionalWeakTable<object, Audience> Known = [];

    private readonly ExtensionEntry _extension;
    private readonly List<Delivery> _waiting = [];
    private int _listeners, _writers;
    private bool _isAnnounced, _isRunning;

    private Audience(ExtensionEntry extension) => _extension = extension;

    public static Audience Of(ExtensionEntry extension) => Known.GetValue(extension.Identity, _ => new(extension));

    /// <summary>Returns what leaves again, which never waits. A read-only listener counts, but no handler hears of it.</summary>
    public Action Join(bool readOnly)
    {
        Count(1, readOnly);
        return () => Count(-1, readOnly);
    }

    /// <summary>Waits, for a limited time, until the handlers know who has joined.</summary>
    public void Settle() => Deliver([]);

    public Outcome<Done> Deliver(IReadOnlyList<string> messages)
    {
        var delivery = new Delivery(messages);
        lock (_waiting)
        {
            _waiting.Add(delivery);
            StartIfIdle();
        }

        if (delivery.Done.Wait(TimeSpan.FromSeconds(Limits.AppCodeSeconds)))
            return delivery.Thrown is { } thrown ? new Failure(ErrorCode.Threw, $"A handler of '{_extension.Name}' threw {Describer.Summary(Value.Of(thrown))}") : Done.Value;

        lock (_waiting)
        {
            return new Failure(ErrorCode.TimedOut, _waiting.Remove(delivery)
                ? $"An earlier handler of '{_extension.Name}' has not returned, so the messages were not delivered."
                : $"A handler of '{_extension.Name}' took over {Limits.AppCodeSeconds} s. It goes on in the app, on its own thread.");
        }
    }

    private void Count(int change, bool readOnly)
    {
        lock (_waiting)
        {
            _extension.SetListening((_listeners += change) > 0);
            if (!readOnly) _writers += change;
            if (_isAnnounced != _writers > 0) StartIfIdle();
        }
    }

    private void StartIfIdle()
    {
        if (!_isRunning) AgentThread.Start("Inspector handlers", Run, AgentThread.LargeStackBytes, runsAppCode: true);
        _isRunning = true;
    }

    private void Run()
    {
        while (Next() is { } job) job();
    }

    private Action? Next()
    {
        lock (_waiting)
        {
            if (_isAnnounced != _writers > 0)
            {
                var handlers = (_isAnnounced = !_isAnnounced) ? _extension.Connected : _extension.Disconnected;
                return () => Raise(handlers, handler => handler());
            }

            _isRunning = _waiting.Count > 0;
            if (!_isRunning) return null;
            var delivery = _waiting[0];
            _waiting.RemoveAt(0);
            return () =>
            {
                foreach (var message in delivery.Messages) delivery.Thrown = Raise(_extension.Received, handler => handler(message)) ?? delivery.Thrown;
                delivery.Done.Set();
            };
        }
    }

    // One that throws does not keep the others from hearing.
    private Exception? Raise<T>(T? handlers, Action<T> call) where T : Delegate
    {
        Exception? last = null;
        foreach (var handler in handlers?.GetInvocationList() ?? [])
        {
            try
            {
                call((T)handler);
            }
            catch (Exception thrown)
            {
                AgentLog.Write($"A handler of the extension '{_extension.Name}' threw {Describer.Summary(Value.Of(last = thrown))}");
            }
        }

        return last;
    }

    private sealed class Delivery(IReadOnlyList<string> messages)
    {
        public IReadOnlyList<string> Messages => messages;

        public ManualResetEventSlim Done { get; } = new();

        public Exception? Thrown { get; set; }
    }
}
