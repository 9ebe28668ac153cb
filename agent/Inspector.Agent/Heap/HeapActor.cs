using System.Diagnostics;
using Inspector.Agent.Computing;
using Inspector.Agent.Heap.Graphs;
using Inspector.Agent.Heap.Walks;
using Inspector.Agent.Objects;
using Inspector.Agent.Runtime;
using Inspector.Agent.Targets;
using Inspector.Agent.Values;

namespace Inspector.Agent.Heap;

internal sealed unsafe class HeapActor(Session session) : HeapSpec
{
    private volatile KeptGraph? _graph;

    public override Outcome<Census> Census(ActorCall call, bool collect = false)
    {
        var collection = Begin(call, collect);
        if (collection.Failed) return collection.Failure;
        var survey = TypeSurvey.Take();
        return survey.Failed ? InstanceSearch.Explain(survey.Failure) : call.IsCancelled ? ActorCall.Cancelled : CensusWriter.Write(survey.Value, collection.Value);
    }

    public override Outcome<Instances> Find(ActorCall call, string type, string pool, int take, string? where = null, bool collect = false)
    {
        if (take is < 0 or > Limits.FoundObjects) return new Failure(ErrorCode.Limit, $"A search takes from 0 to {Limits.FoundObjects:N0} instances.");
        var (query, filter) = (TypeQuery.Parse(type), string.IsNullOrWhiteSpace(where) ? default : InstanceFilter.Parse(where));
        if ((query.Failure ?? filter.Failure ?? Server.Actors.Find<PoolActor>(pool).Failure) is { } wrong) return wrong;

        var collection = Begin(call, collect);
        if (collection.Failed) return collection.Failure;
        var survey = TypeSurvey.Take();
        if (survey.Failed) return InstanceSearch.Explain(survey.Failure);

        var names = new HeapTypes();
        var types = InstanceSearch.Choose(query.Value!, survey.Value, names);
        if (types.Failed || call.IsCancelled) return types.Failure ?? ActorCall.Cancelled;
        Report("Taking the instances");
        var found = ObjectSearch.ByTypes(types.Value, filter.Value is null ? take : Limits.TriedObjects);
        if (found.Failed) return InstanceSearch.Explain(found.Failure);

        var (objects, total) = (found.Value.Objects, found.Value.Objects.Count + found.Value.Omitted);
        var notes = filter.Value?.Run(found.Value, take, call, share => Report("Trying the condition", share)) ?? default;
        session.Evaluated();
        return notes.Failed ? notes.Failure : Presenter.Into(Server, pool, Lens.Patient(session, call), presenter => new Instances
        {
            Group = presenter.Member(Row.Root(type, "", new FoundGroup(filter.Value?.Passed ?? objects))),
            Types = [.. types.Value.Select(names.NameOf).Distinct()],
            Total = total,
            Tried = filter.Value?.Tried,
            Collected = collect,
            PauseMilliseconds = (collection.Value.GetValueOrDefault() + survey.Value.Pause + found.Value.Pause).TotalMilliseconds,
            Notes = notes.Value,
        });
    }

    public override Outcome<GraphLegend> Graph(ActorCall call, bool collect = false, string? subject = null)
    {
        var actor = subject is null ? default : Server.Actors.Find<ObjectActor>(subject);
        if (actor.Failed) return actor.Failure;

        // A struct's box may be a copy that reading it has made, and only the pause would tell.
        var instance = actor.Value?.Value.Reference;
        if (subject is not null && instance is null or Node) return new Failure(ErrorCode.BadRequest, "That value is no object of its own on the heap. Ask about the object that it lies in or, for a boxed struct, about its type.");
        if ((HeapWalk.Prepare() ?? RootTables.Shortcoming) is { } lacking) return new Failure(lacking.Code, $"The heap's roots cannot be read in the live process, because {lacking.Message}.");

        var collection = Begin(call, collect);
        if (collection.Failed) return collection.Failure;
        using var capture = new GraphCapture();
        var taken = capture.Take(instance);
        if (taken.Failed) return taken.Failure;

        var sent = capture.Send(call, share => Report("Sending the graph", share));
        if (sent.Failed) return sent.Failure;
        _graph = taken.Value.Graph;
        return taken.Value.Legend with { Collected = collect, PauseMilliseconds = taken.Value.Legend.PauseMilliseconds + collection.Value.GetValueOrDefault().TotalMilliseconds };
    }

    public override Outcome<IReadOnlyList<int>> Match(ActorCall call, string type)
    {
        var query = TypeQuery.Parse(type);
        if (query.Failed || _graph is not { } graph) return query.Failure ?? NoGraph();
        var chosen = new HeapTypes().Choose(query.Value, graph.Types());
        return chosen.Failed ? chosen.Failure : chosen.Value;
    }

    public override Outcome<IReadOnlyList<PlaceName>> Name(ActorCall call, IReadOnlyList<HeapPlace> places) =>
        places.Count > Limits.NamedPlaces ? TooManyPlaces() : _graph is { } graph ? places.Select(graph.Name).ToList() : NoGraph();

    public override Outcome<Member> Follow(ActorCall call, IReadOnlyList<HeapPlace> path, int type, long address, string pool)
    {
        var found = path.Count > Limits.NamedPlaces ? TooManyPlaces() : _graph is { } graph ? graph.Follow(path, type) : NoGraph();
        return found.Failed ? found.Failure : Presenter.Into(Server, pool, Lens.Patient(session, call), presenter => presenter.Member(Row.Root("object", "", found.Value)));
    }

    private static Failure NoGraph() => new(ErrorCode.BadRequest, "This connection has taken no graph yet.");

    private static Failure TooManyPlaces() => new(ErrorCode.Limit, $"A request has at most {Limits.NamedPlaces:N0} places.");

    /// <summary>The result is how long the collection took, if there was one.</summary>
    private Outcome<TimeSpan?> Begin(ActorCall call, bool collect)
    {
        if (collect && session.ReadOnly) return new Failure(ErrorCode.Refused, "A collection runs the app's finalizers, and this connection is read-only.");
        if (ObjectLayout.Shortcoming is { } unknown) return new Failure(ErrorCode.Unsupported, unknown);
        if (HeapWalk.Prepare() is { } problem) return InstanceSearch.Explain(problem);

        TimeSpan? collection = null;
        if (collect && !call.IsCancelled)
        {
            Report("Collecting garbage");
            var started = Stopwatch.GetTimestamp();
            GC.Collect();
            collection = Stopwatch.GetElapsedTime(started);
        }

        Report("Walking the heap");
        return call.IsCancelled ? ActorCall.Cancelled : collection;
    }

    private void Report(string step, double? share = null) => Progress(new HeapProgress { Step = step, Share = share });
}
