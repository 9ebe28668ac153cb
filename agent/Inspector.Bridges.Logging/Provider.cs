using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using Inspector.Agent.Logs;
using Inspector.Agent.Resources;
using Microsoft.Extensions.Logging;

namespace Inspector.Bridges.Logging;

/// <summary>
/// Our provider in one LoggerFactory. A filter rule for this provider alone lets every level reach it, so the app's own
/// providers write what they did before. The factory has no way to take a rule or to remove a provider, so both rest on
/// its private members, which LogTests holds for .NET 8 to 11.
/// </summary>
internal sealed class Provider : ILoggerProvider, ISupportExternalScope, IFactoryTap
{
    private const BindingFlags Members = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly FieldInfo Options = Field("_filterOptions"), Scopes = Field("_scopeProvider"), Registrations = Field("_providerRegistrations"), Loggers = Field("_loggers");
    private static readonly MethodInfo Refresh = typeof(LoggerFactory).GetMethod("RefreshFilters", Members) ?? throw new MissingMethodException(nameof(LoggerFactory), "RefreshFilters");

    private readonly LoggerFactory _factory;
    private readonly object _sync;
    private readonly ConcurrentDictionary<string, Logger> _loggers = [];
    private readonly bool _hadScopes;
    private LoggerFilterOptions _apps = new();
    private LoggerFilterOptions? _ours;
    private IExternalScopeProvider? _scopes;
    private bool _hasLeft;

    public Provider(LoggerFactory factory)
    {
        (_factory, _sync) = (factory, Field("_sync").GetValue(factory)!);
        lock (_sync)
        {
            _hadScopes = Scopes.GetValue(factory) is not null;
            if (_hasLeft = Field("_disposed").GetValue(factory) is true) return;
            Renew();
            factory.AddProvider(this);
        }
    }

    public IEnumerable<string> Categories => _loggers.Keys;

    public ILogger CreateLogger(string categoryName) => _loggers.GetOrAdd(categoryName, name => new Logger(name, new LogCategory(name, ReadScopes)) { Usual = UsualLevel.Of(name, _apps) });

    public void SetScopeProvider(IExternalScopeProvider scopeProvider) => _scopes = scopeProvider;

    /// <summary>When the app's configuration changes, the factory takes new options, without our rule. The app's own object is never changed.</summary>
    public void Renew()
    {
        if (Options.GetValue(_factory) == _ours) return;
        lock (_sync)
        {
            if (_hasLeft || Options.GetValue(_factory) is not LoggerFilterOptions current || current == _ours) return;
            (_apps, _ours) = (current, new LoggerFilterOptions { MinLevel = current.MinLevel, CaptureScopes = current.CaptureScopes });
            foreach (var rule in current.Rules) _ours.Rules.Add(rule);
            _ours.Rules.Add(new LoggerFilterRule(typeof(Provider).FullName, null, LogLevel.Trace, null));
            foreach (var (name, logger) in _loggers) logger.Usual = UsualLevel.Of(name, current);
            Refresh.Invoke(_factory, [_ours]);
        }
    }

    /// <summary>The factory calls this too, while it goes through its providers to dispose them.</summary>
    public void Dispose()
    {
        lock (_sync)
        {
            if (_hasLeft || (_hasLeft = Field("_disposed").GetValue(_factory) is true)) return;
            _hasLeft = true;
            var registrations = (IList)Registrations.GetValue(_factory)!;
            var providers = registrations.Cast<object>().Select(registration => registration.GetType().GetField("Provider")!.GetValue(registration)).ToList();
            registrations.RemoveAt(providers.IndexOf(this));
            if (!_hadScopes && !providers.Exists(provider => provider != this && provider is ISupportExternalScope)) Scopes.SetValue(_factory, null);
            foreach (var logger in ((IDictionary)Loggers.GetValue(_factory)!).Values) RemoveFrom(logger);
            Refresh.Invoke(_factory, [Options.GetValue(_factory) is var current && current == _ours ? _apps : current]);
        }
    }

    private static FieldInfo Field(string name) => typeof(LoggerFactory).GetField(name, Members) ?? throw new MissingFieldException(nameof(LoggerFactory), name);

    private static void RemoveFrom(object logger)
    {
        var property = logger.GetType().GetProperty("Loggers", Members)!;
        var all = (Array)property.GetValue(logger)!;
        var others = all.Cast<object>().Where(one => one.GetType().GetProperty("Logger", Members)!.GetValue(one) is not Logger).ToArray();
        var kept = Array.CreateInstance(all.GetType().GetElementType()!, others.Length);
        others.CopyTo(kept, 0);
        property.SetValue(logger, kept);
    }

    // A scope provider of the app's own would be the app's code.
    private void ReadScopes(Snapshots values)
    {
        if (_scopes?.GetType().Namespace == typeof(ILogger).Namespace) _scopes?.ForEachScope(LogState.ReadScope, values);
    }

    private sealed class Logger(string name, LogCategory category) : ILogger
    {
        // The host asks this logger about Critical to learn whether anyone logs at all. If so, it starts an Activity for each
        // request, and the app's outgoing calls gain a traceparent header. Only a client that names the category gets that.
        private readonly bool _isHosts = name == "Microsoft.AspNetCore.Hosting.Diagnostics";

        public LogLevel Usual { get; set; }

        public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => (!_isHosts || logLevel != LogLevel.Critical || category.IsSet) && category.IsWanted(Bridge.SeverityOf(logLevel), logLevel >= Usual);

        public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
        {
            var level = Bridge.SeverityOf(logLevel);
            if (level != Severity.Unknown && category.IsWanted(level, logLevel >= Usual)) category.Record(level, logLevel >= Usual, eventId.Id, eventId.Name, state, exception, formatter);
        }
    }
}
