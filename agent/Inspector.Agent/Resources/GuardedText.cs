using System.Reflection;
using System.Runtime.CompilerServices;
using Inspector.Agent.Computing;
using Inspector.Agent.Values;
using Inspector.Guard;

namespace Inspector.Agent.Resources;

/// <summary>
/// Texts that only the app's code can give. That code runs on a feed's thread, a moment after the record was made, under the guard.
/// A method that the guard has refused several times in a row is left alone.
/// </summary>
internal static class GuardedText
{
    private static readonly ConditionalWeakTable<Type, MethodInfo?> ToStrings = [], Messages = [];
    private static readonly ConditionalWeakTable<MethodBase, StrongBox<int>> Refusals = [];

    public static bool OverridesMessage(Type type) => MessageGetter(type)?.DeclaringType != typeof(Exception);

    public static string? MessageOf(Exception exception) => Call(MessageGetter(exception.GetType()), exception);

    /// <summary>What ToString gives for a record's value, if the type has one of its own and the value is still as it was.</summary>
    public static string? Of(long id, int index, Snapshot snapshot)
    {
        if (snapshot is not { Opens: true, Grip.Kind: ValueKind.Object or ValueKind.Tuple } || KeptValues.Find(id, index) is not { } value || (value.Reference ?? value.Box) is not { } live) return null;
        var method = ToStrings.GetValue(live.GetType(), static type =>
            type.GetMethod(nameof(ToString), Type.EmptyTypes) is { IsVirtual: true } found && found.DeclaringType != typeof(object) && found.DeclaringType != typeof(ValueType) ? found : null);
        return Call(method, live) is { } text && IsUnchanged(value, snapshot) ? text : null;
    }

    /// <summary>What a logger's formatter gives for its state, on the same terms.</summary>
    public static string? Of(long id, int index, Snapshot snapshot, Delegate formatter) =>
        KeptValues.Find(id, index) is { } value && Call(formatter.Method, formatter.Target, value.ToObject(), null) is { } text && IsUnchanged(value, snapshot) ? text : null;

    // As far as a preview can tell. Asked after the call, so that a change during it counts too.
    private static bool IsUnchanged(Value value, Snapshot snapshot) => LooksSame(Snapshot.Preview(value), snapshot.Grip);

    private static bool LooksSame(Grip? a, Grip? b) => a is null || b is null
        ? a == b
        : a with { Parts = null } == b with { Parts = null } && a.Parts?.Count == b.Parts?.Count
            && (a.Parts ?? []).Zip(b.Parts ?? []).All(pair => LooksSame(pair.First.Key, pair.Second.Key) && LooksSame(pair.First.Value, pair.Second.Value));

    private static MethodInfo? MessageGetter(Type type) => Messages.GetValue(type, static type => type.GetMethod("get_Message", Type.EmptyTypes) is { IsVirtual: true } getter ? getter : null);

    private static string? Call(MethodInfo? method, object? receiver, params object?[] arguments)
    {
        if (method is null) return null;
        var refusals = Refusals.GetOrCreateValue(method);
        if (refusals.Value >= Limits.Exhaustions) return null;

        var verdict = AgentGuard.Evaluator.Call(method, receiver, arguments);
        refusals.Value = verdict.Refusal is { Kind: not RefusalKind.Busy } ? refusals.Value + 1 : 0;
        return verdict.Value is string text ? Texts.Cut(text) : null;
    }
}
