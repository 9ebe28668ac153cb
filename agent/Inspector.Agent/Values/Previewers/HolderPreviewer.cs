using System.Runtime.CompilerServices;

namespace Inspector.Agent.Values.Previewers;

/// <summary>Types that are a state and perhaps one value: Lazy, WeakReference, cancellation and timers.</summary>
internal static class HolderPreviewer
{
    public static Func<Value, View>? For(Type type) => (type.NameIn("System") ?? type.NameIn("System.Threading")) switch
    {
        "Lazy`1" when type.HasFields("_state", "_value", "_factory") => OfLazy,
        "WeakReference`1" => OfTypedWeak,
        nameof(WeakReference) => OfWeak,
        nameof(CancellationToken) when type.HasFields("_source") => static token => OfCancellation(token["_source"]) with { Facts = [Row.Fact("Source", token["_source"])] },
        nameof(CancellationTokenSource) => static source => OfCancellation(source) with { MembersBelow = typeof(object) },
        nameof(PeriodicTimer) when type.HasFields("_period") => static timer => new View(ValueKind.Object) { Brief = [Row.Fact("Period", timer["_period"])], MembersBelow = typeof(object) },
        _ => null,
    };

    private static View State(string? state, params Row[] facts) => new(ValueKind.Object) { Text = state, Facts = facts };

    private static View OfLazy(Value lazy)
    {
        var state = lazy["_state"];
        if (state.IsNull) return State(null, Row.Fact("Value", lazy["_value"]));
        return state["_exceptionDispatch"] is { IsNull: false } fault
            ? State("faulted", Row.Fact("Exception", fault["_exception"]))
            : State("not created", Row.Fact("Factory", lazy["_factory"])) with { Brief = [] };
    }

    // Every WeakReference<T> runs the same code, since T is always a reference type.
    private static View OfTypedWeak(Value weak) =>
        OfTarget(Unsafe.As<WeakReference<object>>(weak.Reference)?.TryGetTarget(out var target) == true ? target : null);

    // Target is virtual, so a subclass is not asked.
    private static View OfWeak(Value weak) =>
        weak.Type == typeof(WeakReference) ? OfTarget((weak.Reference as WeakReference)?.Target) : State(null);

    private static View OfTarget(object? target) => target is null ? State("collected") : State(null, Row.Fact("Target", Value.Of(target)));

    private static View OfCancellation(Value source) => new(ValueKind.Object)
    {
        Text = source.Reference is not CancellationTokenSource known ? "none" : known.IsCancellationRequested ? "cancelled" : "not cancelled",
        Brief = [],
    };
}
