using System.Collections.Concurrent;
using System.Runtime.Loader;
using Inspector;
using Snapshots;

namespace Getters;

/// <summary>Holds getters that the guard must run and getters that it must refuse. Each line of its input is a command, and gets one line back.</summary>
internal static class Program
{
    private static readonly ConcurrentQueue<string> Tripped = new();
    private static readonly object[] Roots = [new Computing(), new Texts(), new Collections(), new Flow(), new Dispatch(), new Runtime(), new Hostile(), new Displayed(), new Formatted()];
    private static object? _guest;
    private static WeakReference? _context;

    public static int Trip(string what)
    {
        Tripped.Enqueue(what);
        return 0;
    }

    private static void Main()
    {
        foreach (var root in Roots) Inspect.Expose(root.GetType().Name.ToLowerInvariant(), root);
        Formatted.Register();
        var before = new Snapshot(Roots);
        AppContext.SetData("trip", (Action<string>)(what => Trip(what)));
        AppDomain.CurrentDomain.FirstChanceException += (_, thrown) => Trip("heard of " + thrown.Exception.GetType().Name);
        AppDomain.CurrentDomain.AssemblyLoad += (_, loaded) => _ = loaded.LoadedAssembly.GetName().Name == "Dormant" ? Trip("loaded Dormant") : 0;

        Console.WriteLine($"ready {Environment.ProcessId}");
        while (Console.ReadLine() is { } command)
        {
            Console.WriteLine(command switch
            {
                "changes" => Changes(before),
                "free" => Hostile.AreLocksFree((Hostile)Roots[6]),
                "consume" => ((Hostile)Roots[6]).Consume(),
                "unused" => string.Join(" | ", Agent<IEnumerable<string>>("Unused")),
                "copies" => Agent<int>("Copies"),
                "churn" => Churn.Start(),
                "entries" => Entries(),
                "load" => Load(),
                "unload" => Unload(),
                _ => "unknown command",
            });
        }
    }

    private static string Changes(Snapshot before)
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        string?[] changes = [before.Difference(new Snapshot(Roots)), Hostile.Outside(), .. Tripped.Distinct()];
        return $"[{string.Join(", ", changes.OfType<string>())}]";
    }

    private static T Agent<T>(string property)
    {
        var evaluator = AppDomain.CurrentDomain.GetAssemblies().Single(assembly => assembly.GetName().Name == "Inspector.Agent")
            .GetType("Inspector.Agent.Computing.AgentGuard")!.GetProperty("Evaluator")!.GetValue(null)!;
        return (T)evaluator.GetType().GetProperty(property)!.GetValue(evaluator)!;
    }

    private static int Entries()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        return AppDomain.CurrentDomain.GetAssemblies().Count(assembly => assembly.IsCollectible);
    }

    private static string Load()
    {
        var context = new AssemblyLoadContext("guest", isCollectible: true);
        Inspect.Expose("guest", _guest = context.LoadFromAssemblyPath(Path.Combine(AppContext.BaseDirectory, "Dormant.dll")).CreateInstance("Dormant.Sleeper"));
        _context = new WeakReference(context, trackResurrection: true);
        context.Unload();
        return "ok";
    }

    private static string Unload()
    {
        _guest = null;
        GC.Collect();
        GC.WaitForPendingFinalizers();
        return _context!.IsAlive ? "alive" : "gone";
    }
}
