using System.Reflection;
using System.Runtime.CompilerServices;
using Inspector.Agent.Resources;
using Inspector.Agent.Runtime;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Logs;

/// <summary>Sits in front of the sinks of the Serilog logger behind a SerilogLoggerFactory. It rests on private fields of Serilog 2 to 4, held by LogTests.</summary>
internal sealed class SerilogTap(Value provider, Action<string> sawCategory) : IDisposable
{
    private const string LoggerType = "Serilog.Core.Logger";
    private const int Depth = 64;

    private readonly ConditionalWeakTable<object, Tee> _roots = [];
    private readonly PropertyInfo? _currentScope = provider.Type?.GetProperty("CurrentScope", MemberTable.Declared | BindingFlags.Instance);

    /// <summary>Set while a logger of ours passes on a call that it has recorded already.</summary>
    [field: ThreadStatic]
    public static bool IsRecorded { get; set; }

    public static SerilogTap? For(object factory, Action<string> sawCategory)
    {
        if (factory.GetType().FullName != "Serilog.Extensions.Logging.SerilogLoggerFactory") return null;
        var tap = new SerilogTap(Value.Of(factory)["_provider"], sawCategory);
        tap.Renew();
        return tap;
    }

    /// <summary>The pipeline is replaced when a bootstrap logger is reloaded, or Log.Logger is set.</summary>
    public void Renew()
    {
        if (Root() is not { } root || _roots.TryGetValue(root, out _) || SinkField(root) is not { } field || field.GetValue(root) is not { } sink) return;
        var tee = (Tee)DispatchProxy.Create(field.FieldType, typeof(Tee));
        (tee.Inner, tee.SawCategory) = (sink, sawCategory);
        _roots.Add(root, tee);
        field.SetValue(root, tee);
    }

    public void ReadScopes(Snapshots values)
    {
        Stack<object?> states = [];
        for (var scope = Value.Of(_currentScope?.GetValue(provider.Reference)); scope.Has("_state") && states.Count < Depth; scope = scope.Property("Parent")) states.Push(scope["_state"].ToObject());
        foreach (var state in states) LogState.ReadScope(state, values);
    }

    public void Dispose()
    {
        foreach (var (root, tee) in _roots) SinkField(root)?.SetValue(root, tee.Inner);
        _roots.Clear();
    }

    private static FieldInfo? SinkField(object logger) => logger.GetType().GetField("_sink", BindingFlags.Instance | BindingFlags.NonPublic);

    // A logger for a context has its parent for a sink, and a reloadable one wraps the logger of the moment.
    private object? Root()
    {
        var logger = provider["_logger"] is { IsNull: false } given ? given : Shared();
        for (var step = 0; step < Depth && logger.Reference is not (null or Node); step++)
        {
            if (logger.Type?.FullName != LoggerType) logger = logger.Has("_logger") ? logger["_logger"] : logger["_reloadableLogger"];
            else if (logger["_sink"].Type?.FullName == LoggerType) logger = logger["_sink"];
            else return logger.Reference;
        }

        return null;
    }

    private Value Shared() =>
        provider.Type?.GetField("_logger", BindingFlags.Instance | BindingFlags.NonPublic)?.FieldType.Assembly.GetType("Serilog.Log") is { } log
        && TypeInitialization.Of(log) == InitState.Done && log.GetField("_logger", BindingFlags.Static | BindingFlags.NonPublic) is { } field ? StaticField.Read(field) : default;

    /// <summary>Implements the app's ILogEventSink, whose one method is Emit.</summary>
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1852", Justification = "DispatchProxy derives from it.")]
    internal class Tee : DispatchProxy
    {
        public object? Inner { get; set; }

        public Action<string>? SawCategory { get; set; }

        protected override object? Invoke(MethodInfo? targetMethod, object?[]? args)
        {
            if (!IsRecorded) Recorder.Contain((Event: Value.Of(args?[0]), SawCategory), static seen => SerilogEvents.Publish(seen.Event, seen.SawCategory));

            // What a console sink prints is this very event.
            var wasMuted = ConsoleTap.IsMuted;
            ConsoleTap.IsMuted = true;
            try
            {
                return targetMethod?.Invoke(Inner, BindingFlags.DoNotWrapExceptions, null, args, null);
            }
            finally
            {
                ConsoleTap.IsMuted = wasMuted;
            }
        }
    }
}
