using System.Reflection;
using Inspector.Agent.Values;
using Inspector.Guard;

namespace Inspector.Agent.Computing;

/// <summary>What came of a getter under the guard: a value, the exception that it threw, a refusal, or nothing yet.</summary>
internal sealed record Computed(Value? Value, bool Threw = false, Refused? Refused = null, bool Ran = false)
{
    public static readonly Computed Pending = new(Value: null);

    public static Computed Refuse(RefusalCause cause, string reason) => new(null, Refused: new Refused { Cause = cause, Reason = reason });

    public static Computed Of(Verdict verdict, MethodInfo? getter = null) => verdict switch
    {
        { Refusal: { } refusal } => Refuse(refusal.Kind switch
        {
            RefusalKind.Effect => RefusalCause.Effect,
            RefusalKind.Busy => RefusalCause.Busy,
            RefusalKind.Budget => RefusalCause.Budget,
            _ => RefusalCause.Unchecked,
        }, refusal.Reason),
        { Thrown: { } thrown } => new(Values.Value.Of(thrown), Threw: true),
        _ when getter?.ReturnType is { } declared => new(Values.Value.Of(verdict.Value, declared.IsByRef ? declared.GetElementType()! : declared)),
        _ => new(Values.Value.Of(verdict.Value)),
    };
}
