using System.Diagnostics;
using System.Runtime.CompilerServices;
using Inspector.Agent.Types;

namespace Inspector.Agent.Traces;

/// <summary>Who else listens to a source. Of several, the last named here counts.</summary>
internal enum Audience
{
    Nobody,
    /// <summary>The app's OpenTelemetry SDK, whose processors ignore an activity without IsAllDataRequested.</summary>
    OpenTelemetry,
    /// <summary>A listener that may act on any activity that it is told of.</summary>
    Unknown,
}

/// <summary>Finds the app's own tracing, which must go on as if we were not there.</summary>
internal static class AppTracing
{
    private static readonly ConditionalWeakTable<ActivityListener, StrongBox<Audience>> Known = [];

    // The first may not have started yet, and the second follows Activity.Current without a listener.
    private static readonly bool HasTracer = AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") is string files
        && Array.Exists(["OpenTelemetry.dll", "Microsoft.ApplicationInsights.dll"], name => files.Contains(Path.DirectorySeparatorChar + name, StringComparison.Ordinal));

    public static bool Exists => HasTracer || Of(null) != Audience.Nobody;

    public static Audience Of(ActivitySource? source)
    {
        var audience = Audience.Nobody;
        foreach (var listener in ActivityInternals.ListenersOf(source)) audience = (Audience)Math.Max((int)audience, (int)Known.GetValue(listener, Classify).Value);
        return audience;
    }

    public static bool IsExporting(ActivitySource source) =>
        Array.Exists(ActivityInternals.ListenersOf(source), static listener => Known.GetValue(listener, Classify).Value == Audience.OpenTelemetry);

    private static StrongBox<Audience> Classify(ActivityListener listener) => new(listener.ActivityStopped?.Method.Module.Assembly switch
    {
        { } assembly when assembly == typeof(AppTracing).Assembly => Audience.Nobody,
        { } assembly when AssemblyRanks.NameOf(assembly) == "OpenTelemetry" => Audience.OpenTelemetry,
        _ => Audience.Unknown,
    });
}
