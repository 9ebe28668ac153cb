using System.Diagnostics;
using System.Reflection;

namespace Inspector.Agent.Traces;

/// <summary>The private members of Activity and ActivitySource that listening rests on. SpanTests holds them on each runtime.</summary>
internal static class ActivityInternals
{
    private const BindingFlags Any = BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly FieldInfo? Previous = typeof(Activity).GetField("_previousActiveActivity", Any);
    private static readonly Action<Activity?>? Setter = typeof(Activity).GetMethod("SetCurrent", Any, [typeof(Activity)])?.CreateDelegate<Action<Activity?>>();
    private static readonly FieldInfo? Listeners = typeof(ActivitySource).GetField("_listeners", Any);
    private static readonly object? AllListeners = typeof(ActivitySource).GetField("s_allListeners", Any)?.GetValue(null);
    private static readonly FieldInfo? Items = AllListeners?.GetType() is { } list ? list.GetField("_volatileArray", Any) ?? list.GetField("_list", Any) : null;

    public static bool AreKnown { get; } = Previous is not null && Setter is not null && Items is not null && Listeners?.FieldType == Items.DeclaringType;

    /// <summary>What was current when it started, and will be again when it stops.</summary>
    public static Activity? PreviousOf(Activity activity) => Previous is null ? activity.Parent : Previous.GetValue(activity) as Activity;

    public static void SetPrevious(Activity activity, Activity? previous) => Previous?.SetValue(activity, previous);

    /// <summary>The public setter refuses an activity that has stopped, as the one around unawaited work has.</summary>
    public static void SetCurrent(Activity? activity) => Setter?.Invoke(activity);

    /// <summary>Without a source, all of the process's.</summary>
    public static ActivityListener[] ListenersOf(ActivitySource? source)
    {
        switch ((source is null ? AllListeners : Listeners?.GetValue(source)) is { } list ? Items?.GetValue(list) : null)
        {
            case ActivityListener[] snapshot:
                return snapshot;
            case List<ActivityListener> shared:
                lock (shared) return [.. shared];
            default:
                return [];
        }
    }
}
