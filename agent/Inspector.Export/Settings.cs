using System.Globalization;
using OpenTelemetry.Exporter;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Inspector.Export;

/// <summary>The SDK's options. It reads most OTEL_ variables itself; here are those that it reads only as part of a tracer provider.</summary>
internal static class Settings
{
    public static bool Compresses => "gzip".Equals(Collector.Setting("COMPRESSION"), StringComparison.OrdinalIgnoreCase);

    public static OtlpExporterOptions Options(Collector collector, HttpMessageHandler handler)
    {
        var options = new OtlpExporterOptions
        {
            // The SDK calls gRPC obsolete on .NET Standard, where a handler may lack HTTP/2. Ours has it.
#pragma warning disable CS0618
            Protocol = collector.IsGrpc ? OtlpExportProtocol.Grpc : OtlpExportProtocol.HttpProtobuf,
#pragma warning restore CS0618
            Endpoint = collector.Endpoint,
            Headers = Collector.Setting("HEADERS"),
        };
        if (int.TryParse(Collector.Setting("TIMEOUT"), NumberStyles.None, CultureInfo.InvariantCulture, out var timeout) && timeout > 0) options.TimeoutMilliseconds = timeout;
        options.Compression = Compresses && !collector.IsJson ? OtlpExportCompression.GZip : OtlpExportCompression.None;
        options.HttpClientFactory = () => new HttpClient(handler) { Timeout = TimeSpan.FromMilliseconds(options.TimeoutMilliseconds) };
        return options;
    }

    public static BatchExportActivityProcessorOptions Batching()
    {
        var options = new BatchExportActivityProcessorOptions();
        if (Collector.Variable("OTEL_BSP_MAX_QUEUE_SIZE") is null) options.MaxQueueSize = Limits.QueuedRecords;
        if (Collector.Variable("OTEL_BSP_SCHEDULE_DELAY") is null) options.ScheduledDelayMilliseconds = Limits.ExportMilliseconds;
        return options;
    }

    public static OpenTelemetry.Resources.Resource Resource(string name, int pid) => ResourceBuilder.CreateEmpty()
        .AddService(name.Length > 0 ? name : "unknown_service", serviceInstanceId: string.Create(CultureInfo.InvariantCulture, $"{Environment.MachineName}-{pid}"))
        .AddAttributes([new("process.pid", pid), new("host.name", Environment.MachineName), new("telemetry.distro.name", "inspector")])
        .AddTelemetrySdk()
        .AddEnvironmentVariableDetector()
        .Build();

    /// <summary>The sampler for roots, and whether a span that the app or its caller has sampled is kept besides.</summary>
    public static (Sampler Sampler, bool IsParentBased) Sampling()
    {
        const string ParentBased = "parentbased_";
        var name = Collector.Variable("OTEL_TRACES_SAMPLER")?.ToLowerInvariant() ?? "";
        var ratio = double.TryParse(Collector.Variable("OTEL_TRACES_SAMPLER_ARG"), NumberStyles.Float, CultureInfo.InvariantCulture, out var given) && given is >= 0 and <= 1 ? given : 1;
        var isParentBased = name.StartsWith(ParentBased, StringComparison.Ordinal);
        return (name[(isParentBased ? ParentBased.Length : 0)..] switch
        {
            "always_off" => new AlwaysOffSampler(),
            "traceidratio" => new TraceIdRatioBasedSampler(ratio),
            _ => new AlwaysOnSampler(),
        }, isParentBased);
    }
}
