using System.Globalization;
using System.Text.Json;
using Inspector.Cli.Output;

namespace Inspector.Cli.Resources;

/// <summary>Writes a record as one JSON object. docs/recording.md lists the keys, which are only ever added to.</summary>
internal sealed class RecordJson(Utf8JsonWriter json, TargetInfo target, Detail detail)
{
    public void Write(Record record)
    {
        var resource = record.Resource;
        json.WriteStartObject();
        json.WriteString("kind", Words.Name(resource.Kind));
        json.WriteString("time", record.Time);
        json.WriteNumber("pid", target.Pid);
        json.WriteText("process", target.Name);
        json.WriteCount("dropped", resource.Dropped);
        json.WriteCount("thread", resource.Thread);
        json.WriteFlag("earlier", resource.Earlier);
        json.WriteText("traceId", resource.TraceId);
        json.WriteText("spanId", resource.SpanId);

        var errors = resource.Errors ?? [];
        if (resource.Log is { } log) Log(log);
        else if (resource.Event is { } happened) Event(happened);
        else if (resource.Request is { } request) Request(request, resource.Id);
        else if (resource.Metric is { } metric) Metric(metric);
        else if (resource.Span is { } span) Span(span);
        else if (resource.Hit is { } hit) Hit(hit, resource.Values ?? []);
        if (resource.Exception is { } thrown && errors is [var first, ..])
        {
            json.WriteText("type", first.Type);
            json.WriteText("message", first.Message);
            json.WriteFlag("unhandled", thrown.Unhandled);
            json.WriteNumber("count", record.Count);
            Errors("inner", errors.Skip(1), record);
        }
        else
        {
            Errors("exceptions", errors, record);
        }

        json.WriteList("values", resource.Values?.SkipLast(resource.Hit?.Outcomes ?? 0).Where(value => !value.Scope), Value);
        json.WriteList("scopes", resource.Values?.Where(value => value.Scope), Value);
        if (record.Place is { } place)
        {
            json.WriteStartObject("place");
            json.WriteFrame(place);
            json.WriteEndObject();
        }

        if (detail.Stacks || resource.Exception is not null || resource.Hit?.Hold > 0) json.WriteStack(record.Stack);
        json.WriteEndObject();
    }

    private void Log(LogEntry log)
    {
        json.WriteString("origin", Words.Name(log.Origin));
        json.WriteString("level", Words.Name(log.Level));
        json.WriteText("category", log.Category);
        json.WriteText("message", log.Message);
        json.WriteText("template", log.Template);
        json.WriteCount("eventId", log.EventId);
        json.WriteText("eventName", log.EventName);
    }

    private void Event(EventEntry happened)
    {
        json.WriteString("origin", Words.Name(happened.Origin));
        json.WriteText("source", happened.Source);
        json.WriteText("name", happened.Name);
    }

    private void Request(RequestEntry request, long id)
    {
        json.WriteNumber("id", id);
        json.WriteString("direction", Words.Name(request.Direction));
        json.WriteText("method", request.Method);
        json.WriteText(request.Direction == RequestDirection.Database ? "provider" : "url", (detail.Secrets ? request.SecretUrl : null) ?? request.Url);
        json.WriteText("statement", request.Statement);
        json.WriteCount("status", request.Status);
        json.WriteFlag("pending", request.Pending);
        json.WriteNumber("durationMs", request.Duration / 1000.0);
        json.WriteText("protocol", request.Protocol);
        json.WriteText("failure", request.Failure);
        json.WriteText("remote", request.Remote);
        json.WriteText("endpoint", request.Endpoint);
        json.WriteList("requestHeaders", request.RequestHeaders, Header);
        json.WriteList("responseHeaders", request.ResponseHeaders, Header);
        json.WriteList("phases", request.Phases, phase =>
        {
            json.WriteString("phase", Words.Name(phase.Phase));
            json.WriteNumber("startMs", phase.Start / 1000.0);
            json.WriteNumber("durationMs", phase.Duration / 1000.0);
        });
        Body("requestBody", request.RequestBody);
        Body("responseBody", request.ResponseBody);
        if (request.Rules is null) return;
        json.WriteStartArray("rules");
        foreach (var rule in request.Rules) json.WriteTextValue(rule);
        json.WriteEndArray();
    }

    private void Body(string name, CapturedBody? body)
    {
        if (body is null) return;
        json.WriteStartObject(name);
        json.WriteNumber("size", body.Size);
        json.WriteText("text", (detail.Secrets ? body.Secret : null) ?? body.Text);
        json.WriteText("base64", body.Base64);
        json.WriteText("decoded", body.Decoded);
        json.WriteText("note", body.Note);
        json.WriteEndObject();
    }

