using System.Reflection;

namespace Tagger;

/// <summary>Each line of its input names a public method of Tagged, Untagged, Spanned or Costs, with an argument if it takes one. The answer bypasses Console.Out, so it is no log line.</summary>
internal static class Program
{
    private static void Main()
    {
        using var answers = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
        answers.WriteLine($"ready {Environment.ProcessId}");
        while (Console.ReadLine() is { } line)
        {
            var words = line.Split(' ', 2);
            var method = new[] { typeof(Tagged), typeof(Untagged), typeof(Spanned), typeof(Costs) }.Select(type => type.GetMethod(words[0])).First(method => method is not null)!;
            object[] arguments = [.. words[1..].Select(word => (object)int.Parse(word, null))];
            answers.WriteLine(method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null) ?? "done");
        }
    }
}
