namespace Tiny;

public static class State
{
    public static List<string> Lines = ["first"];
}

/// <summary>Says that it runs, keeps each line of its input, and ends with its input. With an argument, it ends at once.</summary>
internal static class Program
{
    private static int Main(string[] arguments)
    {
        State.Lines.Add("started");
        Console.WriteLine($"ready {Environment.ProcessId}");
        if (arguments.Length > 0) return int.Parse(arguments[0], null);

        while (Console.ReadLine() is { } line)
        {
            State.Lines.Add(line);
            Console.WriteLine("ok");
        }

        return 0;
    }
}
