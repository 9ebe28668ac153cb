using System.Diagnostics;
using Inspector;

namespace Paneled;

/// <summary>Loops to measure. Each timed one answers with its milliseconds.</summary>
internal static class Costs
{
    private const string Message = """{"hit":1}""";

    private static readonly Extension Extension = Inspect.Extension("Costs");
    private static readonly DiagnosticListener Peer = new("Costs");

    /// <summary>The bytes that asking and sending this many times allocates, once the backlog is full.</summary>
    public static long Allocated(int count)
    {
        Sends(2_000);
        Asks(1);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Sends(count);
        Asks(count);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    public static double Asks(int count) => Time(count, static count =>
    {
        for (var i = 0; i < count; i++)
        {
            if (Extension.IsListening) Extension.Send(Message);
        }
    });

    public static double PeerAsks(int count) => Time(count, static count =>
    {
        for (var i = 0; i < count; i++)
        {
            if (Peer.IsEnabled("hit")) Peer.Write("hit", Message);
        }
    });

    public static double Sends(int count) => Time(count, static count =>
    {
        for (var i = 0; i < count; i++) Extension.Send(Message);
    });

    public static double PeerWrites(int count) => Time(count, static count =>
    {
        for (var i = 0; i < count; i++) Peer.Write("hit", Message);
    });

    private static double Time(int count, Action<int> loop)
    {
        var start = Stopwatch.GetTimestamp();
        loop(count);
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }
}
