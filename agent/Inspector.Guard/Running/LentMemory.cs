namespace Inspector.Guard.Running;

/// <summary>
/// Where an evaluation's pointers came from. One that it took from a managed reference points into pinned memory. Any
/// other was stored somewhere, and may point to memory that is freed by now: reading that would end the process.
/// </summary>
internal sealed class LentMemory
{
    // A reference does not say how long its object is. Native allocations lie far outside the GC's address range.
    private const nuint Before = 64, After = 16 << 20;

    private readonly nuint[] _starts = new nuint[64];
    private int _next;

    public void Add(nuint start)
    {
        if (Array.IndexOf(_starts, start) < 0) _starts[_next++ % _starts.Length] = start;
    }

    public bool Covers(nuint pointer)
    {
        foreach (var start in _starts)
        {
            if (start != 0 && pointer - (start - Before) < Before + After) return true;
        }

        return false;
    }
}
