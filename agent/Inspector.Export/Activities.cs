using System.Diagnostics;
using System.Globalization;

namespace Inspector.Export;

/// <summary>Turns span records into what the SDK exports. These activities are never started, so no listener hears of them.</summary>
internal sealed class Activities
{
    private const int SpanWeight = 400, ItemWeight = 40;
    private static readonly long LatestTime = (DateTime.MaxValue - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond / 2;

    // Shared, since a source is listed until it is disposed of.
    private static readonly Dictionary<(string Name, string? Version), ActivitySource> Sources = [];

    private int _weight;

    /// <summary>Null where its ids or times are none, as in a damaged file. The weight is roughly its size.</summary>
    public Activity? Make(Resource resource, SpanEntry span, out int weight)
    {
        weight = _weight = SpanWeight + span.Name.Length;
        if (!IsId(resource.TraceId, 32) || !IsId(resource.SpanId, 16) || (span.ParentId is not null && !IsId(span.ParentId, 16)) || !IsTime(resource.Time) || !IsTime(span.Duration)) return null;

        var error = resource.Errors is [var first, ..] ? first : null;
        var activity = new Activity("span") { DisplayName = span.Name, ActivityTraceFlags = ActivityTraceFlags.Recorded }.SetIdFormat(ActivityIdFormat.W3C);
        (SdkInternals.TraceIdOf(activity), SdkInternals.SpanIdOf(activity), SdkInternals.ParentIdOf(activity)) = (resource.TraceId, resource.SpanId, span.ParentId);
        SdkInternals.SetSource(activity, SourceOf(span));
        SdkInternals.SetKind(activity, span.Kind == SpanKind.Unknown ? ActivityKind.Internal : (ActivityKind)(span.Kind - SpanKind.Internal));
        activity.SetStartTime(TimeOf(resource.Time)).SetEndTime(TimeOf(resource.Time + span.Duration));
        activity.SetStatus(span.Status switch { SpanStatus.Ok => ActivityStatusCode.Ok, SpanStatus.Error => ActivityStatusCode.Error, _ => ActivityStatusCode.Unset }, span.StatusText ?? error?.Message);

        foreach (var (name, value) in Tags(span.Attributes)) activity.AddTag(name, value);
        if (span.AppTraceId is not null) activity.SetTag("inspector.app_trace_id", span.AppTraceId);
        if (span.Omitted > 0) activity.SetTag("inspector.omitted", span.Omitted);
        foreach (var happened in (span.Events ?? []).Where(happened => IsTime(happened.Time)))
        {
            _weight += ItemWeight + happened.Name.Length;
            activity.AddEvent(new ActivityEvent(happened.Name, TimeOf(happened.Time), Tags(happened.Attributes)));
        }

        if (error is not null && span.Events?.Any(happened => happened.Name == "exception") != true)
            activity.AddEvent(new ActivityEvent("exception", TimeOf(resource.Time + span.Duration), new() { ["exception.type"] = error.Type, ["exception.message"] = error.Message }));
        foreach (var link in (span.Links ?? []).Where(link => IsId(link.TraceId, 32) && IsId(link.SpanId, 16)))
            activity.AddLink(new ActivityLink(new ActivityContext(ActivityTraceId.CreateFromString(link.TraceId), ActivitySpanId.CreateFromString(link.SpanId), ActivityTraceFlags.None), Tags(link.Attributes)));

        weight = _weight + (ItemWeight * (span.Links?.Count ?? 0)) + (error?.Message.Length ?? 0);
        return activity;
    }

    private static bool IsId(string? hex, int length) => hex?.Length == length && hex.All(char.IsAsciiHexDigitLower) && hex.AsSpan().ContainsAnyExcept('0');

    private static bool IsTime(long microseconds) => microseconds >= 0 && microseconds < LatestTime;

    private static DateTime TimeOf(long microseconds) => DateTime.UnixEpoch.AddTicks(microseconds * TimeSpan.TicksPerMicrosecond);

    private static ActivitySource SourceOf(SpanEntry span)
    {
        lock (Sources)
        {
            var key = Sources.Count < Limits.ExportedSources || Sources.ContainsKey((span.Source, span.SourceVersion)) ? (span.Source, span.SourceVersion) : ("", null);
            return Sources.TryGetValue(key, out var source) ? source : Sources[key] = new ActivitySource(key.Item1, key.Item2);
        }
    }

    private static object? ValueOf(SpanTag tag) => (tag.Type, tag.Items) switch
    {
        (AttributeType.Whole, null) => Whole(tag.Text) ?? (object?)tag.Text,
        (AttributeType.Number, null) => Number(tag.Text) ?? (object?)tag.Text,
        (AttributeType.Flag, null) => tag.Text == "true",
        (_, null) => tag.Text,
        (AttributeType.Whole, { } items) => items.Select(item => Whole(item) ?? 0).ToArray(),
        (AttributeType.Number, { } items) => items.Select(item => Number(item) ?? double.NaN).ToArray(),
        (AttributeType.Flag, { } items) => items.Select(item => item == "true").ToArray(),
        (_, { } items) => items.ToArray(),
    };

    private static long? Whole(string? text) => long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole) ? whole : null;

    private static double? Number(string? text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    private ActivityTagsCollection Tags(IReadOnlyList<SpanTag>? attributes)
    {
        var tags = new ActivityTagsCollection();
        foreach (var tag in attributes ?? [])
        {
            _weight += ItemWeight + tag.Name.Length + (tag.Text?.Length ?? 0) + (tag.Items?.Sum(item => ItemWeight + item.Length) ?? 0);
            tags[tag.Name] = ValueOf(tag);
        }

        return tags;
    }
}
