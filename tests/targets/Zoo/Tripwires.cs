using System.Collections.Concurrent;

namespace Zoo;

/// <summary>Records each piece of the app's code that runs once the app is ready, and each exception that its handlers hear of.</summary>
internal static class Tripwires
{
    private static readonly ConcurrentQueue<string> Tripped = new();
    private static readonly ConcurrentQueue<string> Thrown = new();
    private static volatile bool _armed;

    public static void Arm()
    {
        _armed = true;
        AppDomain.CurrentDomain.FirstChanceException += (_, thrown) => Thrown.Enqueue(thrown.Exception.GetType().Name);
        AppDomain.CurrentDomain.AssemblyResolve += (_, wanted) =>
        {
            Trip("resolve " + wanted.Name);
            return null;
        };
    }

    public static string Trip(string what)
    {
        if (_armed) Tripped.Enqueue(what);
        return what;
    }

    public static string Report() => $"[{string.Join(", ", Tripped)}]";

    public static string ThrownReport() => $"[{string.Join(", ", Thrown)}]";
}
