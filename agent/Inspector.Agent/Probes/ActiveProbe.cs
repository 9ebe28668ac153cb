using Inspector.Agent.Displays;
using Inspector.Agent.Displays.Expressions;
using Inspector.Agent.Probes.Conditions;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Probes;

/// <summary>One probe of one connection, as the app's threads use it.</summary>
internal sealed class ActiveProbe
{
    private readonly Feed _feed;
    private readonly Allowance _records = new(Limits.HitsPerSecond, Limits.HitsPerSecond);
    private volatile bool _isClosed;

    public ActiveProbe(string key, Probe wish, Feed feed, Holds holds)
    {
        (Key, Wish, _feed, Holds) = (key, wish, feed, holds);
        Condition = string.IsNullOrWhiteSpace(wish.When) ? null : Parser.Parse(wish.When);
        Names = [.. NamesIn(Condition)];
        Message = wish.Kind == ProbeKind.Watch || string.IsNullOrEmpty(wish.Message) ? null : new Template(wish.Message, typeof(object), hasFormats: true);
    }

    public string Key { get; }

    public Probe Wish { get; }

    public Expression? Condition { get; }

    /// <summary>Those that the condition starts from.</summary>
    public string[] Names { get; }

    public Template? Message { get; }

    public Holds Holds { get; }

    public Totals Totals { get; } = new();

    public TimeShare Share { get; } = new();

    public OpenCalls OpenCalls { get; } = new();

    /// <summary>Why the condition last gave no answer. It goes on from "it".</summary>
    public string? LastProblem { get; private set; }

    public bool IsClosed => _isClosed;

    /// <summary>A sentence on what is wrong with its expressions. Null if they can be read.</summary>
    public string? Fault => Condition is Invalid condition ? $"The condition cannot be read: {condition.Reason}."
        : Message?.Pieces.OfType<Template.Placeholder>().Select(piece => piece.Expression).OfType<Invalid>().FirstOrDefault() is { } message ? $"The message cannot be read: {message.Reason}."
        : null;

    public bool CanRecord => !_isClosed && (_feed.Wishes.Watches(ResourceKind.Hit) || Wish.Kind == ProbeKind.Pause || Traces.OwnSpans.IsWanted);

    /// <summary>Whether the next hit gets a record, within the rate limit.</summary>
    public bool TryRecord() => CanRecord && _records.TrySpend(1);

    public bool Decide(Scope scope)
    {
        var (value, problem) = scope.Evaluate(Condition!);
        if (problem is null && value is bool answer) return answer;
        LastProblem = problem ?? "gave no `bool`";
        Totals.CountUndecided();
        return false;
    }

    public void Publish(Func<Captured> capture)
    {
        if (_isClosed) return;
        Recorder.Publish(ResourceKind.Hit, capture, sink => sink == _feed);
        Farewell.AwaitDelivery();
    }

    public void Close()
    {
        _isClosed = true;
        Holds.Resume(hold => hold.Probe == this);
        OpenCalls.Close();
    }

    private static IEnumerable<string> NamesIn(Expression? expression) => expression switch
    {
        Access { Target: null, Arguments: null, Name: { } name } => [name],
        Access access => NamesIn(access.Target).Concat((access.Arguments ?? []).SelectMany(NamesIn)),
        Operation operation => operation.Operands.SelectMany(NamesIn),
        _ => [],
    };
}
