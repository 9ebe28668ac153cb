using System.Diagnostics;

namespace Inspector.Benchmarks;

/// <summary>Times contenders in turns, so that a machine that slows down slows them all alike.</summary>
internal static class Race
{
    public static async Task<double> TimeAsync(Func<Task> work)
    {
        var start = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    /// <summary>Prints each contender's median and its ratio to the first one's. A contender returns the milliseconds of one turn.</summary>
    public static Task RunAsync(int warmUps, int rounds, params (string Name, Func<Task<double>> Turn)[] contenders) => RunAsync("ms", warmUps, rounds, contenders);

    /// <summary>The same, for turns in another unit.</summary>
    public static async Task RunAsync(string unit, int warmUps, int rounds, params (string Name, Func<Task<double>> Turn)[] contenders)
    {
        var times = contenders.Select(_ => new List<double>()).ToArray();
        for (var round = -warmUps; round < rounds; round++)
        {
            for (var i = 0; i < contenders.Length; i++)
            {
                var time = await contenders[i].Turn();
                if (round >= 0) times[i].Add(time);
            }
        }

        foreach (var list in times) list.Sort();
        for (var i = 0; i < contenders.Length; i++)
        {
            var median = times[i][rounds / 2];
            Print(contenders[i].Name, $"{median,9:0.000} {unit}  x{median / times[0][rounds / 2]:0.00}  (median of {rounds}; 10% to 90%: {times[i][rounds / 10]:0.000} to {times[i][rounds * 9 / 10]:0.000})");
        }
    }

    public static void Print(string name, string figure) => Console.WriteLine($"  {name,-48}{figure}");

    /// <summary>A fast wrong answer is no figure.</summary>
    public static void Require(bool isRight, string what)
    {
        if (!isRight) throw new InvalidOperationException("The answer was wrong: " + what);
    }
}
