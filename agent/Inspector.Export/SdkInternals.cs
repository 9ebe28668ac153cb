using System.Diagnostics;
using System.Diagnostics.Tracing;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using OpenTelemetry.Exporter;

namespace Inspector.Export;

/// <summary>Private members of the libraries beside this one. Those are shipped with it, in one version, and ExportTests holds each member.</summary>
internal static class SdkInternals
{
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "set_Resource")]
    public static extern void SetResource(OtlpTraceExporter exporter, OpenTelemetry.Resources.Resource resource);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_traceId")]
    public static extern ref string? TraceIdOf(Activity activity);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_spanId")]
    public static extern ref string? SpanIdOf(Activity activity);

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_parentSpanId")]
    public static extern ref string? ParentIdOf(Activity activity);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "set_Source")]
    public static extern void SetSource(Activity activity, ActivitySource source);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "set_Kind")]
    public static extern void SetKind(Activity activity, ActivityKind kind);

    /// <summary>Our copies have the names of the app's, and an EventSource cannot be enabled while another of its name lives.</summary>
    public static void CloseEventSources()
    {
        var ours = AssemblyLoadContext.GetLoadContext(typeof(SdkInternals).Assembly);
        foreach (var source in EventSource.GetSources().Where(source => AssemblyLoadContext.GetLoadContext(source.GetType().Assembly) == ours)) source.Dispose();
    }
}
