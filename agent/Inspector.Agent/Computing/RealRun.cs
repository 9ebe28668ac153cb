using System.Collections;
using System.Reflection;
using Inspector.Agent.Hosting;
using Inspector.Agent.Types;
using Inspector.Agent.Values;
using Inspector.Guard;

namespace Inspector.Agent.Computing;

/// <summary>A getter or a lazy sequence, run without the guard because the user has asked for that.</summary>
internal static class RealRun
{
    public static Outcome<(Value Result, bool Threw)> Of(string name, Getter getter, bool readOnly)
    {
        if (getter.Method?.ReturnType is { IsByRefLike: true } stackOnly)
            return new Failure(ErrorCode.Refused, $"{name} returns {TypeNames.Short(stackOnly)}, which cannot leave the stack.");

        var ran = getter.Method is { } method
            ? AppCode.Run($"the getter {name}", readOnly, () => Call(method, getter))
            : AppCode.Run("the sequence", readOnly, () => SequenceItems.Take((IEnumerable)getter.Owner.ToObject()!));
        if (ran.Failed) return ran.Failure;

        var (result, thrown) = ran.Value;
        if (result is Refusal fatal) return new Failure(ErrorCode.Refused, $"{name} is not run even on request, since the app might not survive it: it {fatal.Reason}.");
        return thrown is null ? (Value.Of(result, getter.Method?.ReturnType ?? typeof(object)), false) : (Value.Of(thrown), true);
    }

    // Nothing can catch a stack overflow or an exit, so the guard looks ahead for those, with far more stack than usual.
    private static object? Call(MethodInfo method, Getter getter)
    {
        var owner = getter.Owner.ToObject();
        return AgentGuard.Evaluator.RunDeep(evaluation => getter.Call(owner, evaluation), AgentThread.LargeStackBytes / 8).Refusal is { MayEndProcess: true } fatal
            ? fatal
            : method.Invoke(getter.Proxy?.Invoke(BindingFlags.DoNotWrapExceptions, null, [owner], null) ?? owner, BindingFlags.DoNotWrapExceptions, null, null, null);
    }
}
