using System.Reflection;

namespace Probed;

/// <summary>Each line of its input names a public method of Scenes, Heat or Library, with a number if it takes one.</summary>
internal static class Program
{
    private static void Main()
    {
        Console.WriteLine($"ready {Environment.ProcessId}");
        while (Console.ReadLine() is { } line)
        {
            var words = line.Split(' ', 2);
            var method = typeof(Scenes).GetMethod(words[0]) ?? typeof(Heat).GetMethod(words[0]) ?? typeof(Library).GetMethod(words[0])!;
            object[] arguments = [.. words[1..].Select(word => (object)int.Parse(word, null))];
            Console.WriteLine(method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null) ?? "done");
        }
    }
}
