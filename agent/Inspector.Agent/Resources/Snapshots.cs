using Inspector.Agent.Values;

namespace Inspector.Agent.Resources;

/// <summary>Gathers one record's values: a snapshot of each, and the live ones that can be opened later.</summary>
internal sealed class Snapshots
{
    private readonly List<Snapshot> _taken = new(8);
    private List<(int Index, Value Value)>? _live;
    private int _omitted;

    public int Count => _taken.Count;

    /// <summary>Keeps every value, plain ones too, and this with them.</summary>
    public object? Companion { get; init; }

    public Snapshot this[int index] => _taken[index];

    public void Add(string name, object? value, bool isScope = false)
    {
        if (!IsFull()) Add(Snapshot.Of(name, value, isScope), Value.Of(value));
    }

    public void Add(string name, Value value)
    {
        if (!IsFull()) Add(Snapshot.Of(name, value), value);
    }

    /// <summary>Hands the live values over for keeping, under the record's id.</summary>
    public Snapshot[] Finish(ResourceKind kind, long id)
    {
        if (_omitted > 0) _taken.Add(Snapshot.Of("…", Unreadable.Because($"{_omitted} more values were left out")));
        if (_live is not null || Companion is not null) KeptValues.Keep(kind, id, _live ?? [], Companion);
        return [.. _taken];
    }

    private bool IsFull()
    {
        if (_taken.Count >= Limits.RecordValues) _omitted++;
        return _omitted > 0;
    }

    private void Add(Snapshot snapshot, Value value)
    {
        if (snapshot.Opens || Companion is not null) (_live ??= []).Add((_taken.Count, value));
        _taken.Add(snapshot);
    }
}
