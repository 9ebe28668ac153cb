using System.Reflection;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Traces;

internal sealed class SpanRecord(long id, long time, SpanEntry entry, int chars, MethodBase? handler) : Captured(ResourceKind.Span, id, time)
{
    public override bool IsInterim => entry.Pending;

    /// <summary>Whether the app's own OpenTelemetry SDK has taken it.</summary>
    public bool IsExportedByApp { get; init; }

    protected override int OwnBytes => 100 + entry.Name.Length + entry.Source.Length + (entry.StatusText?.Length ?? 0) + chars;

    public override Resource Fill(Resource resource, BatchWriter batch) =>
        resource with { Span = entry, Stack = resource.Stack ?? (handler is null ? null : batch.IndexOf(handler)) };

    /// <summary>As a client would get it, but for the stacks.</summary>
    public Resource ForExport() => new()
    {
        Kind = Kind,
        Id = Id,
        Time = Time,
        TraceId = Span?.TraceId,
        SpanId = Span?.SpanId,
        Span = entry,
        Errors = Errors is null ? null : Array.ConvertAll(Errors, static error => new Thrown { Type = error.Type, Message = error.Message }),
    };
}
