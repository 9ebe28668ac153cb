using System.Text.Json;
using Inspector.Cli.Output;

namespace Inspector.Cli.Streams;

/// <summary>Writes a record as one JSON object. docs/recording.md lists the keys, which are only ever added to.</summary>
internal sealed class RecordJson(Utf8JsonWriter json, TargetInfo target, Detail detail)
{
    public void Write(Record record)
    {
        var resource = record.Resource;
        json.WriteStartObject();
        json.WriteString("kind", Record.Name(resource.Kind));
        json.WriteString("time", record.Time);
        json.WriteNumber("pid", target.Pid);
        json.WriteText("process", target.Name);
        Number("dropped", resource.Dropped);
        Number("thread", resource.Thread);
        json.WriteFlag("earlier", resource.Earlier);

        var errors = resource.Errors ?? [];
        if (resource.Log is { } log) Log(log);
        else if (resource.Event is { } happened) Event(happened);
        else if (resource.Request is { } request) Request(request, resource.Id);
        else if (resource.Metric is { } metric) Metric(metric);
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

        List("values", resource.Values?.Where(value => !value.Scope), Value);
        List("scopes", resource.Values?.Where(value => value.Scope), Value);
        if (record.Stack?.Place is { } place)
        {
            json.WriteStartObject("place");
            Frame(place);
            json.WriteEndObject();
        }

        if (detail.Stacks || resource.Exception is not null) Stack(record.Stack);
        json.WriteEndObject();
    }

    private void Log(LogEntry log)
    {
        json.WriteString("origin", Record.Name(log.Origin));
        json.WriteString("level", Record.Name(log.Level));
        json.WriteText("category", log.Category);
        json.WriteText("message", log.Message);
        json.WriteText("template", log.Template);
        Number("eventId", log.EventId);
        json.WriteText("eventName", log.EventName);
    }

    private void Event(EventEntry happened)
    {
        json.WriteString("origin", Record.Name(happened.Origin));
        json.WriteText("source", happened.Source);
        json.WriteText("name", happened.Name);
    }

    private void Request(RequestEntry request, long id)
    {
        json.WriteNumber("id", id);
        json.WriteString("direction", Record.Name(request.Direction));
        json.WriteText("method", request.Method);
        json.WriteText(request.Direction == RequestDirection.Database ? "provider" : "url", (detail.Secrets ? request.SecretUrl : null) ?? request.Url);
        json.WriteText("statement", request.Statement);
        Number("status", request.Status);
        json.WriteFlag("pending", request.Pending);
        json.WriteNumber("durationMs", request.Duration / 1000.0);
        json.WriteText("protocol", request.Protocol);
        json.WriteText("failure", request.Failure);
        json.WriteText("remote", request.Remote);
        json.WriteText("endpoint", request.Endpoint);
        List("requestHeaders", request.RequestHeaders, Header);
        List("responseHeaders", request.ResponseHeaders, Header);
        List("phases", request.Phases, phase =>
        {
            json.WriteString("phase", Record.Name(phase.Phase));
            json.WriteNumber("startMs", phase.Start / 1000.0);
            json.WriteNumber("durationMs", phase.Duration / 1000.0);
        });
    }

    private void Metric(MetricPoint metric)
    {
        json.WriteText("meter", metric.Meter);
        json.WriteText("name", metric.Name);
        json.WriteText("tags", metric.Tags);
        json.WriteText("unit", metric.Unit);
        json.WriteString("form", Record.Name(metric.Form));
        Number("count", metric.Count);
        foreach (var (name, value) in new[] { ("value", metric.Value), ("total", metric.Total), ("p50", metric.P50), ("p95", metric.P95), ("max", metric.Max) })
        {
            if (value is { } number) json.WriteNumber(name, number);
        }

        json.WriteText("problem", metric.Problem);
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

    private void Errors(string name, IEnumerable<Thrown> errors, Record record) => List(name, errors, error =>
    {
        json.WriteText("type", error.Type);
        json.WriteText("message", error.Message);
        Stack(record.StackAt(error.Stack));
    });

    private void Stack(MappedStack? stack)
    {
        List("stack", stack?.Frames, frame =>
        {
            Frame(frame.Frame);
            json.WriteFlag("ignored", frame.IsIgnored);
        });
        Number("omittedFrames", stack?.Omitted ?? 0);
    }

    private void Frame(Frame frame)
    {
        json.WriteText("name", frame.Name);
        json.WriteText("assembly", frame.Assembly);
        json.WriteText("file", frame.Source?.File);
        Number("line", frame.Source?.Line ?? 0);
        Number("column", frame.Source?.Column ?? 0);
        json.WriteFlag("link", frame.Link);
    }

    private void Number(string name, long value)
    {
        if (value != 0) json.WriteNumber(name, value);
    }

    /// <summary>Nothing for no items.</summary>
    private void List<T>(string name, IEnumerable<T>? items, Action<T> writeProperties)
    {
        var isOpen = false;
        foreach (var item in items ?? [])
        {
            if (!isOpen) json.WriteStartArray(name);
            isOpen = true;
            json.WriteStartObject();
            writeProperties(item);
            json.WriteEndObject();
        }

        if (isOpen) json.WriteEndArray();
    }
}
