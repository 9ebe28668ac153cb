using Inspector.Agent.Resources;

namespace Inspector.Agent.Tags;

/// <summary>
/// How a task came about: its own hop, then that of the task which scheduled it, and so on. It copies its parent's hops and does
/// not refer to its parent, so a loop that reschedules itself keeps no more than the limit alive.
/// </summary>
internal sealed class Link : IEquatable<Link>
{
    private readonly Hop[] _hops;

    // How many tasks are missing before the last hop, which is always the one that began it all.
    private readonly long _skipped;

    public Link(Hop hop, Link? parent)
    {
        _skipped = parent?._skipped ?? 0;
        var earlier = (parent?._hops ?? []).AsSpan();
        if (earlier is [var latest, .. var before] && latest.IsLike(hop))
        {
            _hops = [latest with { Times = latest.Times + 1 }, .. before];
        }
        else if (earlier.Length < Limits.LinkHops)
        {
            _hops = [hop, .. earlier];
        }
        else
        {
            _hops = [hop, .. earlier[..^2], earlier[^1]];
            _skipped += earlier[^2].Times;
        }
    }

    public string Name => _hops[0].Name;

    /// <summary>Roughly its size on the wire.</summary>
    public int Bytes => _hops.Sum(static hop => hop.Name.Length + (Stacks.FrameBytes * (1 + hop.Frames.Length)));

    public static CodeLocation Frame(string name) => new() { Module = "", Token = 0, Name = name, Link = true };

    /// <summary>What a stack continues with: for each hop, a link and then its frames.</summary>
    /// <param name="mention">Hears of each frame's module.</param>
    public IEnumerable<CodeLocation> Locate(Action<ModuleInfo> mention)
    {
        for (var i = 0; i < _hops.Length; i++)
        {
            if (_skipped > 0 && i == _hops.Length - 1) yield return Frame($"{_skipped} more {(_skipped == 1 ? "task" : "tasks")}, not kept");
            yield return _hops[i].Heading();
            foreach (var location in _hops[i].Locate(mention)) yield return location;
        }
    }

    public bool Equals(Link? other) => other is not null && _skipped == other._skipped && _hops.AsSpan().SequenceEqual(other._hops);

    public override bool Equals(object? obj) => Equals(obj as Link);

    public override int GetHashCode() => HashCode.Combine(_hops[0], _hops.Length, _skipped);
}
