using System.Diagnostics;

namespace Inspector.Agent.Traces;

/// <summary>A span's place in its trace, as W3C ids in hex. It holds nothing of the app's, so it may be kept for any time.</summary>
internal sealed record SpanIds(string TraceId, string SpanId, bool IsSampled)
{
    public string TraceParent => $"00-{TraceId}-{SpanId}-{(IsSampled ? "01" : "00")}";

    /// <summary>Without a parent, of a new trace.</summary>
    public static SpanIds Below(SpanIds? parent) =>
        new(parent?.TraceId ?? ActivityTraceId.CreateRandom().ToHexString(), ActivitySpanId.CreateRandom().ToHexString(), parent?.IsSampled ?? false);

    /// <summary>Null for any other text than a traceparent. The framework's parser would throw and catch, which the app hears.</summary>
    public static SpanIds? Parse(string? traceParent) =>
        traceParent?.Length == 55 && traceParent.Split('-') is [{ Length: 2 } and not "ff", { Length: 32 } trace, { Length: 16 } span, { Length: 2 } flags] && IsId(trace) && IsId(span) && flags.All(char.IsAsciiHexDigitLower)
            ? new(trace, span, (Convert.ToByte(flags, 16) & 1) != 0)
            : null;

    private static bool IsId(string hex) => hex.All(char.IsAsciiHexDigitLower) && hex.AsSpan().ContainsAnyExcept('0');
}
