using System.Collections.Concurrent;

namespace Inspector.Viewer;

/// <summary>Passes a page's packets to the agent whose prefix their actor has, and the answers back. It reads no body.</summary>
internal sealed class Relay(ActorServer page)
{
    private const char PrefixEnd = '/';

    private readonly ConcurrentDictionary<string, Connection> _agents = new();
    private readonly ConcurrentDictionary<long, Passed> _passed = new();
    private int _lastPrefix;

    public string NextPrefix() => $"t{Interlocked.Increment(ref _lastPrefix)}{PrefixEnd}";

    public void Add(string prefix, Connection agent)
    {
        _agents[prefix] = agent;
        agent.EventReceived += packet =>
        {
            if (packet.Actor?.StartsWith(prefix, StringComparison.Ordinal) == true) page.Send(packet);
        };
    }

    public void Remove(string prefix) => _agents.TryRemove(prefix, out _);

    public bool Forward(Packet packet)
    {
        switch (packet)
        {
            case { Type: PacketType.Cancel, Id: { } id } when _passed.TryGetValue(id, out var passed):
                passed.Agent.Cancel(passed.Id);
                return true;
            case { Type: PacketType.Request, Id: { } id, Actor: { } actor, Name: { } name } when actor.IndexOf(PrefixEnd) is > 0 and var end:
                if (_agents.TryGetValue(actor[..(end + 1)], out var agent)) Pass(id, actor, name, packet.Body, agent);
                else page.Send(new Packet { Type = PacketType.Error, Id = id, Error = new Failure(ErrorCode.Unreachable, "The target has gone.") });
                return true;
            default:
                return false;
        }
    }

    private void Pass(long id, string actor, string name, Body? body, Connection agent)
    {
        var passed = new Passed(agent);
        if (!_passed.TryAdd(id, passed)) throw new InvalidDataException($"Request {id} is still running, so its id cannot be used again.");
        passed.Id = agent.Send(actor, name, body, answer =>
        {
            if (answer.Type != PacketType.Bulk) _passed.TryRemove(id, out _);
            page.Send(answer with { Id = id });
        });
    }

    private sealed class Passed(Connection agent)
    {
        public Connection Agent => agent;

        /// <summary>The request's id on the agent's connection.</summary>
        public long Id { get; set; }
    }
}
