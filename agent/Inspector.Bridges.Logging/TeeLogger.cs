using System.Reflection;
using Inspector.Agent.Logs;
using Microsoft.Extensions.Logging;

namespace Inspector.Bridges.Logging;

/// <summary>Stands inside a Logger&lt;T&gt;, in front of the app's logger, which gets exactly the calls that it would have had.</summary>
internal sealed class TeeLogger(object owner, FieldInfo field, ILogger inner, LogCategory category) : ILogger, IDisposable
{
    public static TeeLogger? Insert(object owner, LogCategory category)
    {
        if (owner.GetType().GetField("_logger", BindingFlags.Instance | BindingFlags.NonPublic) is not { } field || field.GetValue(owner) is not ILogger inner || inner is TeeLogger) return null;
        var tee = new TeeLogger(owner, field, inner, category);
        field.SetValue(owner, tee);
        return tee;
    }

    public IDisposable? BeginScope<TState>(TState state) where TState : notnull => inner.BeginScope(state);

    public bool IsEnabled(LogLevel logLevel) => inner.IsEnabled(logLevel) || category.IsWanted(Bridge.SeverityOf(logLevel), isUsual: false);

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        var (level, isUsual) = (Bridge.SeverityOf(logLevel), inner.IsEnabled(logLevel));
        if (level != Severity.Unknown && category.IsWanted(level, isUsual)) category.Record(level, isUsual, eventId.Id, eventId.Name, state, exception, formatter);

        var was = SerilogTap.IsRecorded;
        SerilogTap.IsRecorded = true;
        try
        {
            inner.Log(logLevel, eventId, state, exception, formatter);
        }
        finally
        {
            SerilogTap.IsRecorded = was;
        }
    }

    public void Dispose() => field.SetValue(owner, inner);
}
