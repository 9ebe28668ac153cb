using Inspector.Agent.Computing;
using Inspector.Agent.Displays;
using Inspector.Agent.Objects;
using Inspector.Agent.Targets;
using Inspector.Agent.Values;

namespace Inspector.Agent.Extensions.Panels;

internal sealed class PanelActor(Session session, ExtensionEntry extension, string name, Action leave) : PanelSpec
{
    // A click may be on its way while the next reading is made. Each is kept with its panel's roots, since another panel may take the name.
    private volatile Reading[] _readings = [];

    public override Outcome<PanelReading> Read(ActorCall call, PanelQuery query)
    {
        if (query.Skip < 0 || query.Depth < 0 || query.Take < 1 || query.Branches?.Any(branch => branch.Skip < 0) == true)
            return new Failure(ErrorCode.BadRequest, "A panel's skip and depth cannot be negative, and its take is at least 1.");
        if (query.Take > Limits.PanelRows) return new Failure(ErrorCode.Limit, $"A reading has at most {Limits.PanelRows} rows.");
        if (query.Filter?.Length > Limits.PanelNameChars) return new Failure(ErrorCode.Limit, $"A filter has at most {Limits.PanelNameChars} characters.");

        var found = PanelEntry.Find(extension, name);
        if (found.Failed) return found.Failure;
        var panel = found.Value;
        var walked = WithCaller(panel, call, caller => new PanelWalk(panel, query, caller));
        if (walked.Failed) return walked.Failure;
        if (call.IsCancelled) return ActorCall.Cancelled;

        var (walk, lens) = (walked.Value, Lens.Patient(session, call));
        _readings = [new(panel.Roots, walk.Lines.DistinctBy(line => line.Id).ToDictionary(line => line.Id, line => line.Item)), .. _readings.Take(1)];
        return new PanelReading
        {
            Panel = panel.Describe(),
            Page = walk.Page,
            Note = ExtensionEntry.Sentences([walk.Note, .. panel.Omissions, .. extension.Omissions]),
            Statistics = [.. walk.Statistics.Select(statistic => Fact(statistic.Name, statistic.Answer, value => Brief(value, lens)))],
            Rows = [.. walk.Lines.Select(line => new PanelRow
            {
                Id = line.Id,
                Depth = line.Depth,
                Cells = Array.ConvertAll(line.Cells!, cell => Fact(null, cell, value => Brief(value, lens))),
                Icon = line.Icon,
                HasChildren = line.HasChildren,
                IsCycle = line.IsCycle,
                Children = line.Page,
            })],
        };
    }

    public override Outcome<IReadOnlyList<PanelFact>> Details(ActorCall call, string row, string pool)
    {
        var found = Find(row);
        if (found.Failed) return found.Failure;

        var (panel, item) = found.Value;
        var asked = WithCaller(panel, call, caller => panel.Columns.Concat(panel.Details).Select(part => (part.Name, Answer: caller.Ask(part, item))).ToList());
        return asked.Failed ? asked.Failure : Presenter.Into<IReadOnlyList<PanelFact>>(Server, pool, Lens.Patient(session, call), presenter =>
            [Fact("this", new(item), presenter.Grip), .. asked.Value.Select(part => Fact(part.Name, part.Answer, presenter.Grip))]);
    }

    public override Outcome<ActionResult> Run(ActorCall call, string action, string pool, string? row = null)
    {
        if (session.ReadOnly) return new Failure(ErrorCode.Refused, $"The action '{action}' could change the app, and this connection is read-only.");
        if (Server.Actors.Find<PoolActor>(pool).Failure is { } noPool) return noPool;
        var found = Find(row);
        if (found.Failed) return found.Failure;

        var (panel, item) = found.Value;
        if (Array.Find(row is null ? panel.Actions : panel.RowActions, other => other.Name == action) is not { } callback)
            return new Failure(ErrorCode.NotFound, $"The panel '{name}' has no action '{action}' on {(row is null ? "the whole of it" : "its rows")}.");

        var ran = RealCaller.RunAction(panel, action, () => ActionOutcome.Of(callback.Function(item)));
        if (ran.Failed) return ran.Failure;
        var (result, thrown) = ran.Value;
        return Presenter.Into(Server, pool, Lens.Patient(session, call), presenter =>
            new ActionResult { Value = (thrown ?? result) is { } shown ? presenter.Grip(Value.Of(shown)) : null, Threw = thrown is not null });
    }

    public override Outcome<Done> Close(ActorCall call)
    {
        Server.Actors.Destroy(this);
        return Done.Value;
    }

    protected override void OnDestroyed()
    {
        _readings = [];
        leave();
    }

    private static PanelFact Fact(string? name, Answer answer, Func<Value, Grip> grip) =>
        new() { Name = name, Problem = answer.Problem, Value = answer.Problem is null ? grip(Value.Of(answer.Value)) : null };

    private static Grip Brief(Value value, Lens lens)
    {
        var view = Views.Of(value);
        return GripMaker.Brief(value, view, Describer.Of(value, view, lens));
    }

    private Outcome<T> WithCaller<T>(PanelEntry panel, ActorCall call, Func<Caller, T> work) =>
        session.ReadOnly ? work(new GuardedCaller(Lens.Patient(session, call), call)) : RealCaller.Run(panel, call, work);

    private Outcome<(PanelEntry Panel, object? Item)> Find(string? row)
    {
        var panel = PanelEntry.Find(extension, name);
        if (panel.Failed) return panel.Failure;
        if (row is null) return (panel.Value, null);
        foreach (var reading in _readings)
        {
            if (reading.Roots == panel.Value.Roots && reading.Items.TryGetValue(row, out var item)) return (panel.Value, item);
        }

        return new Failure(ErrorCode.NotFound, $"That row is no longer in '{name}'.");
    }

    private sealed record Reading(Callback Roots, Dictionary<string, object?> Items);
}
