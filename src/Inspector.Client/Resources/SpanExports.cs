namespace Inspector.Client;

/// <summary>Exports spans from this process, so the SDK stays out of the target.</summary>
internal static class SpanExports
{
    /// <param name="collector">Where to.</param>
    /// <param name="name">Of the process that the spans are from.</param>
    /// <param name="pid">The same.</param>
    /// <param name="problemChanged">Hears why sending has begun to fail, and null when it works again.</param>
    public static Outcome<ISpanExport> Start(Collector collector, string name, int pid, Action<string?> problemChanged) => ExportContext.Start(AgentFiles.Shipped, collector, name, pid, problemChanged);
}
