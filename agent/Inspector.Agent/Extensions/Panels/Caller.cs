using System.Collections;
using System.Reflection;
using Inspector.Agent.Computing;
using Inspector.Agent.Displays;
using Inspector.Agent.Values;
using Inspector.Guard;

namespace Inspector.Agent.Extensions.Panels;

/// <summary>What a callback gave, or the rest of a sentence on why it gave nothing.</summary>
internal readonly record struct Answer(object? Value, string? Problem = null);

/// <summary>The start of a sequence, and the length of all of it where that is known.</summary>
internal sealed record Items(List<object?> Taken, int? Total, string? Problem = null);

/// <summary>Calls a panel's callbacks for one request. Whatever one of them does becomes its own answer.</summary>
internal abstract class Caller
{
    private const int Tries = 3;

    /// <summary>Whether nobody waits for the request any more.</summary>
    public abstract bool IsAbandoned { get; }

    public Answer Ask(Callback callback, object? item) => AnswerOf(Call(callback, item, most: null));

    public Items List(Callback callback, object? item, int most)
    {
        // That is how a collection says that the app has changed it meanwhile.
        var verdict = Call(callback, item, most);
        for (var tried = 1; tried < Tries && verdict.Thrown is InvalidOperationException; tried++) verdict = Call(callback, item, most);
        return verdict.Value as Items ?? new([], 0, AnswerOf(verdict).Problem);
    }

    /// <summary>Runs the library's code. With a count, it takes that many items of the sequence that the function gives.</summary>
    protected static object? Invoke(Func<object?, object?> function, object? item, int most)
    {
        var result = function(item);
        if (most < 0) return result;

        List<object?> taken = [];
        if (result is not IEnumerable sequence) return new Items(taken, 0);
        foreach (var next in sequence)
        {
            if (taken.Count == most) return new Items(taken, sequence is ICollection collection ? collection.Count : null);
            taken.Add(next);
        }

        return new Items(taken, taken.Count);
    }

    protected abstract Verdict Call(Callback callback, object? item, int? most);

    private static Answer AnswerOf(Verdict verdict) =>
        new(verdict.Value, verdict.Refusal?.Reason ?? (verdict.Thrown is { } thrown ? "threw " + Describer.Summary(Value.Of(thrown)).TrimEnd('.') : null));
}

/// <summary>For a read-only connection.</summary>
internal sealed class GuardedCaller(Lens lens, ActorCall request) : Caller
{
    private static readonly MethodInfo Method = ((Func<Func<object?, object?>, object?, int, object?>)Invoke).Method;

    public override bool IsAbandoned => request.IsCancelled;

    protected override Verdict Call(Callback callback, object? item, int? most)
    {
        var verdict = lens.Run(evaluation => evaluation.Call(Method, null, callback.Function, item, most ?? -1)) ?? default;
        return verdict.Refusal is { } refusal ? verdict with { Refusal = refusal with { Reason = $"was stopped, since the connection is read-only: it {refusal.Reason}" } } : verdict;
    }
}
