using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace Crowd;

public sealed record Person(int Id, string Name, int[] Scores);

public sealed class Twenty
{
    public int A = 1, B = 2, C = 3, D = 4, E = 5, F = 6, G = 7, H = 8;
    public double I = 1.5, J = 2.5, K = 3.5;
    public bool L = true, M;
    public string N = "one", O = "two", P = "three", Q = "four", R = "five";
    public Person S = new(1, "s", [1]), T = new(2, "t", [2]);
}

public static class State
{
    public static List<Person> People = [];
    public static List<int> Million = [], TenMillion = [];
    public static Twenty Twenty = new();
}

/// <summary>What the benchmarks look at. Each line of its input fills something, or asks for the longest pause.</summary>
internal static class Program
{
    private static long _longestPause;

    private static void Main()
    {
        GC.KeepAlive(State.Twenty);
        GC.KeepAlive(Orders.Stored);

        // CSharpRepl sees only the assemblies that are loaded.
        GC.KeepAlive(Enumerable.Range(0, 2));
        Console.WriteLine($"ready {Environment.ProcessId}");
        while (Console.ReadLine() is { } line) Console.WriteLine(Obey(line));
    }

    private static string Obey(string line)
    {
        switch (line)
        {
            case var _ when line.Split(' ') is ["people", .. var count]:
                // Three objects each.
                State.People = [.. Enumerable.Range(0, count is [var given] ? int.Parse(given, CultureInfo.InvariantCulture) : 1_000_000).Select(id => new Person(id, $"person {id}", [id]))];
                GC.Collect();
                new Thread(Beat) { IsBackground = true }.Start();
                return "ok";
            case "address":
                var last = State.People[^1];
                return Unsafe.As<Person, nint>(ref last).ToString("x", CultureInfo.InvariantCulture);
            case "lists":
                (State.Million, State.TenMillion) = ([.. Enumerable.Range(0, 1_000_000)], [.. Enumerable.Range(0, 10_000_000)]);
                return "ok";
            case var _ when line.Split(' ') is ["tasks", var methods]:
                Backlog.Fill(int.Parse(methods, CultureInfo.InvariantCulture));
                return "ok";
            default:
                return Stopwatch.GetElapsedTime(0, Interlocked.Exchange(ref _longestPause, 0)).TotalMilliseconds.ToString(CultureInfo.InvariantCulture);
        }
    }

    private static void Beat()
    {
        for (var last = Stopwatch.GetTimestamp(); ; Thread.Sleep(1))
        {
            var now = Stopwatch.GetTimestamp();
            _longestPause = Math.Max(_longestPause, now - last);
            last = now;
        }
    }
}
