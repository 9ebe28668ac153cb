using System.Diagnostics;
using System.Globalization;
using System.Runtime;
using System.Runtime.CompilerServices;

namespace Probed;

/// <summary>Small methods that the JIT inlines, with the app's own count of their calls.</summary>
public static class Heat
{
    private static readonly Order Cheap = new(1, 5);
    private static long _ticks, _tocks;

    /// <summary>Answers with the two counts of this run. It goes on until the JIT has been quiet for a while, so it passes through every tier.</summary>
    public static string Spin(int threads)
    {
        (_ticks, _tocks) = (0, 0);
        var workers = Enumerable.Range(0, threads).Select(_ => new Thread(UntilSettled)).ToList();
        workers.ForEach(worker => worker.Start());
        workers.ForEach(worker => worker.Join());
        return $"{_ticks} {_tocks}";
    }

    /// <summary>Nanoseconds for one call, the best of several rounds.</summary>
    public static string Time(int calls) => Enumerable.Range(0, 5).Min(_ =>
    {
        var started = Stopwatch.GetTimestamp();
        for (var done = 0; done < calls; done += 100) Prices();
        return Stopwatch.GetElapsedTime(started).TotalNanoseconds / calls;
    }).ToString(CultureInfo.InvariantCulture);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Price(Order order, int count) => (order.Id * count) + (count >> 3);

    private static void UntilSettled()
    {
        for (var (quiet, compiled) = (Stopwatch.StartNew(), 0L); quiet.ElapsedMilliseconds < 250;)
        {
            Batch();
            if (JitInfo.GetCompiledMethodCount() is var now && now != compiled) (quiet, compiled) = (Stopwatch.StartNew(), now);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Prices()
    {
        for (var i = 0; i < 100; i++) Price(Cheap, i);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Batch()
    {
        for (var i = 0; i < 100; i++) Tock(i);
    }

    private static void Tock(int turn)
    {
        Interlocked.Increment(ref _tocks);
        if (turn % 2 == 0) Tick(turn);
    }

    private static void Tick(int turn) => Interlocked.Add(ref _ticks, turn < 0 ? 0 : 1);
}
