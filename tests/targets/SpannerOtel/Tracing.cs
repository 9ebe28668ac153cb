using System.Collections.Concurrent;
using System.Diagnostics;
using OpenTelemetry;
using OpenTelemetry.Trace;

namespace Spanner;

/// <summary>The app's own tracing. It hears the source "Spanner" but not "Spanner.Library", and samples no trace whose root is "unsampled".</summary>
public static class Tracing
{
    private static readonly ConcurrentQueue<Activity> Ended = [];
    private static TracerProvider? _provider;

    public static void Start()
    {
        var builder = Sdk.CreateTracerProviderBuilder().AddSource("Spanner").AddAspNetCoreInstrumentation().AddHttpClientInstrumentation()
            .SetSampler(new ParentBasedSampler(new ByName())).AddProcessor(new SimpleActivityExportProcessor(new Keeper()));
        _provider = (Environment.GetEnvironmentVariable("OTEL_EXPORTER_OTLP_ENDPOINT") is null ? builder : builder.AddOtlpExporter()).Build();
    }

    /// <summary>Once there are this many: each exported span with its parent, since the last call.</summary>
    public static string Exported(string count)
    {
        SpinWait.SpinUntil(() => Ended.Count >= int.Parse(count, null), TimeSpan.FromSeconds(30));
        _provider!.ForceFlush();
        var spans = Ended.ToList();
        Ended.Clear();
        return string.Join("; ", spans.Select(span => $"{Name(span)} < {(span.ParentSpanId == default ? "root" : Name(spans.Find(other => other.SpanId == span.ParentSpanId)))}").Order(StringComparer.Ordinal));

        static string Name(Activity? span) => span is null ? "missing" : span.Kind == ActivityKind.Internal ? span.DisplayName : span.Kind.ToString();
    }

    private sealed class ByName : Sampler
    {
        public override SamplingResult ShouldSample(in SamplingParameters samplingParameters) => new(samplingParameters.Name != "unsampled");
    }

    private sealed class Keeper : BaseExporter<Activity>
    {
        public override ExportResult Export(in Batch<Activity> batch)
        {
            foreach (var activity in batch) Ended.Enqueue(activity);
            return ExportResult.Success;
        }
    }
}
