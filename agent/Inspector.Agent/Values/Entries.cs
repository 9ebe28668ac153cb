namespace Inspector.Agent.Values;

/// <param name="Value">The element, or what the key maps to.</param>
/// <param name="Key">Set in maps.</param>
/// <param name="Row">Set in groups, whose entries have names and paths of their own.</param>
internal readonly record struct Entry(Value Value, Value? Key = null, Row? Row = null);

/// <summary>
/// A collection's entries, read from its fields while the app may be changing it. No read takes a lock or trusts an
/// invariant: the worst that a race can do is to drop or repeat entries, and the page is then marked.
/// </summary>
internal abstract record Entries(long Count)
{
    /// <summary>Whether counting stopped at the limit.</summary>
    public bool AtLeast { get; init; }

    /// <summary>The collection's own change counter, where it has one.</summary>
    public long Version { get; init; }

    /// <summary>Set for arrays whose indexes are not just positions.</summary>
    public Array? Grid { get; init; }

    /// <summary>Stops early where the collection ends, or the call is cancelled.</summary>
    public abstract IEnumerable<Entry> From(long start, ActorCall? call = null);

    public virtual List<Entry> Read(long start, int count, ActorCall? call = null)
    {
        List<Entry> page = [];
        if (count == 0) return page;
        foreach (var entry in From(start, call))
        {
            page.Add(entry);
            if (page.Count == count) break;
        }

        return page;
    }
}

/// <summary>Any entry costs the same to reach.</summary>
internal sealed record IndexedEntries(long Count, Func<long, Entry> At) : Entries(Math.Max(Count, 0))
{
    /// <summary>Part of an array, cut to what the array really has.</summary>
    public static IndexedEntries Of(Value array, long start = 0, long count = long.MaxValue) =>
        array.Reference is Array items && start >= 0
            ? new(Math.Min(count, items.LongLength - start), index => new Entry(Value.Element(items, start + index)))
            : new(0, static _ => default);

    /// <summary>A map kept as two arrays side by side.</summary>
    public static IndexedEntries Zip(Value keys, Value values, long count = long.MaxValue)
    {
        var (left, right) = (Of(keys, 0, count), Of(values, 0, count));
        return new(Math.Min(left.Count, right.Count), index => new Entry(right.At(index).Value, left.At(index).Value));
    }

    public IndexedEntries Select(Func<Value, Entry> project) => this with { At = index => project(At(index).Value) };

    public override IEnumerable<Entry> From(long start, ActorCall? call = null)
    {
        for (var index = start; index < Count && call?.IsCancelled != true; index++) yield return At(index);
    }
}

/// <summary>Entries that can only be reached by following links: from the start, or from the end where that is possible and nearer.</summary>
internal sealed record WalkedEntries(long Count, IEnumerable<Value> Forward, IEnumerable<Value>? Backward, Func<Value, Entry> Project) : Entries(Math.Max(Count, 0))
{
    /// <summary>For collections that keep no count.</summary>
    public static WalkedEntries Counting(IEnumerable<Value> nodes, Func<Value, Entry> project)
    {
        var count = 0;
        foreach (var _ in nodes)
        {
            if (count == Limits.CountedEntries) return new(count, nodes, null, project) { AtLeast = true };
            count++;
        }

        return new(count, nodes, null, project);
    }

    public override IEnumerable<Entry> From(long start, ActorCall? call = null) => Walk(Forward, start, AtLeast ? long.MaxValue : Count, call);

    public bool IsNearerFromTheEnd(long start) => Backward is not null && start > Count / 2;

    public override List<Entry> Read(long start, int count, ActorCall? call = null)
    {
        if (Backward is null || !IsNearerFromTheEnd(start)) return base.Read(start, count, call);
        List<Entry> page = [.. Walk(Backward, Math.Max(Count - start - count, 0), Count - start, call)];
        page.Reverse();
        return page;
    }

    // The end bounds the walk even where a race has tied the links into a loop.
    private IEnumerable<Entry> Walk(IEnumerable<Value> nodes, long start, long end, ActorCall? call)
    {
        if (start >= end) yield break;
        long position = 0;
        foreach (var node in nodes)
        {
            if (call?.IsCancelled == true) yield break;
            if (position >= start) yield return Project(node);
            if (++position == end) yield break;
        }
    }
}
