using System.Reflection;

namespace Waiter;

/// <summary>Each line of its input names a public method of Scenes or Troubles, with an argument if it takes one.</summary>
internal static class Program
{
    private static void Main()
    {
        Console.WriteLine($"ready {Environment.ProcessId}");
        while (Console.ReadLine() is { } line)
        {
            var words = line.Split(' ', 2);
            var method = typeof(Scenes).GetMethod(words[0]) ?? typeof(Troubles).GetMethod(words[0])!;
            object[] arguments = [.. words[1..].Select(word => (object)int.Parse(word, null))];
            Console.WriteLine(method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null) ?? "done");
        }
    }
}
