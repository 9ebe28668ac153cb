using System.Globalization;
using System.Runtime.CompilerServices;
using Inspector.Agent.Code;
using Inspector.Agent.Computing;
using Inspector.Agent.Objects;
using Inspector.Agent.Targets;
using Inspector.Agent.Types;
using Inspector.Agent.Values;
using Inspector.Guard;

namespace Inspector.Agent.Scripts;

internal sealed class ScriptsActor(Session session) : ScriptsSpec
{
    private const string LastResult = "$_", Inspected = "$inspected";

    private readonly ScriptAssemblies _assemblies = new();
    private ScriptHost? _host;
    private int _stored;
    private volatile string? _stopped;

    public override Outcome<ScriptScope> Describe(ActorCall call, string? stamp = null)
    {
        var (loaded, names) = (_assemblies.Loaded(), new SourceNames(_assemblies));
        var now = loaded.Sum(static assembly => (long)RuntimeHelpers.GetHashCode(assembly)).ToString(CultureInfo.InvariantCulture);
        List<ScriptVariable> variables = [];
        foreach (var (name, value) in ScriptHost.Variables(session)) variables.Add(new ScriptVariable { Name = name, Type = names.Nearest(value?.GetType()), Held = session.HeldVariables?.ContainsKey(name) == true });
        return new ScriptScope
        {
            Stamp = now,
            Assemblies = now == stamp ? null : ScriptAssemblies.Describe(loaded),
            Variables = variables,
        };
    }

    public override Outcome<Done> Metadata(ActorCall call, string name) =>
        (_assemblies.Find(name) is { } assembly ? MetadataStream.OfLoaded(call, assembly) : ScriptAssemblies.PathOf(name) is { } path ? MetadataStream.OfFile(call, path) : null)
        ?? new Failure(ErrorCode.NotFound, $"No assembly '{name}' is loaded, or among the app's files.");

    public override Outcome<string> Bind(ActorCall call, string? name = null, string? actor = null, string? path = null)
    {
        if (name is { Length: 0 or > Limits.VariableNameChars }) return new Failure(ErrorCode.BadRequest, $"A name has 1 to {Limits.VariableNameChars} characters.");
        var found = Addresses.Find(Server, session, call, actor, path);
        if (found.Failed) return found.Failure;
        if (found.Value.Reference is SequenceItems items) found = Value.Of(items.Found);
        if (found.Value.Reference is Node) return new Failure(ErrorCode.BadRequest, "That row is no value of the app's.");
        if (Lens.Unboxable(found.Value) is { } reason) return new Failure(ErrorCode.Refused, $"Copying that value {reason}.");

        name ??= "temp" + Interlocked.Increment(ref _stored).ToString(CultureInfo.InvariantCulture);
        session.Variables[name] = found.Value.ToObject();
        return name;
    }

    public override Outcome<string> TypeOf(ActorCall call, RowAddress row)
    {
        var place = PlaceOf(row, call);
        if (place.Failed) return place.Failure;
        _assemblies.Loaded();
        return new SourceNames(_assemblies).Exact(place.Value.Type) is { } name ? name : new Failure(ErrorCode.Refused, $"{row.Name} has the type {TypeNames.Short(place.Value.Type)}, which C# cannot name.");
    }

    public override Outcome<ScriptResult> Run(ActorCall call, CompiledScript script, string pool, int milliseconds)
    {
        if (milliseconds is <= 0 or > Limits.LongestScriptSeconds * 1000) return new Failure(ErrorCode.Limit, $"A time-out is over 0 and at most {Limits.LongestScriptSeconds} s.");
        if (Server.Actors.Find<PoolActor>(pool) is { Failed: true } missing) return missing.Failure;

        ScriptHost host;
        lock (_assemblies) host = _host ??= new ScriptHost(session, _assemblies);
        var ended = Execute(host, script, TimeSpan.FromMilliseconds(milliseconds), call);
        if (ended.Failed) return ended.Failure;

        var computed = Computed.Of(ended.Value);
        var hasValue = computed.Value is not null && (script.HasValue || computed.Threw);
        if (hasValue && !computed.Threw && !script.Peeks && script.AssignTo is null) session.Variables[LastResult] = ended.Value.Value;

        var inspected = script.Peeks ? null : host.TakeInspected();
        if (inspected is not null) session.Variables[Inspected] = inspected[0];
        var lens = Lens.Patient(session, call);
        return Presenter.Into(Server, pool, lens, presenter => new ScriptResult
        {
            Value = hasValue ? presenter.Grip(SequenceItems.OfQuery(computed.Value!.Value, lens)) : null,
            Threw = computed.Threw,
            Refused = computed.Refused,
            Reveal = inspected is null ? null : Inspected,
        });
    }

    public override Outcome<Done> Stop(ActorCall call, string name)
    {
        _stopped = name;
        return Done.Value;
    }

    protected override void OnDestroyed()
    {
        _host?.End();
        session.Variables.Clear();
    }

    private Outcome<Verdict> Execute(ScriptHost host, CompiledScript script, TimeSpan patience, ActorCall call)
    {
        var isGuarded = script.Safe || script.Peeks || session.ReadOnly;
        var place = script.AssignTo is null ? default : PlaceOf(script.AssignTo, call);
        if (place.Failed) return place.Failure;
        if (isGuarded && script.AssignTo is not null) return new Failure(ErrorCode.Refused, "Assigning changes the app, and the guard refuses that.");
        try
        {
            if (isGuarded) return host.RunGuarded(script);
            var ran = host.Run(script, place.Value?.Assign, patience, () => call.IsCancelled || _stopped == script.Name);
            return ran.Failed ? ran.Failure : new Verdict(ran.Value.Result, ran.Value.Thrown);
        }
        catch (Exception error) when (error is BadImageFormatException or FileLoadException or System.Reflection.ReflectionTypeLoadException)
        {
            return new Failure(ErrorCode.BadRequest, "The compiled code cannot be loaded: " + error.Message);
        }
    }

    private Outcome<Place> PlaceOf(RowAddress row, ActorCall call)
    {
        if (session.ReadOnly) return new Failure(ErrorCode.Refused, "Assigning changes the app, and this connection is read-only.");
        var owner = Server.Actors.Find<ObjectActor>(row.Owner);
        return owner.Failed ? owner.Failure : Place.Find(owner.Value.Value, row.Name, call);
    }
}
