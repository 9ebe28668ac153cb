using System.Runtime.CompilerServices;

namespace Leaks;

/// <summary>Holds objects in every way that the heap's features tell apart.</summary>
internal static class Program
{
    private static void Main()
    {
        Holders.Fill();
        GC.Collect();
        Console.WriteLine($"ready {Environment.ProcessId}");
        while (Console.ReadLine() is { } line) Console.WriteLine(Obey(line));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static object Obey(string line)
    {
        switch (line)
        {
            case "grow":
                for (var i = 0; i < 10; i++) Holders.List.Add(new Listed(Holders.List.Count));
                return "ok";
            case "drop":
                // They are old by the time that they are dropped, so that only a full collection takes them.
                var dropped = Enumerable.Range(0, 5).Select(id => new Dropped(id)).ToList();
                GC.Collect();
                GC.Collect();
                dropped.Clear();
                return "ok";
            case "clear":
                Holders.List.Clear();
                return "ok";
            case "churn" or "churn in background":
                Churn.Start(inBackground: line != "churn");
                return "ok";
            case "whole":
                return Churn.IsWhole;
            case "touches":
                return Holders.List.Sum(parcel => parcel.Touches);
            case "collections":
                return GC.CollectionCount(2);
            default:
                return "unknown";
        }
    }
}
