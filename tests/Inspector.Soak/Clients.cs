using System.Collections.Concurrent;
using System.Diagnostics;

namespace Inspector.Soak;

internal enum Fate
{
    Finishes,
    Killed,

    /// <summary>Stopped, so that it reads nothing while its connection stays open, and then killed.</summary>
    Frozen,
}

/// <summary>One client's life. The moment is a share of the time that its visit has last taken.</summary>
internal sealed record Cycle(int Number, Visit Visit, Fate Fate, double Moment);

/// <summary>Runs clients as real processes, and ends them as their cycles say.</summary>
internal sealed class Clients(Child app, Action<string> fail)
{
    private static readonly TimeSpan Freeze = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<Visit, TimeSpan> _times = [];
    private readonly string _dumps = Scratch.NewFolder();
    private int _detachesBegun, _detachesEnded, _finished, _killed;

    public int Finished => _finished;

    /// <summary>Those that were still running when their moment came.</summary>
    public int Killed => _killed;

    public async Task RunAsync(Cycle cycle)
    {
        var (visit, file, detachesBefore) = (cycle.Visit, Path.Combine(_dumps, $"soak-{cycle.Number}"), _detachesEnded);
        if (visit.Detaches) Interlocked.Increment(ref _detachesBegun);
        try
        {
            // The first visit of each kind runs to its end, to learn how long it takes.
            var time = cycle.Fate == Fate.Finishes ? default : _times.GetValueOrDefault(visit);
            using var client = visit.Start(app, file, willBeKilled: time != default);
            await (time == default ? FinishAsync(visit, client) : KillAsync(client, cycle.Fate, time * cycle.Moment));
        }
        catch (Exception error) when (error is InvalidOperationException or TimeoutException or IOException)
        {
            // Being thrown out by another's detach is no fault, but hanging over it is.
            if (error is TimeoutException || visit.Detaches || _detachesBegun == detachesBefore) fail($"Cycle {cycle.Number}, {visit.Name}: {error.Message}");
        }
        finally
        {
            if (visit.Detaches) Interlocked.Increment(ref _detachesEnded);
            File.Delete(file);
        }
    }

    private async Task FinishAsync(Visit visit, Child client)
    {
        var clock = Stopwatch.StartNew();
        while (visit.Expected != "" && await client.ReadLineAsync() is var line && !line.Contains(visit.Expected, StringComparison.Ordinal))
        {
            // The MCP server goes on after a call that has failed.
            if (line.Contains("\"isError\":true", StringComparison.Ordinal)) throw new InvalidOperationException(line);
            if (clock.Elapsed > Wait.Patience) throw new TimeoutException($"It never printed '{visit.Expected}'.");
        }

        if (visit.IsStream) await client.SignalAsync("TERM");
        (await client.EndAsync()).Succeeded();
        _times[visit] = clock.Elapsed;
        Interlocked.Increment(ref _finished);
    }

    // Disposing is what kills it.
    private async Task KillAsync(Child client, Fate fate, TimeSpan after)
    {
        await Task.Delay(after);
        Interlocked.Increment(ref client.HasEnded ? ref _finished : ref _killed);
        if (fate != Fate.Frozen) return;
        await Child.RunAsync(Child.Describe("sh", ["-c", $"kill -STOP {client.Pid}"]));
        await Task.Delay(Freeze);
    }
}
