using System.Diagnostics;
using System.Reflection;
using Inspector.Agent.Resources;

namespace Inspector.Agent.Logs;

/// <summary>Hears Trace and Debug.</summary>
internal sealed class TraceTap : Tap
{
    private readonly Listener _listener = new();

    public TraceTap() => Tick();

    /// <summary>An app that sets up tracing often begins by clearing the listeners.</summary>
    public override void Tick()
    {
        if (!Trace.Listeners.Contains(_listener)) Change(list => [.. list, _listener]);
        _listener.Lines.FlushIfStale();
    }

    public override void Flush() => _listener.Lines.Flush();

    public override void Dispose()
    {
        Change(list => list.FindAll(listener => listener != _listener));
        _listener.Dispose();
    }

    // The list is replaced, not changed: with Trace.UseGlobalLock off, the app may be enumerating it, and would get an exception.
    private static void Change(Func<List<TraceListener>, List<TraceListener>> change)
    {
        var listeners = Trace.Listeners;
        var field = listeners.GetType().GetField("_list", BindingFlags.Instance | BindingFlags.NonPublic) ?? throw new MissingFieldException("TraceListenerCollection has no list.");
        var gate = typeof(Trace).Assembly.GetType("System.Diagnostics.TraceInternal")?.GetField("critSec", BindingFlags.Static | BindingFlags.NonPublic)?.GetValue(null);
        lock (gate ?? listeners) field.SetValue(listeners, change((List<TraceListener>)field.GetValue(listeners)!));
    }

    /// <summary>Overrides each method whose base would format the app's objects.</summary>
    private sealed class Listener() : TraceListener("Inspector")
    {
        public LineJoiner Lines { get; } = new(LogOrigin.Trace);

        public override bool IsThreadSafe => true;

        public override void Write(string? message) => Lines.Add(message, endsLine: false);

        public override void WriteLine(string? message) => Lines.Add(message, endsLine: true);

        public override void Write(object? o) => WriteLine(o, null);

        public override void Write(object? o, string? category) => WriteLine(o, category);

        public override void WriteLine(object? o) => WriteLine(o, null);

        public override void WriteLine(object? o, string? category) => LogRecord.Record(LogOrigin.Trace, Severity.Information, new[] { o }, category: category);

        public override void WriteLine(string? message, string? category) => LogRecord.Record(LogOrigin.Trace, Severity.Information, default, message ?? "", category);

        public override void Fail(string? message, string? detailMessage) => LogRecord.Record(LogOrigin.Trace, Severity.Error, default, $"Assertion failed. {message} {detailMessage}".Trim());

        public override void TraceEvent(TraceEventCache? eventCache, string source, TraceEventType eventType, int id, string? message) => TraceEvent(eventCache, source, eventType, id, message, null);

        public override void TraceEvent(TraceEventCache? eventCache, string source, TraceEventType eventType, int id, string? format, params object?[]? args) =>
            LogRecord.Record(LogOrigin.Trace, LevelOf(eventType), args, format ?? "", eventId: id);

        public override void TraceData(TraceEventCache? eventCache, string source, TraceEventType eventType, int id, object? data) => TraceData(eventCache, source, eventType, id, [data]);

        public override void TraceData(TraceEventCache? eventCache, string source, TraceEventType eventType, int id, params object?[]? data) =>
            LogRecord.Record(LogOrigin.Trace, LevelOf(eventType), data, eventId: id);

        private static Severity LevelOf(TraceEventType type) => type switch
        {
            TraceEventType.Critical => Severity.Critical,
            TraceEventType.Error => Severity.Error,
            TraceEventType.Warning => Severity.Warning,
            TraceEventType.Information => Severity.Information,
            _ => Severity.Debug,
        };
    }
}
