using Inspector.Agent.Hosting;
using Inspector.Agent.Resources;
using Inspector.Agent.Targets;
using Inspector.Agent.Types;

namespace Inspector.Agent.Traces;

/// <summary>Exports spans with no client, in a process that starts with the hook and INSPECTOR_OTLP. The app's threads only queue; the SDK is loaded on a thread of ours.</summary>
internal sealed class HookExport : Sink
{
    private static readonly TimeSpan Linger = TimeSpan.FromMilliseconds(50);
    private static volatile HookExport? _running;
    private static volatile string? _refusal;

    private readonly RecordQueue _queue = new();
    private readonly bool _sharesCollector;
    private Thread? _pump;
    private volatile ISpanExport? _export;
    private bool _isIdle, _isClosed;

    private HookExport(bool sharesCollector)
    {
        _sharesCollector = sharesCollector;
        Wishes = new(SessionData.Empty.With([SessionData.Watching(ResourceKind.Span), SessionData.Adding(SessionList.Switches, [new SessionItem { Key = SessionData.JoinTraces }])]).Value);
    }

    /// <summary>For the agent's status. Null while nothing is amiss.</summary>
    public static string? Shortcoming => _refusal ?? (_running?._export?.Status is { Lost: > 0 } status
        ? $"Of the spans for {AgentContract.ExportVariable}, {status.Sent} were sent and {status.Lost} lost. {status.Problem}".TrimEnd()
        : null);

    public override bool IsReadOnly => Session.IsAlwaysReadOnly;

    /// <param name="setting">A base URL, or 1 for the collector that the standard variables name.</param>
    public static void Start(string setting)
    {
        var isStandard = setting.ToLowerInvariant() is "1" or "true";
        var collector = Collector.Find(isStandard ? null : setting, null);
        if (collector.Failed)
        {
            Refuse(collector.Failure);
            return;
        }

        var export = _running = new HookExport(sharesCollector: Collector.Find(null, null).Value == collector.Value);
        Recorder.Add(export);
        AppDomain.CurrentDomain.ProcessExit += OnEnding;
        AppDomain.CurrentDomain.UnhandledException += OnEnding;
        Taps.Refresh();
        export._pump = AgentThread.Start("Inspector export", () => export.Pump(collector.Value));
    }

    public static void Stop()
    {
        if (Interlocked.Exchange(ref _running, null) is not { } export) return;
        AppDomain.CurrentDomain.ProcessExit -= OnEnding;
        AppDomain.CurrentDomain.UnhandledException -= OnEnding;
        Recorder.Remove(export);
        Taps.Refresh();
        export.Close();
    }

    public override bool HasRoom(ResourceKind kind) => _queue.HasRoom(kind);

    public override void CountDrop(ResourceKind kind) => _queue.CountDrop(kind);

    public override void Add(Captured record)
    {
        // The app's own SDK reads the same variables, so the collector would get such a span twice.
        if (record is not SpanRecord { IsInterim: false } span || (_sharesCollector && span.IsExportedByApp)) return;
        lock (_queue)
        {
            _queue.Add(record);
            if (_isIdle) Monitor.Pulse(_queue);
            _isIdle = false;
        }
    }

    private static void Refuse(Failure failure) => AgentLog.Write(_refusal = $"{AgentContract.ExportVariable} has no effect. {failure.Message}");

    private static void OnEnding(object? sender, EventArgs arguments) => AgentLog.Contain("Exporting the last spans", static () =>
    {
        if (_running is not { } export) return;
        export.Close();
        export._pump?.Join(TimeSpan.FromSeconds(Limits.FarewellSeconds));
    });

    private void Close()
    {
        lock (_queue)
        {
            _isClosed = true;
            Monitor.Pulse(_queue);
        }
    }

    private void Pump(Collector collector)
    {
        var started = ExportContext.Start(Path.GetDirectoryName(typeof(HookExport).Assembly.Location)!, collector, AssemblyRanks.AppName, Environment.ProcessId, problem => AgentLog.Write(problem ?? $"The collector at {collector} takes spans again."));
        if (started.Failed)
        {
            Refuse(started.Failure);
            Stop();
            return;
        }

        using var export = _export = started.Value;
        while (Take() is { } record) export.Add(record is SpanRecord span ? span.ForExport() : record.Fill(new Resource { Kind = record.Kind, Id = record.Id, Time = record.Time }, new BatchWriter([])));
        export.Flush(Limits.FarewellSeconds * 1000);
    }

    /// <summary>Null once it is closed and empty.</summary>
    private Captured? Take()
    {
        lock (_queue)
        {
            while (_queue.IsEmpty && !_isClosed)
            {
                _isIdle = true;
                Monitor.Wait(_queue);

                // So that a steady trickle does not wake this thread span by span.
                if (!_isClosed) Monitor.Wait(_queue, Linger);
            }

            return _queue.TryTake(out var next) ? next.Record : null;
        }
    }
}
