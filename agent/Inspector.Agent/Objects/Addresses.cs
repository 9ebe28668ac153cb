using Inspector.Agent.Computing;
using Inspector.Agent.Formatters;
using Inspector.Agent.Paths;
using Inspector.Agent.Targets;
using Inspector.Agent.Values;

namespace Inspector.Agent.Objects;

/// <summary>Finds the value that a request names: by its actor, by a path, or by a path that starts from an actor.</summary>
internal static class Addresses
{
    public static Outcome<Value> Find(ActorServer server, Session session, ActorCall call, string? actor, string? path)
    {
        if (actor is null) return At(null, path ?? "", session, call);
        var found = Of(server, actor);
        return found.Failed || path is null ? found : At(found.Value, path, session, call);
    }

    public static Outcome<Value> Of(ActorServer server, string actor) => server.Actors.Find<Actor>(actor) switch
    {
        { Failed: true } missing => missing.Failure!,
        { Value: ObjectActor found } => found.Value,
        { Value: LongStringActor found } => found.Value,
        _ => new Failure(ErrorCode.BadRequest, $"The actor {actor} stands for no value."),
    };

    private static Outcome<Value> At(Value? start, string path, Session session, ActorCall call)
    {
        var resolver = new PathResolver(session.Catalog, Lens.Patient(session, call), call, runGetters: false);
        var row = start is { } owner ? resolver.Resolve(owner, path) : resolver.Resolve(path);
        if (row.Failed) return row.Failure;
        return row.Value.Computed?.Refused is { } refused ? new Failure(ErrorCode.Refused, $"{path} was not run: it {refused.Reason}.") : Configured.Unwrap(row.Value.Value);
    }
}
