using System.Globalization;
using Inspector.Cli.Output;

namespace Inspector.Cli.Resources;

/// <summary>How much a stream says of each record.</summary>
internal sealed record Detail(bool Stacks, bool AllFrames, bool Headers, bool Secrets);

/// <summary>Prints a record as one line. What lies below it, such as a stack, is indented.</summary>
internal sealed class RecordText(Terminal terminal, Detail detail)
{
    private const string Indent = StackText.Indent;

    private readonly GripText _preview = Preview.Onto(terminal);
    private readonly StackText _stacks = new(terminal, detail.AllFrames);

    public void Write(Record record)
    {
        var resource = record.Resource;
        terminal.Write(record.Time.ToLocalTime().ToString("HH:mm:ss.fff ", CultureInfo.InvariantCulture), Style.Faint);
        if (resource.Log is { } log) Log(log, resource);
        else if (resource.Exception is { } thrown) Exception(thrown, record);
        else if (resource.Event is { } happened) Event(happened, resource);
        else if (resource.Request is { } request) Request(request, resource);
        else if (resource.Metric is { } metric) Metric(metric);
        else if (resource.Span is { } span) SpanText.Line(terminal, span, resource);
        else if (resource.Hit is { } hit) HitText.Line(terminal, hit, resource);

        if (record.Place is { } place && resource.Hit?.Duration is null) terminal.Write("  " + StackText.Where(place), Style.Faint);
        terminal.EndLine();
        Below(record);
    }

    private void Log(LogEntry log, Resource resource)
    {
        var (label, style) = log switch
        {
            { Origin: LogOrigin.Console } => ("stdout", Style.Faint),
            { Origin: LogOrigin.ConsoleError } => ("stderr", Style.Error),
            { Level: Severity.Critical } => ("critical", Style.Error),
            { Level: Severity.Error } => ("error", Style.Error),
            { Level: Severity.Warning } => ("warning", Style.Warning),
            { Level: Severity.Information } => ("info", Style.Text),
            _ => (Words.Name(log.Level), Style.Faint),
        };
        terminal.Write(label.PadRight("warning".Length) + " ", style);
        if (log.Category is { Length: > 0 } category) terminal.Write(category + ": ", Style.Type);
        terminal.Write(log.Message);
        var scopes = (resource.Values ?? []).Where(value => value.Scope).Select(scope => (scope.Name.Length > 0 ? scope.Name + "=" : "") + (scope.Value.Kind == ValueKind.String ? scope.Value.Text : Preview.Unescaped(scope.Value)));
        if (string.Join(", ", scopes) is { Length: > 0 } text) terminal.Write($"  [{text}]", Style.Faint);
    }

    private void Exception(ExceptionEntry thrown, Record record)
    {
        if (thrown.Unhandled) terminal.Write("Unhandled ", Style.Heading);
        if (record.Resource.Errors is [var first, ..]) Error(first);
        if (record.Count > 1) terminal.Write($"  ×{record.Count}", Style.Number);
    }

    private void Error(Thrown error) => terminal.Write(error.Type, Style.Type).Write(": " + error.Message, Style.Error);

    private void Event(EventEntry happened, Resource resource)
    {
        terminal.Write(happened.Source + (happened.Origin == EventOrigin.Member ? "." : " "), Style.Type).Write(happened.Name, Style.Name);
        var separator = "  ";
        foreach (var value in (resource.Values ?? []).Where(value => value.Name != "this"))
        {
            terminal.Write($"{separator}{value.Name} = ");
            _preview.Draw(value.Value, nested: true);
            separator = ", ";
        }
    }

    private void Request(RequestEntry request, Resource resource)
    {
        var hasFailed = request.Failure is not null || resource.Errors is not null;
        var outcome = request.Pending ? "…" : request.Status > 0 ? Preview.Digits(request.Status) : hasFailed ? "err" : "ok";
        terminal.Write(request.Direction switch { RequestDirection.Incoming => "in  ", RequestDirection.Outgoing => "out ", _ => "db  " }, Style.Faint)
            .Write(outcome.PadRight(4), hasFailed || request.Status >= 500 ? Style.Error : request.Status >= 400 ? Style.Warning : Style.Text)
            .Write(Quantity.Duration(request.Duration).PadLeft(9) + " ", Style.Number);
        if (request.Statement is { } statement) terminal.Write(string.Join(' ', statement.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)));
        else terminal.Write(request.Method + " ", Style.Name).Write((detail.Secrets ? request.SecretUrl : null) ?? request.Url);
        if (request.Failure is { } failure) terminal.Write("  " + failure, Style.Error);
        foreach (var rule in request.Rules ?? []) terminal.Write($"  [rule: {rule}]", Style.Warning);
    }

    private void Metric(MetricPoint metric)
    {
        terminal.Write(metric.Meter + " ", Style.Type).Write(metric.Name, Style.Name).Write(metric.Tags is null ? " " : $" [{metric.Tags}] ");
        if (metric.Value is not { } value)
        {
            terminal.Write(metric.Problem ?? "no measurement", metric.Problem is null ? Style.Faint : Style.Warning);
        }
        else
        {
            terminal.Write(Quantity.Of(value, metric.Unit) + (metric.Form == MetricForm.Rate ? "/s" : ""), Style.Number);
            if (metric.Form == MetricForm.Change) terminal.Write(" since watching began", Style.Faint);
        }

        if (metric.Total is { } total) terminal.Write($"  total {Quantity.Of(total, metric.Unit)}", Style.Faint);
        if (metric is { P50: { } p50, P95: { } p95, Max: { } max })
            terminal.Write($" mean of {metric.Count}, p50 {Quantity.Of(p50, metric.Unit)}, p95 {Quantity.Of(p95, metric.Unit)}, max {Quantity.Of(max, metric.Unit)}", Style.Faint);
    }

    // The stack of an exception that has been seen at this place is not printed again.
    private void Below(Record record)
    {
        var (resource, isThrow) = (record.Resource, record.Resource.Exception is not null);
        if (resource.Request is { } request)
        {
            foreach (var (mark, headers, body) in new[] { ("> ", request.RequestHeaders, request.RequestBody), ("< ", request.ResponseHeaders, request.ResponseBody) })
            {
                foreach (var header in (detail.Headers ? headers : null) ?? []) terminal.Write(Indent + mark, Style.Faint).Write(header.Name + ": ", Style.Name).Write((detail.Secrets ? header.Secret : null) ?? header.Value).EndLine();
                BodyText.Write(terminal, Indent + mark, body, detail.Secrets);
            }
        }

        if (resource.Span is { } span) SpanText.Below(terminal, span, resource, Indent);
        if (isThrow ? record.Count <= 1 || detail.Stacks : detail.Stacks || resource.Hit?.Hold > 0) _stacks.Write(record.Stack);
        if (isThrow && record.Count > 1 && !detail.Stacks) return;
        foreach (var (index, error) in (resource.Errors ?? []).Index().Skip(isThrow || (resource.Hit is not null && !detail.Stacks) ? 1 : 0))
        {
            terminal.Write(Indent + (index > 0 ? "caused by " : ""), Style.Faint);
            Error(error);
            terminal.EndLine();
            if (resource is { Request: null, Span: null, Hit: null } || detail.Stacks) _stacks.Write(record.StackAt(error.Stack));
        }
    }
}
