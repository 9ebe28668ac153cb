using System.Globalization;
using System.Runtime.CompilerServices;
using Inspector;

namespace Zoo;

/// <summary>Holds one of every kind of value. Each line of its input is a command, and gets one line back.</summary>
internal static class Program
{
    private static int Main()
    {
        foreach (var type in (Type[])[typeof(Scalars), typeof(Lists), typeof(Maps), typeof(Shapes), typeof(Holders), typeof(Traps), typeof(Live), typeof(Busy), typeof(Counted<string>)])
            RuntimeHelpers.RunClassConstructor(type.TypeHandle);
        Inspect.Expose("order", Live.Order);
        Tripwires.Arm();

        Console.WriteLine($"ready {Environment.ProcessId}");
        while (Console.ReadLine()?.Split(' ') is [var command, .. var rest])
        {
            if (command == "exit") return Number(rest[0]);
            Console.WriteLine(Run(command, rest) ?? "ok");
        }

        return 0;
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static string? Run(string command, string[] words)
    {
        switch (command)
        {
            case "tripped": return Tripwires.Report();
            case "thrown": return Tripwires.ThrownReport();
            case "collected": return Live.IsCollected() ? "yes" : "no";
            case "consume": return Holders.Pooled.IsCompleted ? Holders.Pooled.Result.ToString(CultureInfo.InvariantCulture) : "pending";
            case "ping": break;
            case "bump": Live.Counter++; Live.Order.Lines.Add(new Line("more", Live.Counter)); break;
            case "replace": Live.Order = new Order(Live.Order.Id + 1); break;
            case "expose": Live.MakeGuest(words[0]); break;
            case "drop": Live.Guest = null; break;
            case "grow": Live.Numbers = [.. Enumerable.Range(0, Number(words[0]))]; break;
            case "wake": RuntimeHelpers.RunClassConstructor(typeof(Sleeper).TypeHandle); break;
            case "break": Broken.TryToStart(); break;
            case "churn": Busy.Start(); break;
            case "starve": Ailments.StarveThreadPool(); break;
            case "hang": Ailments.HangRuntime(); break;
            case "jail": Ailments.ChangeRoot(words[0]); break;
            default: return "unknown command";
        }

        return null;
    }
}
