using System.Diagnostics;
using System.Diagnostics.Tracing;
using Microsoft.Extensions.DependencyInjection;

namespace Talker;

public sealed class Till
{
    public static readonly DateTime Opened = DateTime.UtcNow;

    public int Takings;
    public Action<int>? Hidden;

    public Till() => Rang += (_, amount) => Takings += amount;

    public static event EventHandler? Closed;

    public event Action<Order, int>? Rang;

    public event Func<string, Task>? Printed;

    public event Func<bool>? Asked;

    public event Action<int> Custom
    {
        add => Hidden += value;
        remove => Hidden -= value;
    }

    public int Handlers => new Delegate?[] { Closed, Rang, Printed, Asked, Hidden }.Sum(handlers => handlers?.GetInvocationList().Length ?? 0);

    public void Ring()
    {
        Rang?.Invoke(Logs.Current, 5);
        Printed?.Invoke("receipt").Wait();
        Hidden?.Invoke(9);
        Closed?.Invoke(null, EventArgs.Empty);
    }
}

[EventSource(Name = "Talker-Doors")]
public sealed class Doors : EventSource
{
    public static Doors Log { get; } = new();

    [Event(1, Level = EventLevel.Verbose)]
    public void Opened(string door, int times) => WriteEvent(1, door, times);

    [Event(2, Level = EventLevel.Error)]
    public void Jammed(string door) => WriteEvent(2, door);
}

public static class Signals
{
    public static readonly DiagnosticListener Listener = new("Talker.Stock");

    private static Till Till => Program.Services.GetRequiredService<Till>();

    public static void Signal()
    {
        if (Listener.IsEnabled("Restocked")) Listener.Write("Restocked", new { Order = Logs.Current, Count = 4 });
        Doors.Log.Opened("front", 2);
        Doors.Log.Jammed("back");
    }

    public static void Ring() => Till.Ring();

    public static int Takings() => Till.Takings;

    public static int Handlers() => Till.Handlers;
}
