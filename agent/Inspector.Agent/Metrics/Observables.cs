using System.Collections;
using System.Globalization;
using System.Runtime.CompilerServices;
using Inspector.Agent.Computing;
using Inspector.Agent.Displays;
using Inspector.Agent.Types;
using Inspector.Agent.Values;
using Inspector.Guard;

namespace Inspector.Agent.Metrics;

/// <summary>An observable instrument's callback is the app's code, so it runs under the guard. The framework's own run as they are.</summary>
internal static class Observables
{
    private static readonly ConditionalWeakTable<Gathering, string> TooSlow = [];

    /// <summary>Adds what the callback reports, or says why there is nothing.</summary>
    public static string? Observe(Gathering gathering)
    {
        if (TooSlow.TryGetValue(gathering, out var known)) return known;
        if (Value.Of(gathering.Instrument)["_callback"].Reference is not Delegate callback) return "It is a kind of instrument that Inspector cannot read.";

        // Asking for the method stores it in the delegate, so a copy is asked.
        var isFrameworks = ((Delegate)callback.Clone()).Method.DeclaringType is { } type && AssemblyRanks.IsFramework(type);
        var verdict = isFrameworks ? new Verdict(Gather(callback.DynamicInvoke())) : AgentGuard.Evaluator.Run(evaluation =>
            evaluation.Call(((Func<object?, object?[]>)Gather).Method, null, [evaluation.Call(callback.GetType().GetMethod("Invoke")!, callback)]));
        if (verdict.Thrown is { } thrown) return "Its callback threw " + Describer.Summary(Value.Of(thrown));
        if (verdict.Refusal is { } refusal)
        {
            var problem = $"Its callback was not run: it {refusal.Reason}.";
            if (refusal.Kind == RefusalKind.Budget) TooSlow.TryAdd(gathering, problem);
            return problem;
        }

        foreach (var measured in (object?[])verdict.Value!) Add(gathering, Value.Of(measured));
        return null;
    }

    private static object?[] Gather(object? result) => result is IEnumerable many ? SequenceItems.Take(many).Found : [result];

    private static void Add(Gathering gathering, Value measured)
    {
        var isMeasurement = measured.Has("_tags");
        var number = (isMeasurement ? measured.Property("Value") : measured).ToObject();
        if (number is IConvertible) gathering.Add(Convert.ToDouble(number, CultureInfo.InvariantCulture), isMeasurement ? measured["_tags"].Reference as KeyValuePair<string, object?>[] : null);
    }
}
