using Inspector.Agent.Hosting;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Targets;

internal sealed class RootActor(AgentServer agent) : RootSpec
{
    private WatcherActor? _watcher;

    public Session Session { get; } = new();

    public override Outcome<string> GetWatcher(ActorCall call, string? prefix = null, bool readOnly = false)
    {
        if (prefix?.Length > Limits.ActorPrefixChars) return new Failure(ErrorCode.BadRequest, $"A prefix has at most {Limits.ActorPrefixChars} characters.");
        lock (Session)
        {
            Session.ReadOnly |= readOnly;
            if (_watcher is not null) return _watcher.Id;

            Server.Actors.Prefix = prefix ?? "";
            var target = new TargetActor(agent, Session);
            Session.Formatters.Warn = target.Warning;
            var watcher = Server.Actors.Add(this, new WatcherActor(agent, target));
            if (watcher.Failed) return watcher.Failure;
            if (Server.Actors.Add(watcher.Value, target) is { Failed: true } added) return added.Failure;
            Farewell.Join(target);
            if ((Server.Actors.Add(target, target.Code).Failure ?? Server.Actors.Add(target, target.Resources).Failure) is { } gone)
            {
                Farewell.Leave(target);
                return gone;
            }

            return (_watcher = watcher.Value).Id;
        }
    }

    public override Outcome<Done> Detach(ActorCall call)
    {
        agent.CloseEndpoint();
        Backlog.Stop();
        Traces.HookExport.Stop();
        call.AfterReply = agent.CloseConnections;
        return Done.Value;
    }
}
