using Inspector.Agent.Logs;
using Microsoft.Extensions.Logging;

namespace Inspector.Bridges.Logging;

internal sealed class Bridge : ILoggingBridge
{
    public static Severity SeverityOf(LogLevel level) => level is >= LogLevel.Trace and <= LogLevel.Critical ? (Severity)(level - LogLevel.Trace + (int)Severity.Trace) : Severity.Unknown;

    public IFactoryTap TapFactory(object factory) => new Provider((LoggerFactory)factory);

    public IDisposable? TapLogger(object logger, LogCategory category) => TeeLogger.Insert(logger, category);
}
