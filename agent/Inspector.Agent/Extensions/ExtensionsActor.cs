using Inspector.Agent.Extensions.Panels;
using Inspector.Agent.Targets;

namespace Inspector.Agent.Extensions;

internal sealed class ExtensionsActor : ExtensionsSpec
{
    private readonly Session _session;
    private readonly Pump _pump;
    private readonly Dictionary<string, Channel> _channels = new(StringComparer.Ordinal);
    private bool _isWatching, _isDestroyed;
    private int _hasChanged;

    public ExtensionsActor(Session session) => (_session, _pump) = (session, new(Flush));

    public override Outcome<IReadOnlyList<ExtensionInfo>> List(ActorCall call)
    {
        lock (_channels)
        {
            if (!_isWatching && !_isDestroyed) ExtensionEntry.Watch(NoteChange);
            _isWatching = true;
        }

        // Not before the reply, or a newer list could overtake it.
        call.AfterReply = _pump.Start;
        return Describe();
    }

    public override Outcome<Done> OpenChannel(ActorCall call, string extension)
    {
        var found = ExtensionEntry.Find(extension);
        if (found.Failed) return found.Failure;

        var audience = Audience.Of(found.Value);
        lock (_channels)
        {
            if (_isDestroyed) return ActorCall.Cancelled;
            if (!_channels.TryGetValue(extension, out var channel))
            {
                // First, so that what a handler of Connected sends comes after the backlog, and pushes nothing out of it.
                var queue = new MessageQueue(_pump.Wake);
                found.Value.Pour(queue);
                _channels.Add(extension, channel = new(found.Value, queue, audience.Join(_session.ReadOnly)));
            }

            channel.Opens++;
        }

        _pump.Start();
        if (!_session.ReadOnly) audience.Settle();
        return Done.Value;
    }

    public override Outcome<Done> CloseChannel(ActorCall call, string extension)
    {
        lock (_channels)
        {
            if (!_channels.TryGetValue(extension, out var channel)) return NotOpen(extension);
            if (--channel.Opens == 0 && _channels.Remove(extension)) channel.Close();
            return Done.Value;
        }
    }

    public override Outcome<Done> Send(ActorCall call, string extension, IReadOnlyList<string> messages)
    {
        if (_session.ReadOnly) return new Failure(ErrorCode.Refused, $"A message to '{extension}' could change the app, and this connection is read-only.");
        if (messages.Any(message => message.Length > Limits.ChannelMessageChars))
            return new Failure(ErrorCode.Limit, $"A message has at most {Limits.ChannelMessageChars} characters. None of these was delivered.");

        Channel? channel;
        lock (_channels) channel = _channels.GetValueOrDefault(extension);
        return channel is null ? NotOpen(extension) : Audience.Of(channel.Extension).Deliver(messages);
    }

    public override Outcome<string> OpenPanel(ActorCall call, string extension, string panel)
    {
        var found = ExtensionEntry.Find(extension);
        if (found.Failed) return found.Failure;
        if (PanelEntry.Find(found.Value, panel).Failure is { } missing) return missing;

        var audience = Audience.Of(found.Value);
        var leave = audience.Join(_session.ReadOnly);
        var added = Server.Actors.Add(this, new PanelActor(_session, found.Value, panel, leave));
        if (added.Failed) leave();
        else if (!_session.ReadOnly) audience.Settle();
        return added.Failed ? added.Failure : added.Value.Id;
    }

    protected override void OnDestroyed()
    {
        lock (_channels)
        {
            _isDestroyed = true;
            if (_isWatching) ExtensionEntry.Unwatch(NoteChange);
            foreach (var channel in _channels.Values) channel.Close();
            _channels.Clear();
        }

        _pump.Stop();
    }

    private static Failure NotOpen(string extension) => new(ErrorCode.BadRequest, $"This connection has no open channel to '{extension}'.");

    private static ExtensionInfo[] Describe() => [.. ExtensionEntry.Listed.Select(extension => extension.Describe())];

    private void NoteChange()
    {
        if (Interlocked.Exchange(ref _hasChanged, 1) == 0) _pump.Wake();
    }

    private void Flush()
    {
        if (Interlocked.Exchange(ref _hasChanged, 0) == 1) Changed(Describe());
        Channel[] channels;
        lock (_channels) channels = [.. _channels.Values];
        foreach (var channel in channels)
        {
            if (channel.Queue.TakeBatch() is var (messages, dropped)) Messages(channel.Extension.Name, messages, dropped);
        }
    }

    private sealed record Channel(ExtensionEntry Extension, MessageQueue Queue, Action Leave)
    {
        public int Opens { get; set; }

        public void Close()
        {
            Extension.StopPouring(Queue);
            Leave();
        }
    }
}
