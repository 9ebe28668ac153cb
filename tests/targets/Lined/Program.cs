using System.Reflection;

namespace Lined;

/// <summary>Each line of its input names a method of this class, with a number. Tests find lines by the marks in their comments.</summary>
internal static class Program
{
    private static readonly Till Till = new("front");
    private static readonly List<Thread> Threads = [];
    private static int _finished;

    public static string All(int number) => string.Join(' ', [
        Till.Sum(number), Till.Brief(number), Till.PayAsync(number).GetAwaiter().GetResult(), Till.Steps(number).Sum(), Till.Captures(number), Till.Scaled(number),
        Till.Guarded(number), Till.Nested(number), Till.Pick(number, "x"), Till.Pick("y", number), Till.Grade(number), North.Depot.Count(number), South.Depot.Count(number)]);

    public static int Sum(int number) => Till.Sum(number);

    public static int Guarded(int number) => Till.Guarded(number);

    public static int Late(int number) => LinedLate.Tariff.Apply(number);

    /// <summary>Loads the library from the folder that a variable names.</summary>
    public static object? Plugin(int number) =>
        Assembly.LoadFile(Path.Combine(Environment.GetEnvironmentVariable("PLUGINS")!, "LinedLate.dll")).GetType("LinedLate.Tariff")!.GetMethod("Apply")!.Invoke(null, [number]);

    public static int Aside(int number)
    {
        Threads.Add(new Thread(() => Interlocked.Add(ref _finished, Till.Sum(number))) { IsBackground = true });
        Threads[^1].Start();
        return Threads[^1].ManagedThreadId;
    }

    /// <summary>The sum of what the threads have returned, after waiting that many milliseconds for each.</summary>
    public static int Finished(int number)
    {
        Threads.ForEach(thread => thread.Join(number));
        return _finished;
    }

    private static void Main()
    {
        Console.WriteLine($"ready {Environment.ProcessId}"); // @main
        while (Console.ReadLine()?.Split(' ') is [var name, var number]) Console.WriteLine(typeof(Program).GetMethod(name)!.Invoke(null, [int.Parse(number, null)]));
    }
}