    private void Metric(MetricPoint metric)
    {
        json.WriteText("meter", metric.Meter);
        json.WriteText("name", metric.Name);
        json.WriteText("tags", metric.Tags);
        json.WriteText("unit", metric.Unit);
        json.WriteString("form", Words.Name(metric.Form));
        json.WriteCount("count", metric.Count);
        foreach (var (name, value) in new[] { ("value", metric.Value), ("total", metric.Total), ("p50", metric.P50), ("p95", metric.P95), ("max", metric.Max) })
        {
            if (value is { } number) json.WriteNumber(name, number);
        }

        json.WriteText("problem", metric.Problem);
    }

    private void Span(SpanEntry span)
    {
        json.WriteText("parentId", span.ParentId);
        json.WriteText("name", span.Name);
        json.WriteText("source", span.Source);
        json.WriteText("sourceVersion", span.SourceVersion);
        json.WriteString("spanKind", Words.Name(span.Kind));
        json.WriteNumber("durationMs", span.Duration / 1000.0);
        json.WriteFlag("pending", span.Pending);
        json.WriteText("status", span.Status == SpanStatus.Unknown ? null : Words.Name(span.Status));
        json.WriteText("statusText", span.StatusText);
        json.WriteFlag("sampled", span.Sampled);
        json.WriteText("appTraceId", span.AppTraceId);
        Attributes(span.Attributes);
        json.WriteList("events", span.Events, happened =>
        {
            json.WriteText("name", happened.Name);
            json.WriteString("time", DateTime.UnixEpoch.AddTicks(happened.Time * TimeSpan.TicksPerMicrosecond));
            Attributes(happened.Attributes);
        });
        json.WriteList("links", span.Links, link =>
        {
            json.WriteText("traceId", link.TraceId);
            json.WriteText("spanId", link.SpanId);
            Attributes(link.Attributes);
        });
        json.WriteCount("omitted", span.Omitted);
    }

    private void Hit(HitEntry hit, IReadOnlyList<RecordedValue> values)
    {
        json.WriteText("method", hit.Method);
        if (hit.Duration is { } duration) json.WriteNumber("durationMs", Math.Round(duration / 1000, 6));
        json.WriteText("message", hit.Message);
        json.WriteText("note", hit.Note);
        json.WriteFlag("held", hit.Hold > 0);
        json.WriteList("outcomes", values.TakeLast(hit.Outcomes), Value);
    }

    private void Attributes(IReadOnlyList<SpanTag>? tags)
    {
        if (tags is null) return;
        json.WriteStartObject("attributes");
        foreach (var tag in tags.Reverse().DistinctBy(tag => tag.Name).Reverse())
        {
            json.WritePropertyName(CSharpLiteral.Escape(tag.Name));
            if (tag.Items is not null) json.WriteStartArray();
            foreach (var text in tag.Items ?? (IEnumerable<string?>)[tag.Text]) AttributeValue(tag.Type, text);
            if (tag.Items is not null) json.WriteEndArray();
        }

        json.WriteEndObject();
    }

    // JSON has no number for NaN or the infinities, so they stay text.
    private void AttributeValue(AttributeType type, string? text)
    {
        if (type == AttributeType.Flag) json.WriteBooleanValue(text == "true");
        else if (type == AttributeType.Whole && long.TryParse(text, CultureInfo.InvariantCulture, out var whole)) json.WriteNumberValue(whole);
        else if (type == AttributeType.Number && double.TryParse(text, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)) json.WriteNumberValue(number);
        else if (text is null) json.WriteNullValue();
        else json.WriteTextValue(text);
    }

    private void Header(HeaderLine header)
    {
        json.WriteText("name", header.Name);
        json.WriteText("value", (detail.Secrets ? header.Secret : null) ?? header.Value);
    }

    private void Value(RecordedValue value)
    {
        json.WriteText("name", value.Name);
        json.WriteText("type", value.Value.Type);
        json.WriteText("text", value.Value.Kind <= ValueKind.Scalar ? value.Value.Text : null);
        json.WriteText("preview", Preview.ToText(value.Value));
    }

    private void Errors(string name, IEnumerable<Thrown> errors, Record record) => json.WriteList(name, errors, error =>
    {
        json.WriteText("type", error.Type);
        json.WriteText("message", error.Message);
        json.WriteStack(record.StackAt(error.Stack));
    });
}
