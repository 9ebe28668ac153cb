using System.Collections.Concurrent;
using System.Diagnostics;

namespace Inspector.Soak;

/// <summary>Plans the cycles, runs them two at a time in rounds, and measures the app between the rounds.</summary>
internal sealed class Soak(Hotel hotel, Visit[] visits, int seed, bool withCopies)
{
    private const int AtOnce = 2, CyclesInRound = 50, MostFaults = 20;

    // Fewer cannot tell a leak from warming up.
    private const int RoundsToJudge = 12;

    private readonly ConcurrentQueue<string> _faults = [];
    private readonly HashSet<string> _logged = [];

    public async Task<bool> RunAsync(int cycles)
    {
        var clock = Stopwatch.StartNew();
        var (load, clients) = (new Load(hotel.Http, Fail), new Clients(hotel.App, Fail));
        await Wait.Until(() => load.Answered > 50);
        Console.WriteLine($"{Gauges.Heading}\n{(await hotel.MeasureAsync()).Row(0)}");

        List<Gauges> samples = [];
        foreach (var round in Plan().Take(cycles).Chunk(CyclesInRound))
        {
            await Parallel.ForEachAsync(round.TakeWhile(_ => _faults.Count < MostFaults), new ParallelOptions { MaxDegreeOfParallelism = AtOnce }, async (cycle, _) => await clients.RunAsync(cycle));
            if (await SampleAsync() is not { } sample) break;
            samples.Add(sample);
            Console.WriteLine(sample.Row(round[^1].Number));
        }

        await load.StopAsync();
        if (await hotel.CloseAsync() is { } complaint) Fail(complaint);
        foreach (var rise in samples.Count < RoundsToJudge ? [] : Gauges.StillRising(samples, withCopies)) Fail(rise);

        Console.WriteLine($"In {clock.Elapsed.TotalMinutes:0.0} minutes, {clients.Finished} clients finished and {clients.Killed} were killed.");
        Console.WriteLine($"{load.Answered:N0} requests were answered rightly; the slowest took {load.Slowest.TotalSeconds:0.0} s.");
        if (samples.Count < RoundsToJudge) Console.WriteLine($"It takes {RoundsToJudge * CyclesInRound} cycles to judge whether the app levels off.");
        Console.WriteLine(_faults.IsEmpty ? "No fault." : $"Faults: {_faults.Count}.");
        return _faults.IsEmpty;
    }

    // Every visit in turn, shuffled anew each time. A stream is also killed well after it has started.
    private IEnumerable<Cycle> Plan()
    {
        var (random, number) = (new Random(seed), 0);
        while (true)
        {
            foreach (var visit in visits.OrderBy(_ => random.Next()).ToArray())
            {
                var fate = random.Next(8) switch { < 2 => Fate.Finishes, 2 => Fate.Frozen, _ => Fate.Killed };
                yield return new Cycle(++number, visit, fate, 0.3 + (random.NextDouble() * (visit.IsStream || visit.UntilKilled is not null ? 1.2 : 0.7)));
            }
        }
    }

    private async Task<Gauges?> SampleAsync()
    {
        try
        {
            foreach (var line in await hotel.WaitUntilLeftAloneAsync())
            {
                // A connection may end in the middle of a frame, and the agent notes that.
                if (_logged.Add(line) && !line.Contains("A client was cut off: The stream ended", StringComparison.Ordinal)) Fail("The agent contained a fault: " + line);
            }

            // A detach drops the guard's copies. A reading would otherwise go by how full their cache happens to be.
            if (Array.Exists(visits, visit => visit.Detaches))
            {
                (await Tool.RunAsync("detach", hotel.App)).Succeeded();
                await hotel.WaitUntilLeftAloneAsync();
            }

            return _faults.Count < MostFaults ? await hotel.MeasureAsync() : null;
        }
        catch (Exception error) when (error is TimeoutException or InvalidOperationException or InspectorException or HttpRequestException or TaskCanceledException)
        {
            Fail("With every client gone: " + error.Message);
            return null;
        }
    }

    private void Fail(string fault)
    {
        _faults.Enqueue(fault);
        if (_faults.Count <= MostFaults) Console.WriteLine(fault);
    }
}
