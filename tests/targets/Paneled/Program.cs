using System.Reflection;

namespace Paneled;

/// <summary>Each line of its input names a public method of Library or Costs, with a number if it takes one.</summary>
internal static class Program
{
    private static void Main()
    {
        Library.Register();
        Console.WriteLine($"ready {Environment.ProcessId}");
        while (Console.ReadLine() is { } line)
        {
            var words = line.Split(' ', 2);
            var method = typeof(Library).GetMethod(words[0]) ?? typeof(Costs).GetMethod(words[0])!;
            object[] arguments = [.. words[1..].Select(word => (object)int.Parse(word, null))];
            Console.WriteLine(method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null) ?? "done");
        }
    }
}
