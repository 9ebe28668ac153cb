using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;
using Inspector.Agent.Runtime;
using Inspector.Agent.Targets;
using Inspector.Agent.Types;
using Inspector.Agent.Values;
using Inspector.Guard;

namespace Inspector.Agent.Computing;

/// <summary>One request's use of the guard. A quick lens skips what would hold its reply up; the client then asks for those rows one by one.</summary>
internal sealed class Lens
{
    private static readonly ConditionalWeakTable<MethodInfo, FieldSlot?> ReturnedFields = [];

    private readonly ActorCall _call;
    private long _spent;

    private Lens(Session session, ActorCall call, bool isPatient) => (Session, _call, IsPatient) = (session, call, isPatient);

    public Session Session { get; }

    public bool IsPatient { get; }

    /// <summary>How many evaluations have been skipped so far.</summary>
    public int Skipped { get; private set; }

    /// <summary>A patient one for the same request.</summary>
    public Lens ForLeaves => IsPatient ? this : field ??= Patient(Session, _call);

    public static Lens Quick(Session session, ActorCall call) => new(session, call, isPatient: false);

    public static Lens Patient(Session session, ActorCall call) => new(session, call, isPatient: true);

    /// <summary>Why the value cannot be handed to guarded code, or null.</summary>
    public static string? Unboxable(Value value) =>
        value.Type is { } type && TypeInitialization.MayRunOnBoxing(type) ? $"would run the static constructor of `{TypeNames.Short(type)}`" : null;

    public void Skip() => Skipped++;

    /// <summary>Null where it was skipped.</summary>
    public Verdict? Run(Func<Evaluation, object?> work)
    {
        var started = Stopwatch.GetTimestamp();
        var isLate = Stopwatch.GetElapsedTime(0, _spent).TotalMilliseconds > (IsPatient ? Limits.ComputeSeconds * 1000 : Limits.QuickMilliseconds);
        var verdict = _call.IsCancelled || (isLate && !IsPatient) ? null
            : isLate ? new Verdict(null, null, new Refusal(RefusalKind.Budget, $"comes after {Limits.ComputeSeconds} s of other code"))
            : IsPatient ? AgentGuard.Evaluator.Run(work)
            : AgentGuard.Evaluator.TryQuickly(work, Limits.QuickSteps);
        _spent += Stopwatch.GetTimestamp() - started;
        Session.Evaluated();
        if (verdict is null) Skip();
        return verdict;
    }

    public Computed Compute(Getter getter)
    {
        if (getter.Method is not { } method) return Computed.Refuse(RefusalCause.Effect, "would enumerate the sequence, which may run a query or use it up");
        if (getter.Proxy is null && IsExact(method, getter.Owner) && ReturnedFields.GetValue(method, ReturnedField) is { } slot) return new(getter.Owner[slot]);
        if (Unboxable(getter.Owner) is { } reason) return Computed.Refuse(RefusalCause.Effect, reason);

        var owner = getter.Owner.ToObject();
        return Run(evaluation => getter.Call(owner, evaluation)) is { } verdict ? Computed.Of(verdict, method) : Computed.Pending;
    }

    private static bool IsExact(MethodInfo method, Value owner) => !method.IsStatic && (!method.IsVirtual || method.DeclaringType == owner.Type);

    private static FieldSlot? ReturnedField(MethodInfo method)
    {
        try
        {
            return PlainGetters.FieldOf(method) is { } field && new FieldSlot(field) is { Problem: null } slot && (slot.InlineType is null || slot.InlineType == method.ReturnType) ? slot : null;
        }
        catch (Exception missing) when (missing is IOException or TypeLoadException)
        {
            // The guard meets the same, and says so.
            return null;
        }
    }
}
