namespace Inspector.Agent.Extensions;

/// <summary>What one extension has sent and one client has not been given yet. When it is full, the oldest messages go.</summary>
/// <param name="wake">Called, on the app's thread, when there is something to take again.</param>
internal sealed class MessageQueue(Action wake)
{
    private readonly Queue<string> _messages = new();
    private long _chars, _dropped;

    private bool IsEmpty => _messages.Count == 0 && _dropped == 0;

    public void Add(string message)
    {
        if (message.Length > Limits.ChannelMessageChars)
        {
            CountDropped(1);
            return;
        }

        lock (_messages)
        {
            if (IsEmpty) wake();
            _messages.Enqueue(message);
            for (_chars += message.Length; _messages.Count > Limits.ChannelMessages || _chars > Limits.ChannelChars; _dropped++) _chars -= _messages.Dequeue().Length;
        }
    }

    public void CountDropped(long count)
    {
        lock (_messages)
        {
            if (IsEmpty && count > 0) wake();
            _dropped += count;
        }
    }

    /// <summary>At most as much text as the longest message has. Null where there is nothing to tell.</summary>
    public (List<string> Messages, long Dropped)? TakeBatch()
    {
        lock (_messages)
        {
            if (IsEmpty) return null;
            var (batch, dropped, room) = (new List<string>(), _dropped, Limits.ChannelMessageChars);
            while (_messages.TryPeek(out var next) && (room -= next.Length) >= 0)
            {
                batch.Add(_messages.Dequeue());
                _chars -= next.Length;
            }

            _dropped = 0;
            if (!IsEmpty) wake();
            return (batch, dropped);
        }
    }
}
