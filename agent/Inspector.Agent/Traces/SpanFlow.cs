using System.Diagnostics;

namespace Inspector.Agent.Traces;

/// <summary>
/// Knows which span the calling flow is in. That is Activity.Current's, unless a span that the app must not see has been entered since.
/// An activity that the app takes for a root may lie inside such a span, and then joins that one's trace.
/// </summary>
internal static class SpanFlow
{
    private const string Key = "Inspector.Span.1";

    private static readonly AsyncLocal<Entry?> Entered = new();

    public static SpanIds? Current => Within(Activity.Current);

    /// <summary>Holds for as long as Activity.Current is what it is now. Gives what to hand to <see cref="Leave"/>.</summary>
    public static Entry? Enter(SpanIds ids)
    {
        var before = Entered.Value;
        Entered.Value = new Entry(ids, Activity.Current);
        return before;
    }

    /// <summary>Does nothing in a flow that is not in that span.</summary>
    public static void Leave(SpanIds ids, Entry? before)
    {
        if (ReferenceEquals(Entered.Value?.Ids, ids)) Entered.Value = before;
    }

    /// <summary>Null for an activity that began while nobody watched.</summary>
    public static OpenSpan? SpanOf(Activity? activity) => activity?.GetCustomProperty(Key) as OpenSpan;

    /// <summary>Makes the span of an activity that has just started in this flow.</summary>
    /// <param name="activity">It keeps its span from now on.</param>
    /// <param name="caller">Its parent, whatever the app takes that to be.</param>
    public static OpenSpan Adopt(Activity activity, SpanIds? caller = null)
    {
        var previous = ActivityInternals.PreviousOf(activity);
        var follows = activity.Parent is not null || activity.ParentSpanId == (previous?.SpanId ?? default);
        var span = Place(activity, caller ?? (follows ? Within(previous) : null));
        activity.SetCustomProperty(Key, span);
        return span;
    }

    /// <summary>The span of an activity, below this parent or else below its own.</summary>
    public static OpenSpan Place(Activity activity, SpanIds? parent)
    {
        if (IdsOf(activity) is not { } own) return new OpenSpan(SpanIds.Below(parent), parent?.SpanId, activity);
        if (parent is null) return new OpenSpan(own, activity.ParentSpanId == default ? null : activity.ParentSpanId.ToHexString(), activity);
        if (parent.TraceId != own.TraceId) TraceAliases.Add(activity.TraceId.ToHexString(), parent.TraceId);
        return new OpenSpan(own with { TraceId = parent.TraceId, IsSampled = own.IsSampled || (parent.IsSampled && parent.TraceId != own.TraceId) }, parent.SpanId, activity);
    }

    private static SpanIds? Within(Activity? activity) =>
        Entered.Value is { } entry && entry.Anchor == activity ? entry.Ids : activity is null ? null : SpanOf(activity)?.Ids ?? IdsOf(activity);

    private static SpanIds? IdsOf(Activity activity) =>
        activity.IdFormat == ActivityIdFormat.W3C ? new(TraceAliases.Of(activity.TraceId.ToHexString()), activity.SpanId.ToHexString(), activity.Recorded) : null;

    /// <summary>It does not lead to the entry before it, so a loop that schedules itself grows no chain.</summary>
    internal sealed record Entry(SpanIds Ids, Activity? Anchor);
}
