namespace Inspector.Analysis.Heap;

/// <summary>The names of the places that hold objects. Only those that are shown are asked for, and each once.</summary>
internal sealed class PlaceNames(HeapFront heap, HeapObjects objects, IReadOnlyList<GraphType> types, RootPaths paths)
{
    // A place takes up to 60 bytes of a request.
    private const int Batch = 10_000;

    private static readonly PlaceName Nameless = new();

    private readonly Dictionary<HeapPlace, PlaceName> _names = [];

    /// <summary>Where the last reference on a live node's path lies.</summary>
    public HeapPlace PlaceOf(int node)
    {
        if (paths.HolderOf(node) is >= 0 and var holder) return new HeapPlace { Owner = objects.Types[holder], Offset = paths.OffsetOf(node) };
        var root = paths.RootOf(node);
        return new HeapPlace { Root = root.Kind, Owner = root.Owner, Detail = root.Detail, Offset = root.Offset };
    }

    /// <summary>Of a node that has been given to <see cref="FetchAsync"/>.</summary>
    public PlaceName Of(int node) => KeyOf(node) is { } place ? _names[place] : Nameless;

    public async Task FetchAsync(IEnumerable<int> nodes, CancellationToken cancellation)
    {
        foreach (var places in nodes.Select(KeyOf).OfType<HeapPlace>().Distinct().Chunk(Batch))
        {
            var names = await heap.NameAsync(places, cancellation).ConfigureAwait(false);
            for (var i = 0; i < places.Length; i++) _names[places[i]] = i < names.Count ? names[i] : Nameless;
        }
    }

    // An array's first element stands for all. Null where there is no name to ask for.
    private HeapPlace? KeyOf(int node)
    {
        var place = PlaceOf(node);
        if (place.Root is not null) return paths.RootOf(node).HasName ? place : null;
        if (place.Offset == ObjectGraph.Dependent) return null;
        return types[place.Owner] is { ElementBytes: > 0 } array ? place with { Offset = array.FirstElement + ((place.Offset - array.FirstElement) % array.ElementBytes) } : place;
    }
}
