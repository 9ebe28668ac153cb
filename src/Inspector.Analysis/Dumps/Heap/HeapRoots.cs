using Microsoft.Diagnostics.Runtime;

namespace Inspector.Analysis.Dumps;

/// <summary>A root's detail is the index of its name.</summary>
internal readonly record struct HeapRoot(RootKind Kind, int Owner, int Detail, ulong Address);

/// <summary>Every root of a dump, exactly. The runtime's tables of statics are taken apart, so that each field is a root of its own.</summary>
internal sealed class HeapRoots
{
    // Names go by the detail, so owners only tell the app's from Inspector's.
    private const int None = 0, Apps = 1, Inspectors = 2;

    private readonly Dump _dump;
    private readonly List<Func<PlaceName>> _names = [static () => new()];
    private readonly Dictionary<ulong, DumpedThread?> _slots = [];

    public HeapRoots(Dump dump)
    {
        _dump = dump;
        var threads = DumpedThread.All(dump);
        var handles = dump.Runtime.EnumerateHandles().ToList();
        AddStatics(threads);
        AddUnnamed(handles);
        foreach (var thread in threads) AddStack(thread);
        foreach (var handle in handles) AddHandle(handle, threads);
        foreach (var root in dump.Runtime.Heap.EnumerateFinalizerRoots()) Add(RootKind.Finalizer, None, root.Object.Address);

        // String literals and the like, which are never collected.
        foreach (var frozen in dump.Runtime.Heap.Segments.Where(segment => segment.Kind == GCSegmentKind.Frozen).SelectMany(segment => segment.EnumerateObjects())) Add(RootKind.Runtime, None, frozen.Address);
    }

    public IReadOnlyList<int> OwnOwners { get; } = [Inspectors];

    public List<HeapRoot> All { get; } = [];

    public List<(ulong Key, ulong Value)> Dependents { get; } = [];

    /// <summary>The arrays whose references are among the roots instead.</summary>
    public HashSet<ulong> Tables { get; } = [];

    public IEnumerable<string> Notes => _dump.Statics.KnowsGenerics ? [] : ["A dump of .NET 8 does not name the statics of generic or unloadable types."];

    public PlaceName Name(HeapPlace place) => place.Detail >= 0 && place.Detail < _names.Count ? _names[(int)place.Detail]() : new();

    private void Add(RootKind kind, int owner, ulong address, Func<PlaceName>? name = null)
    {
        if (address == 0) return;
        All.Add(new(kind, owner, name is null ? 0 : _names.Count, address));
        if (name is not null) _names.Add(name);
    }

    private void AddStatics(List<DumpedThread> threads)
    {
        var plain = _dump.Modules.All.SelectMany(module => module.MethodTables.Keys.Select(module.At)).OfType<Definition>()
            .Where(type => type.Arity == 0 && type.Fields.Any(field => field.Attributes.HasFlag(System.Reflection.FieldAttributes.Static))).Select(_dump.Types.Of);

        // An instantiation with only thread statics is known by its objects.
        var generic = _dump.Statics.Instantiations.Union(_dump.Index.Types.SelectMany(type => type.Type.Levels).Where(type => type.Arguments.Count > 0));
        foreach (var field in plain.Concat(generic).SelectMany(Statics.Of).Where(field => field.IsReference || field.IsStruct))
        {
            if (field.Clr is ClrStaticField) AddStatic(field, null);
            else threads.ForEach(thread => AddStatic(field, thread));
        }
    }

    // What is left in a table of statics has no name: the runtime's own objects, and the statics that the DAC does not list.
    // On .NET 8 a thread has such tables too, each held by a handle.
    private void AddUnnamed(List<ClrHandle> handles)
    {
        var sorted = _slots.Keys.Order().ToList();
        foreach (var table in _dump.Statics.Tables.Concat(handles.Where(handle => handle.IsStrong && handle.Object.Type?.Name == "System.Object[]").Select(handle => handle.Object)))
        {
            var (next, end) = (~sorted.BinarySearch(table.Address), table.Address + table.Size - Dump.Word);
            if (next < 0 || next == sorted.Count || sorted[next] >= end || !Tables.Add(table.Address)) continue;

            var thread = _slots[sorted[next]];
            var (kind, owner) = (thread is not null ? RootKind.ThreadStatic : _dump.Statics.KnowsGenerics ? RootKind.Runtime : RootKind.Static, thread?.IsOwn == true ? Inspectors : None);
            Add(RootKind.Runtime, owner, table.Address);
            for (var slot = table.Address + (2 * Dump.Word); slot < end; slot += Dump.Word)
            {
                if (!_slots.ContainsKey(slot)) Add(kind, owner, _dump.Read<ulong>(slot), thread is null ? null : () => new() { Thread = thread.Label });
            }
        }
    }

    private void AddStatic(DumpedField field, DumpedThread? thread)
    {
        if (_dump.Statics.AddressOf(field, thread?.Clr) is not (not 0 and var slot) || !_slots.TryAdd(slot, thread)) return;
        Add(thread is null ? RootKind.Static : RootKind.ThreadStatic, field.Owner.IsOwn || thread?.IsOwn == true ? Inspectors : Apps, _dump.Read<ulong>(slot),
            () => new() { Field = $"{field.Owner.Name}.{FieldNames.Authored(field.Name) ?? field.Name}", IsEvent = FieldPlaces.IsEvent(field), Thread = thread?.Label });
    }

    private void AddStack(DumpedThread thread)
    {
        foreach (var (address, method) in thread.Roots)
            Add(RootKind.Stack, thread.IsOwn || method?.Module?.IsOwn == true ? Inspectors : Apps, address, () => new() { Thread = thread.Label, Method = method?.Text });
    }

    private void AddHandle(ClrHandle handle, List<DumpedThread> threads)
    {
        var address = handle.Object.Address;
        if (handle.HandleKind == ClrHandleKind.Dependent && address != 0 && handle.Dependent.Address != 0) Dependents.Add((address, handle.Dependent.Address));
        if (!handle.IsStrong || Tables.Contains(address)) return;

        // The runtime holds each thread's object, and its own arrays, by handles too.
        var thread = handle.Object.Type?.Name == "System.Threading.Thread" ? threads.Find(each => each.Object.Object == address) : null;
        var isRuntimes = thread is not null || _dump.Statics.Tables.Exists(table => table.Address == address);
        Add(isRuntimes ? RootKind.Runtime : handle.IsPinned ? RootKind.PinnedHandle : RootKind.Handle, thread?.IsOwn == true ? Inspectors : None, address);
    }
}
