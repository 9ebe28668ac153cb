using System.Globalization;

namespace Inspector.Agent.Hosting;

/// <summary>Where contained faults go, since the console is the app's. Clients read it through the target's status.</summary>
internal static class AgentLog
{
    private static readonly Queue<string> Lines = new();
    private static long _dropped;

    public static void Write(string line)
    {
        var time = DateTime.UtcNow.ToString("u", CultureInfo.InvariantCulture);
        lock (Lines)
        {
            Lines.Enqueue(time + " " + (line.Length > Limits.AgentLogLineChars ? line[..Limits.AgentLogLineChars] + "…" : line));
            if (Lines.Count > Limits.AgentLogLines && Lines.TryDequeue(out _)) _dropped++;
        }
    }

    public static void Report(string doing, Exception error)
    {
        try
        {
            Write(error is InvalidDataException ? $"{doing}: {error.Message}" : $"{doing}: {error}");
        }
        catch (OutOfMemoryException)
        {
            Interlocked.Increment(ref _dropped);
        }
    }

    public static void Contain(string doing, Action action)
    {
        try
        {
            action();
        }
        catch (Exception error)
        {
            Report(doing, error);
        }
    }

    public static (string[] Lines, long Dropped) Read()
    {
        lock (Lines) return ([.. Lines], _dropped);
    }
}
