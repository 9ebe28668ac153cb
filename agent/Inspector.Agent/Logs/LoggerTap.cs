using System.Diagnostics.Tracing;
using System.Runtime.CompilerServices;
using Inspector.Agent.Hosting;
using Inspector.Agent.Resources;
using Inspector.Agent.Roots;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Logs;

/// <summary>Finds the app's logger factories, now and as they are made, and taps each. It keeps none alive.</summary>
internal sealed class LoggerTap : Tap
{
    private const string Microsofts = "Microsoft.Extensions.Logging.LoggerFactory";
    private const int TicksPerSearch = 10;

    private readonly ConditionalWeakTable<object, IFactoryTap?> _factories = [];
    private readonly ServiceWatch _containers;
    private volatile bool _isDisposed;
    private int _ticks;

    public LoggerTap()
    {
        _containers = new ServiceWatch("Microsoft.Extensions.Logging.ILoggerFactory", Adopt);
        Search();
    }

    public IEnumerable<string> Categories() => _factories.SelectMany(factory => factory.Value?.Categories ?? []);

    public override void Configure(IReadOnlyList<Sink> sinks) => Renew();

    public override void Tick()
    {
        if (++_ticks % TicksPerSearch == 0) Search();
        Renew();
    }

    public override void Dispose()
    {
        _isDisposed = true;
        _containers.Dispose();
        foreach (var (_, tap) in _factories) AgentLog.Contain("Leaving a logger factory", () => tap?.Dispose());
        _factories.Clear();
    }

    private void Renew()
    {
        foreach (var (_, tap) in _factories) tap?.Renew();
    }

    // Another container leaves no list of its own. But a default host's factory listens to this event source, and so can be reached from it.
    private void Search()
    {
        _containers.Search();
        if (_factories.Any()) return;
        var source = EventSource.GetSources().FirstOrDefault(source => source.Name == "Microsoft-Extensions-Logging");
        if (source is not null && Reach.Find(Value.Of(source)["_cancellationTokenSource"], Microsofts) is { } factory) Adopt(factory, default);
        else if (_ticks > 0 && AppDomain.CurrentDomain.GetAssemblies().Any(assembly => AssemblyRanks.NameOf(assembly) == "Microsoft.Extensions.Logging" && !AssemblyCatalog.IsOurs(assembly)))
            Recorder.Note(ResourceKind.Log, "No ILoggerFactory has been found yet. One that is made with 'new', outside any container, cannot be.");
    }

    private void Adopt(object factory, Value container)
    {
        if (Value.Of(factory)["_loggerFactory"].Reference is { } inner and not Node && factory.GetType().Name == "DisposingLoggerFactory") factory = inner;
        if (_isDisposed || !_factories.TryAdd(factory, null)) return;

        // No lock of ours is held here: tapping takes the factory's, under which the app may be building another container.
        var contract = factory.GetType().GetInterfaces().First(type => type.Name == "ILoggerFactory");
        var bridge = BridgeContext.Get<ILoggingBridge>("Logging", contract.Assembly);
        var tap = TypeShape.Levels(factory.GetType()).Any(type => type.FullName == Microsofts) ? bridge.TapFactory(factory) : new ForeignFactoryTap(factory, container, bridge);
        _factories.AddOrUpdate(factory, tap);
        if (_isDisposed) tap.Dispose();
    }
}
