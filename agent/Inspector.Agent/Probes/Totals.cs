using System.Numerics;

namespace Inspector.Agent.Probes;

/// <summary>A probe's exact counts, which any number of the app's threads add to without a lock.</summary>
internal sealed class Totals
{
    private const int Buckets = 40;

    private readonly long[] _histogram = new long[Buckets];
    private long _calls, _hits, _threw, _dropped, _undecided, _nanoseconds, _longest;

    public void CountCall() => Interlocked.Increment(ref _calls);

    public void CountUndecided() => Interlocked.Increment(ref _undecided);

    public void CountHit(bool isDropped, bool threw = false, long? nanoseconds = null)
    {
        Interlocked.Increment(ref _hits);
        if (threw) Interlocked.Increment(ref _threw);
        if (isDropped) Interlocked.Increment(ref _dropped);
        if (nanoseconds is not { } time) return;

        Interlocked.Add(ref _nanoseconds, time);
        Interlocked.Increment(ref _histogram[Math.Min(64 - BitOperations.LeadingZeroCount((ulong)(time / 1000)), Buckets - 1)]);
        for (var longest = _longest; time > longest && Interlocked.CompareExchange(ref _longest, time, longest) != longest; longest = _longest)
        {
        }
    }

    public ProbeStatus Report(string key, ProbeState state, string? problem, int methods, List<string> notes) => new()
    {
        Key = key,
        State = state,
        Problem = problem,
        Methods = methods,
        Notes = notes,
        Dropped = Volatile.Read(ref _dropped),
        Threw = Volatile.Read(ref _threw),
        Hits = Volatile.Read(ref _hits),
        Undecided = Volatile.Read(ref _undecided),
        Calls = Volatile.Read(ref _calls),
        Total = Volatile.Read(ref _nanoseconds) / 1000.0,
        Longest = Volatile.Read(ref _longest) / 1000.0,
        Histogram = _histogram[..(Array.FindLastIndex(_histogram, static count => count > 0) + 1)],
    };
}
