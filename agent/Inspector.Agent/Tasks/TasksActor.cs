using Inspector.Agent.Computing;
using Inspector.Agent.Objects;
using Inspector.Agent.Runtime;
using Inspector.Agent.Targets;
using Inspector.Agent.Values;

namespace Inspector.Agent.Tasks;

internal sealed class TasksActor(Session session) : TasksSpec
{
    private readonly Growth _growth = new();
    private volatile Dictionary<string, Sample[]> _samples = [];

    public override Outcome<TaskSnapshot> Snapshot(ActorCall call)
    {
        if (ObjectLayout.Shortcoming is { } unknown) return new Failure(ErrorCode.Refused, unknown);
        lock (_growth)
        {
            var (found, incomplete) = TaskSearch.Run(session.Catalog);
            var graph = new TaskGraph(found.Objects);
            var stacks = new TaskStacks(graph);
            List<StackGroup> listed = [.. stacks.Groups];
            listed.Sort(static (a, b) => a.Rank != b.Rank ? a.Rank - b.Rank : a.Count != b.Count ? b.Count.CompareTo(a.Count) : b.Shape.Depth - a.Shape.Depth);
            if (listed.Count > Limits.TaskGroups) listed.RemoveRange(Limits.TaskGroups, listed.Count - Limits.TaskGroups);

            var groups = listed.ConvertAll(new GroupWriter().Write);
            Keep(listed, groups);
            var growing = _growth.Compare(groups);
            var (warnings, threadsPause) = TaskWarnings.Of(listed, groups);
            return new TaskSnapshot
            {
                Methods = graph.OutermostFirst.Count(static node => node.Call is not null),
                Groups = groups,
                Omitted = stacks.Groups.Count - groups.Count,
                Warnings = [.. warnings, .. growing],
                Incomplete = incomplete ?? (stacks.IsCut ? $"The list is incomplete: one task is awaited in more than {Limits.TaskGroups:N0} different ways." : null),
                Objects = found.Visited,
                PauseMilliseconds = (found.Pause + threadsPause).TotalMilliseconds,
            };
        }
    }

    public override Outcome<Member> Awaited(ActorCall call, string group, int sample, string pool)
    {
        var found = Find(group, sample);
        if (found.Failed) return found.Failure;
        return found.Value.Awaited is not null && found.Value.Awaited.TryGetTarget(out var awaited)
            ? Present(call, pool, "awaited", Value.Of(awaited))
            : new Failure(ErrorCode.NotFound, "This stack waits for no object any more.");
    }

    public override Outcome<Member> Locals(ActorCall call, string group, int sample, int frame, string pool, IReadOnlyList<int>? outOfScope = null)
    {
        var found = Find(group, sample);
        if (found.Failed) return found.Failure;
        var stack = frame < 0 ? null : found.Value.Stack;
        for (var i = 0; i < frame && stack is not null; i++) stack = stack.Outer;
        if (stack is null) return new Failure(ErrorCode.BadRequest, $"That stack has no frame {frame}.");
        return stack.Locals(outOfScope ?? []) is { } locals ? Present(call, pool, "locals", locals) : new Failure(ErrorCode.NotFound, "The method has gone on since the snapshot.");
    }

    private void Keep(List<StackGroup> listed, List<TaskGroup> written)
    {
        Dictionary<TaskStack, KeptStack> kept = [];
        Dictionary<string, Sample[]> samples = [];
        for (var i = 0; i < listed.Count; i++)
            samples[written[i].Key] = [.. listed[i].Samples.Select(sample => new Sample(KeptStack.Of(sample.Stack, kept), sample.Wait.Subject is { } subject ? new(subject) : null))];
        _samples = samples;
    }

    private Outcome<Sample> Find(string group, int sample) => _samples.GetValueOrDefault(group) switch
    {
        null => new Failure(ErrorCode.NotFound, $"The last snapshot has no group {group}."),
        var samples when (uint)sample < samples.Length => samples[sample],
        var samples => new Failure(ErrorCode.NotFound, $"Only stacks 0 to {samples.Length - 1} of that group can be opened."),
    };

    private Outcome<Member> Present(ActorCall call, string pool, string name, Value value) =>
        Presenter.Into(Server, pool, Lens.Patient(session, call), presenter => presenter.Member(Row.Root(name, "", value)));

    private sealed record Sample(KeptStack? Stack, WeakReference<object>? Awaited);
}
