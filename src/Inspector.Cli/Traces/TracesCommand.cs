using System.CommandLine;
using System.CommandLine.Parsing;
using Inspector.Cli.Output;
using Inspector.Cli.Resources;

namespace Inspector.Cli.Traces;

internal static class TracesCommand
{
    private static readonly Option<string> Otlp = new("--otlp")
    {
        Description = "Also export the spans that are printed, to this collector's base URL. Without a URL, to the one in OTEL_EXPORTER_OTLP_ENDPOINT",
        HelpName = "URL",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Option<string> Protocol = new("--otlp-protocol") { Description = $"{Collector.Http} (the default), {Collector.Json} or {Collector.Grpc}", HelpName = "NAME" };
    private static readonly Option<bool> Join = new("--join") { Description = "Add a header to the app's requests that continues their traces in other inspected processes. --otlp does so too, unless read-only" };

    public static Command Create()
    {
        var command = new StreamCommand(ResourceKind.Span, Prepare).Create("traces", "Stream spans from every ActivitySource, from requests and from tagged tasks", Otlp, Protocol, Join, StreamCommand.Pending);
        command.Validators.Add(result =>
        {
            var (url, protocol) = (result.GetResult(Otlp), TextOf(result.GetResult(Protocol)));
            if (url is null && protocol is not null) result.AddError("--otlp-protocol needs --otlp.");
            else if (url is not null && Collector.Find(TextOf(url), protocol).Failure is { } failure) result.AddError(failure.Message);
        });
        return command;
    }

    private static string? TextOf(OptionResult? option) => option?.Tokens is [var first, ..] ? first.Value : null;

    private static Task<IEnumerable<SessionChange>> Prepare(ParseResult parsed, Capture capture)
    {
        var target = capture.Target;
        target.Require(Capability.Spans, "records no spans");
        if (parsed.GetValue(Join) && target.ReadOnly) throw new InspectorException(ErrorCode.Refused, "--join changes the app's requests, which a read-only connection cannot do.");

        if (parsed.GetResult(Otlp) is not null)
        {
            var collector = Collector.Find(parsed.GetValue(Otlp), parsed.GetValue(Protocol)).Value;
            var export = SpanExports.Start(collector, target.Name, target.Pid, problem => Terminal.Tell(problem is null ? $"The collector at {collector} takes spans again." : "Warning: " + problem));
            if (export.Failed) throw new InspectorException(export.Failure);
            (capture.Printed, capture.Ended) = (export.Value.Add, () => Finish(export.Value, collector));
        }

        var joins = parsed.GetValue(Join) || capture.Printed is not null;
        return Task.FromResult<IEnumerable<SessionChange>>(joins ? [SessionData.Adding(SessionList.Switches, [new SessionItem { Key = SessionData.JoinTraces }])] : []);
    }

    private static void Finish(ISpanExport export, Collector collector)
    {
        export.Flush(Limits.ExportEndSeconds * 1000);
        var status = export.Status;
        var lost = status.Lost + status.Waiting;
        Terminal.Tell($"Exported {Words.Counted(status.Sent, "span")} to {collector}.{(lost == 0 ? "" : $" {lost} could not be exported.")}");
    }
}
