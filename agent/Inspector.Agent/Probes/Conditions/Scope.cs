using System.Diagnostics;
using Inspector.Agent.Computing;
using Inspector.Agent.Displays.Expressions;
using Inspector.Agent.Probes.Reading;
using Inspector.Agent.Values;

namespace Inspector.Agent.Probes.Conditions;

/// <summary>Evaluates a probe's expressions for one hit, under the guard and on the app's thread.</summary>
/// <param name="owner">The type whose members need no qualifier.</param>
/// <param name="find">Gives a variable's value, or null where there is none of that name.</param>
/// <param name="share">The probe's time.</param>
internal sealed class Scope(Type owner, Func<string, Value?> find, TimeShare share) : IVariables
{
    /// <summary>An expression sees a span of up to this many items.</summary>
    public const int SpanItems = 100_000;

    // The runtime promises twice this to a thread that has been asked.
    private const int StackBytes = 64 * 1024;

    public bool Has(string name) => find(name) is not null;

    public object? Read(string name, Interpreter interpreter) => find(name) switch
    {
        { Reference: SpanCopy span } => span.Whole ?? interpreter.Fail($"`{name}` is a span of over {SpanItems} items"),
        { Reference: Unreadable unreadable } => interpreter.Fail($"`{name}` cannot be read: {unreadable.Reason}"),
        { Reference: Node } => interpreter.Fail($"`{name}` is a ref struct, of which only fields can be compared"),
        { } value when Lens.Unboxable(value) is { } reason => interpreter.Fail($"`{name}` {reason}"),
        var value => value?.ToObject(),
    };

    /// <summary>The problem goes on from "it".</summary>
    public (object? Value, string? Problem) Evaluate(Expression expression)
    {
        if (!System.Runtime.CompilerServices.RuntimeHelpers.TryEnsureSufficientExecutionStack()) return (null, "was skipped, because the thread's stack was nearly full");
        if (!share.HasTime) return (null, $"was skipped, because this probe may take only {Limits.ConditionMilliseconds} ms of each second");

        var (started, self, interpreter) = (Stopwatch.GetTimestamp(), find("this") is { Reference: not Node } value && Lens.Unboxable(value) is null ? value.ToObject() : null, (Interpreter?)null);
        var verdict = AgentGuard.Evaluator.RunDeep(evaluation => (interpreter = new Interpreter(evaluation, self, owner, this)).Run(expression), StackBytes);
        share.Charge(Stopwatch.GetTimestamp() - started);
        return (verdict.Value, Interpreter.ProblemOf(verdict, interpreter));
    }
}

/// <summary>Bounds the time that a probe's expressions take from the app. It starts with enough for compiling their copies.</summary>
internal sealed class TimeShare
{
    private const int Factor = 1000 / Limits.ConditionMilliseconds, SavedSeconds = 30;

    // When all that was spent will have been earned back.
    private long _evenAt;

    public bool HasTime => Volatile.Read(ref _evenAt) - Stopwatch.GetTimestamp() < SavedSeconds * Stopwatch.Frequency;

    public void Charge(long ticks)
    {
        var (now, before) = (Stopwatch.GetTimestamp(), Volatile.Read(ref _evenAt));
        if (before < now) Interlocked.CompareExchange(ref _evenAt, now, before);
        Interlocked.Add(ref _evenAt, ticks * Factor);
    }
}
