using System.Reflection;
using System.Runtime.Loader;
using System.Security.Cryptography;

namespace Inspector.Protocol;

/// <summary>
/// Holds Inspector.Export, from the first export on. It has its own copy of the OpenTelemetry SDK and even of Activity,
/// so the app's listeners hear nothing of it, whatever version they have.
/// </summary>
public sealed class ExportContext : AssemblyLoadContext
{
    private static readonly object Gate = new();
    private static ExportContext? _only;

    private readonly string _folder;

    private ExportContext(string folder) : base("Inspector export") => _folder = folder;

    /// <param name="agentFolder">Where the agent's files are.</param>
    /// <param name="collector">Where to.</param>
    /// <param name="name">Of the process that the spans are from.</param>
    /// <param name="pid">The same.</param>
    /// <param name="problemChanged">Hears why sending has begun to fail, and null when it works again.</param>
    public static Outcome<ISpanExport> Start(string agentFolder, Collector collector, string name, int pid, Action<string?> problemChanged)
    {
        if ("true".Equals(Collector.Variable("OTEL_SDK_DISABLED"), StringComparison.OrdinalIgnoreCase)) return Refusal("OTEL_SDK_DISABLED is true.");
        if ("none".Equals(Collector.Variable("OTEL_TRACES_EXPORTER"), StringComparison.OrdinalIgnoreCase)) return Refusal("OTEL_TRACES_EXPORTER is none.");
        try
        {
            lock (Gate) _only ??= new ExportContext(Path.Combine(agentFolder, "export"));
            var type = _only.LoadFromAssemblyName(new AssemblyName("Inspector.Export")).GetType("Inspector.Export.SpanExport", throwOnError: true)!;
            return Outcome<ISpanExport>.Of((ISpanExport)Activator.CreateInstance(type, new ExportStart(collector, name, pid, QuietHttp.NewHandler(), problemChanged))!);
        }
        catch (Exception error) when (error is TargetInvocationException or IOException or UnauthorizedAccessException or CryptographicException)
        {
            return Refusal(error.GetBaseException().Message);
        }
    }

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        if (assemblyName.Name == typeof(ExportContext).Assembly.GetName().Name) return typeof(ExportContext).Assembly;
        var path = Path.Combine(_folder, assemblyName.Name + ".dll");
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }

    private static Failure Refusal(string cause) => new(ErrorCode.Refused, "Spans cannot be exported: " + cause);
}
