namespace Knots;

/// <summary>An app whose threads get stuck. Each line of its input names a public method of Tangles, with a number if it takes one.</summary>
internal static class Program
{
    private static int _thrown;

    private static void Main()
    {
        AppDomain.CurrentDomain.FirstChanceException += (_, _) => Interlocked.Increment(ref _thrown);
        Console.WriteLine($"ready {Environment.ProcessId}");
        while (Console.ReadLine() is { } line)
        {
            var words = line.Split(' ');
            var numbers = words[1..].Select(word => (object)int.Parse(word, provider: null)).ToArray();
            Console.WriteLine(line == "Thrown" ? _thrown : typeof(Tangles).GetMethod(words[0])!.Invoke(null, numbers) ?? "done");
        }
    }
}
