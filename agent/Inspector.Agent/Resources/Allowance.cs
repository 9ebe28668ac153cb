using System.Diagnostics;

namespace Inspector.Agent.Resources;

/// <summary>A token bucket without a lock: it keeps the moment at which all that was spent will have been earned back.</summary>
internal sealed class Allowance(int perSecond, int burst)
{
    private readonly long _price = Stopwatch.Frequency / perSecond;
    private long _evenAt;

    public bool TrySpend(int count)
    {
        var now = Stopwatch.GetTimestamp();
        while (true)
        {
            var before = Volatile.Read(ref _evenAt);
            var after = Math.Max(before, now) + (count * _price);
            if (after - now > burst * _price) return false;
            if (Interlocked.CompareExchange(ref _evenAt, after, before) == before) return true;
        }
    }
}
