using Microsoft.Diagnostics.Runtime;

namespace Inspector.Analysis.Dumps;

/// <summary>One type of a heap, with its objects counted by generation.</summary>
internal sealed class HeapType(DumpedType type, int index)
{
    public const int GenerationCount = 6;

    public DumpedType Type => type;

    public int Index => index;

    public long[] Counts { get; } = new long[GenerationCount];

    public long[] Bytes { get; } = new long[GenerationCount];

    /// <summary>The app's if any part of it is.</summary>
    public CodeOwner Owner => OwnerOf(type);

    /// <summary>Its name, then those of its base types and interfaces.</summary>
    public IEnumerable<string> Lineage => field ??= [.. type.Levels.Concat(type.Dump.Types.InterfacesOf(type)).Select(level => level.Name)];

    private static CodeOwner OwnerOf(DumpedType type) => type.Element is { } element ? OwnerOf(element)
        : type.Arguments.Any(argument => OwnerOf(argument) == CodeOwner.App) ? CodeOwner.App
        : type.Module?.Owner ?? CodeOwner.Framework;
}

/// <summary>Walks a dump's heap, and keeps the types that the first whole walk has met. A dump never changes, so their indexes hold for every request.</summary>
internal sealed class HeapIndex(Dump dump)
{
    private readonly Lock _counting = new();
    private readonly Dictionary<ulong, HeapType> _byTable = [];
    private bool _isCounted;
    private long _unread;

    public List<HeapType> Types { get; } = [];

    /// <summary>Sentences on what every answer about this heap lacks.</summary>
    public IEnumerable<string> Notes
    {
        get
        {
            if (dump.Paused is not null) yield return "This comes from a temporary dump of the process.";
            if (dump.IsAmidCollection) yield return "The dump was written during a garbage collection, so objects may be missing or counted twice. Take another if you can.";
            if (_unread > 0) yield return $"{ByteCount.Text(_unread)} of the heap could not be read as objects, and are left out.";
        }
    }

    public HeapType? Of(ulong table) => _byTable.GetValueOrDefault(table);

    /// <summary>Counts the objects, unless that has been done.</summary>
    public Outcome<Done> Count(ActorCall call, Action<HeapProgress> progress)
    {
        lock (_counting)
        {
            if (_isCounted) return Done.Value;
            Types.Clear();
            _byTable.Clear();
            _unread = 0;
            var walked = Walk(call, "Counting objects", progress, segment =>
            {
                CountIn(segment);
                return Types.Count <= Limits.HeapTypes;
            });
            if (Types.Count > Limits.HeapTypes) return new Failure(ErrorCode.Limit, $"The heap has more than {Limits.HeapTypes} types.");
            _isCounted = !walked.Failed;
            return walked;
        }
    }

    /// <summary>Visits each segment in a turn of its own, until the visitor says no.</summary>
    public Outcome<Done> Walk(ActorCall call, string step, Action<HeapProgress> progress, Func<ClrSegment, bool> visit)
    {
        var segments = dump.UseHeap<ClrSegment[]>(() => dump.Runtime.Heap.Segments.ToArray());
        if (segments.Failed) return segments.Failure;

        double total = Math.Max(segments.Value.Sum(segment => (double)segment.Length), 1), done = 0, told = -1;
        foreach (var segment in segments.Value)
        {
            if (call.IsCancelled) return ActorCall.Cancelled;
            if (done / total >= told + 0.02) progress(new HeapProgress { Step = step, Share = told = done / total });
            var goesOn = dump.Use<bool>(() => visit(segment));
            if (goesOn.Failed) return goesOn.Failure;
            if (!goesOn.Value) break;
            done += segment.Length;
        }

        return Done.Value;
    }

    private void CountIn(ClrSegment segment)
    {
        foreach (var found in segment.EnumerateObjects())
        {
            if (found.Type is not { } layout)
            {
                _unread += (long)(segment.End - found.Address);
                return;
            }

            if (layout.IsFree) continue;
            if (!_byTable.TryGetValue(layout.MethodTable, out var type)) Types.Add(type = _byTable[layout.MethodTable] = new HeapType(dump.Types.Of(layout)!, Types.Count));
            var generation = segment.GetGeneration(found.Address) switch { Generation.Generation0 => 0, Generation.Generation1 => 1, Generation.Large => 3, Generation.Pinned => 4, Generation.Frozen => 5, _ => 2 };
            type.Counts[generation]++;
            type.Bytes[generation] += (long)found.Size;
        }
    }
}
