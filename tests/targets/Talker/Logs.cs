using System.Collections;
using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Talker;

public sealed class Order
{
    public int Id = 7;
    public string State = "new";
}

public readonly record struct Sku(string Code)
{
    public override string ToString() => "SKU-" + Code;
}

/// <summary>Counts each time that its code runs for real.</summary>
public sealed class Tripwire : IEnumerable<KeyValuePair<string, object?>>
{
    public static int Trips;

    public int Size = 3;

    public override string ToString() => $"tripped {++Trips}";

    public IEnumerator<KeyValuePair<string, object?>> GetEnumerator()
    {
        Trips++;
        yield break;
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

/// <summary>The app's own provider. It counts what reaches it, and formats nothing.</summary>
public sealed class OwnProvider : ILoggerProvider, ILogger
{
    public int Written;

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) => Interlocked.Increment(ref Written);

    public void Dispose()
    {
    }
}

public static partial class Logs
{
    public static readonly OwnProvider Own = new();
    public static readonly Order Current = new();

    private static readonly TextWriter EarlyError = Console.Error;
    private static WeakReference? _passing;

    public static ILogger Logger => field ??= Program.Services.GetRequiredService<ILoggerFactory>().CreateLogger("Talker.Orders");

    public static void Say(string text) => Logger.LogInformation("Said {Text}", text);

    public static void Whisper(string text) => Logger.LogDebug("Whispered {Text}", text);

    public static void Place()
    {
        using var outer = Logger.BeginScope("Basket {Basket}", 12);
        using var inner = Logger.BeginScope(new Dictionary<string, object?> { ["Tenant"] = "north" });
        Current.State = "new";
        Logger.LogWarning(new EventId(41, "Placed"), "Placed {Order} for {Price:0.00} with {Sku,8} {{sic}} {Nothing} {Tags}", Current, 3.5m, new Sku("A1"), null, new[] { "a", "b" });
        Current.State = "paid";
    }

    public static void Generated()
    {
        Seven(Logger, 1, 2, 3, 4, 5, 6, "seven");
        Logger.Log(LogLevel.Information, default, (Left: 2, Right: 3), null, static (state, _) => $"sum {state.Left + state.Right}");
    }

    public static int Trip()
    {
        var wire = new Tripwire();
        using (Logger.BeginScope(wire)) Logger.LogInformation("Tripwire {Wire}", wire);
        Logger.Log(LogLevel.Information, default, wire, null, static (state, _) => state.ToString());
        return Tripwire.Trips;
    }

    public static int Trips() => Tripwire.Trips;

    public static void Print()
    {
        Console.Error.Write("in ");
        Console.Error.Write(2);
        Console.Error.WriteLine(" pieces");
        EarlyError.WriteLine("by an \u001b[31mearlier writer");
        Trace.TraceWarning("traced {0}", 5);
        Trace.WriteLine("a trace line");
    }

    public static void Out(string text) => Console.WriteLine(text);

    public static void Long() => Logger.LogInformation("Long {Text}", new string('x', 5_000_000));

    public static void Flood(string count)
    {
        for (var i = 0; i < int.Parse(count); i++) Logger.LogInformation("Flood {Number}", i);
    }

    public static void Crowd(string count)
    {
        for (var i = 0; i < int.Parse(count); i++) Logger.LogInformation("Crowding {Order}", Current);
    }

    public static void Pass()
    {
        var order = new Order();
        _passing = new(order);
        Logger.LogInformation("Passing {Order}", order);
    }

    public static bool IsHeld()
    {
        GC.Collect();
        return _passing?.IsAlive == true;
    }

    public static long Memory() => GC.GetTotalMemory(forceFullCollection: true);

    public static int Written() => Own.Written;

    public static bool IsDebugOn() => Logger.IsEnabled(LogLevel.Debug);

    public static void Reload() => Program.Settings.Reload();

    public static void Another(string text)
    {
        using var factory = LoggerFactory.Create(_ => { });
        factory.CreateLogger("Talker.Another").LogInformation("Another {Text}", text);
    }

    /// <summary>All that a listener could leave behind.</summary>
    public static string Fittings()
    {
        var factory = Program.Services.GetRequiredService<ILoggerFactory>();
        return string.Join(' ',
            ((ICollection)Field(factory, "_providerRegistrations")!).Count,
            ((LoggerFilterOptions)Field(factory, "_filterOptions")!).Rules.Count,
            Field(factory, "_scopeProvider") is null,
            ((Array)Field(Logger, "<Loggers>k__BackingField")!).Length,
            Field(Console.Error, "_out")!.GetType().Name,
            Trace.Listeners.Count,
            Program.Services.GetRequiredService<DiagnosticListener>().IsEnabled(),
            string.Concat(System.Diagnostics.Tracing.EventSource.GetSources().Where(source => source.IsEnabled()).Select(source => source.Name)),
            Signals.Listener.IsEnabled(),
            Measures.Sold.Enabled,
            Signals.Handlers());

        static object? Field(object owner, string name) => owner.GetType().GetField(name, System.Reflection.BindingFlags.Instance | System.Reflection.BindingFlags.NonPublic)!.GetValue(owner);
    }

    [LoggerMessage(Level = LogLevel.Information, Message = "{A} {B} {C} {D} {E} {F} {G}")]
    private static partial void Seven(ILogger logger, int a, int b, int c, int d, int e, int f, string g);
}
