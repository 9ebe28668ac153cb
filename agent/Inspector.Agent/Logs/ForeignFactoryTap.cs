using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Inspector.Agent.Resources;
using Inspector.Agent.Roots;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Logs;

/// <summary>
/// Taps a factory that has replaced Microsoft's, as Serilog's does. It takes no providers and lists no loggers, so each
/// ILogger&lt;T&gt; in the container is tapped, and Serilog's own pipeline gives all the rest.
/// </summary>
internal sealed class ForeignFactoryTap : IFactoryTap
{
    private readonly ConditionalWeakTable<object, IDisposable?> _loggers = [];
    private readonly ConcurrentDictionary<string, bool> _categories = [];
    private readonly WeakReference _container;
    private readonly ILoggingBridge _bridge;
    private readonly SerilogTap? _serilog;
    private long _services;

    public ForeignFactoryTap(object factory, Value container, ILoggingBridge bridge)
    {
        (_container, _bridge) = (new(container.Reference), bridge);
        _serilog = SerilogTap.For(factory, category => _categories.TryAdd(category, true));
        if (_serilog is null && factory.GetType().Name != "NullLoggerFactory")
            Recorder.Note(ResourceKind.Log, $"The app's ILoggerFactory is a {TypeNames.Short(factory.GetType())}, so only what it logs through an injected ILogger<T> is seen.");
    }

    public IEnumerable<string> Categories => _categories.Keys;

    public void Renew()
    {
        _serilog?.Renew();
        var container = Value.Of(_container.Target);
        var services = Singletons.CountKnown(container);
        if (services == _services) return;

        // A service is known a moment before it is made, so the count settles only on a second look that finds nothing new.
        var found = Singletons.Of(container).Select(singleton => singleton.Instance.Reference).OfType<object>()
            .Where(service => service.GetType() is { Name: "Logger`1", Namespace: "Microsoft.Extensions.Logging" } && _loggers.TryAdd(service, null)).ToList();
        if (found is []) _services = services;
        foreach (var logger in found)
        {
            var name = TypeNames.Qualified(logger.GetType().GenericTypeArguments[0]).Split('<')[0];
            _categories.TryAdd(name, true);
            _loggers.AddOrUpdate(logger, _bridge.TapLogger(logger, new LogCategory(name, values => _serilog?.ReadScopes(values))));
        }
    }

    public void Dispose()
    {
        _serilog?.Dispose();
        foreach (var (_, tap) in _loggers) tap?.Dispose();
        _loggers.Clear();
    }
}
