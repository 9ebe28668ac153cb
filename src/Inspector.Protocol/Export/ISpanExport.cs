namespace Inspector.Protocol;

/// <summary>Sends one process's spans to a collector, from a thread of its own. Disposing gives up what still waits.</summary>
public interface ISpanExport : IDisposable
{
    ExportStatus Status { get; }

    /// <summary>Never waits. Anything but a finished span is passed over, except that a record of drops is counted.</summary>
    void Add(Resource resource);

    /// <summary>Sends what waits, and returns when that is done or the time is up.</summary>
    void Flush(int milliseconds);
}

/// <summary>What Inspector.Export is made with.</summary>
/// <param name="Collector">Where to.</param>
/// <param name="Name">The service's name, unless OTEL_ variables give another.</param>
/// <param name="Pid">Of the process that the spans are from.</param>
/// <param name="Handler">The export owns it.</param>
/// <param name="ProblemChanged">Hears why sending has begun to fail, and null when it works again.</param>
public sealed record ExportStart(Collector Collector, string Name, int Pid, HttpMessageHandler Handler, Action<string?> ProblemChanged);
