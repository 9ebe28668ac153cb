using System.Collections.Concurrent;
using System.Reflection;
using Inspector.Agent.Probes.Reading;

namespace Inspector.Agent.Probes.Rewriting;

/// <summary>A method and all that hangs on it, of every connection. The app's threads read the hooks without a lock.</summary>
internal sealed class PatchedMethod(int id, Module module, MethodId method, MethodShape shape)
{
    private const int KeptLayouts = 10_000;

    private volatile Hook[] _watches = [], _lines = [];
    private Layout? _last;
    private ConcurrentDictionary<long, Layout>? _layouts;

    public int Id => id;

    public Module Module => module;

    public MethodId Method => method;

    public MethodShape Shape => shape;

    public Hook[] Watches => _watches;

    public Hook[] Lines => _lines;

    /// <summary>See <see cref="Detours"/>.</summary>
    public Func<object?[], object?>? Detour { get; set; }

    public Plan Installed { get; set; } = Plan.None;

    /// <summary>Why its code was not changed. It goes on from its name.</summary>
    public string? Problem { get; set; }

    public Plan Wanted => new(
        _watches.Length > 0,
        Detour is not null,
        [.. _lines.Select(hook => hook.Offset).Distinct().Order()],
        [.. _lines.SelectMany(hook => hook.Site!.Locals).Select(local => local.Index).Distinct().Order()]);

    public void Add(Hook hook)
    {
        if (hook.Site is null) _watches = [.. _watches, hook];
        else _lines = [.. _lines, hook];
        Patches.Touch(this);
    }

    public void Remove(Hook hook)
    {
        (_watches, _lines) = (Array.FindAll(_watches, other => other != hook), Array.FindAll(_lines, other => other != hook));
        Patches.Touch(this);

        // A type argument may be from an assembly that wants to unload.
        (_last, _layouts) = (null, null);
    }

    /// <summary>For the instantiation that the table is of.</summary>
    public unsafe Layout LayoutOf(nint table)
    {
        var handles = new ReadOnlySpan<nint>((void*)table, shape.FirstArgument);
        if (_last is { } last && handles.SequenceEqual(last.Handles)) return last;

        long hash = 0;
        foreach (var handle in handles) hash = (hash * 1_000_003) ^ handle;
        var layouts = _layouts ??= new(concurrencyLevel: 1, capacity: 3);
        if (layouts.TryGetValue(hash, out var known) && handles.SequenceEqual(known.Handles)) return _last = known;
        if (layouts.Count >= KeptLayouts) layouts.Clear();
        return _last = layouts[hash] = new Layout(this, handles.ToArray());
    }
}
