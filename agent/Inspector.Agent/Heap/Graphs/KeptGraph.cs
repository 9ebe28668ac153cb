using System.Reflection;
using Inspector.Agent.Heap.Walks;
using Inspector.Agent.Runtime;
using Inspector.Agent.Types;
using Inspector.Agent.Values;

namespace Inspector.Agent.Heap.Graphs;

/// <summary>A method table, which may be read for as long as the module that it was loaded into is alive.</summary>
internal readonly record struct StaticsOwner(nint Type, WeakReference<object> Home);

/// <summary>What it takes to name a graph's places later. It keeps no object and no type alive.</summary>
internal sealed unsafe class KeptGraph(Type?[] types, List<StaticsOwner> statics, string[] threads, StackMethod[] methods)
{
    private readonly WeakReference<Type>?[] _types = Array.ConvertAll(types, type => type is null ? null : new WeakReference<Type>(type));

    /// <summary>Null for one that has been unloaded since.</summary>
    public List<Type?> Types() => [.. Enumerable.Range(0, _types.Length).Select(TypeAt)];

    public PlaceName Name(HeapPlace place) => place.Root switch
    {
        null => FieldPlaces.Name(TypeAt(place.Owner) is { } type ? FieldPlaces.InObject(type, place.Offset) ?? [] : []),
        RootKind.Static => NameStatic(StaticAt(place)),
        RootKind.ThreadStatic => NameStatic(ThreadStaticAt(place)) with { Thread = ThreadOf(place) },
        RootKind.Stack => new PlaceName { Thread = ThreadOf(place), Method = MethodOf(place) },
        _ => new PlaceName { Thread = ThreadOf(place) },
    };

    /// <summary>Reads each place again, and checks every type and offset before it does.</summary>
    public Outcome<Value> Follow(IReadOnlyList<HeapPlace> path, int type)
    {
        if (path is not [{ Root: RootKind.Static } root, ..] || StaticAt(root) is not { } field || TypeInitialization.Of(field.DeclaringType!) != InitState.Done)
            return new Failure(ErrorCode.NotFound, "Only what a static field leads to can be opened from its path. Find the instances of its type instead.");

        var start = StaticField.Read(field);
        var current = start.Reference ?? start.Box;
        for (var i = 1; i < path.Count && current is not null; i++) current = Is(current, path[i].Owner) ? Read(current, path[i].Offset) : null;
        return current is not null && Is(current, type) ? Value.Of(current) : new Failure(ErrorCode.NotFound, "The path no longer leads to such an object: the app has changed it since.");
    }

    private static PlaceName NameStatic(FieldInfo? field) => field is null ? new() : FieldPlaces.Name([field], TypeNames.Qualified(field.DeclaringType!) + ".");

    private static object? Read(object owner, long offset)
    {
        var type = owner.GetType();
        if (FieldPlaces.InObject(type, offset) is null || (owner is Array array && (offset - FieldPlaces.FirstElement(type)) / ObjectLayout.ElementSize(type) >= array.LongLength)) return null;
        return Value.Of(owner).At((nint)offset - nint.Size, null) is var value ? value.Reference ?? value.Box : null;
    }

    private static FieldInfo? FieldOf(StaticsOwner owner, Func<nint, bool> hasPlace, long offset, bool perThread)
    {
        if (!owner.Home.TryGetTarget(out var home)) return null;
        var type = hasPlace(owner.Type) ? Type.GetTypeFromHandle(RuntimeTypeHandle.FromIntPtr(owner.Type)) : null;
        GC.KeepAlive(home);
        return type is null ? null : FieldPlaces.InStatics(type, offset, perThread);
    }

    private bool Is(object value, int type) => value is not Node && value.GetType() == TypeAt(type);

    private Type? TypeAt(int index) => _types.ElementAtOrDefault(index)?.TryGetTarget(out var type) == true ? type : null;

    private string? ThreadOf(HeapPlace place) => threads.ElementAtOrDefault(place.Owner - statics.Count - 1);

    private string? MethodOf(HeapPlace place) =>
        place.Detail > 0 && place.Detail <= methods.Length && methods[place.Detail - 1] is var frame && new NativeModules().Resolve(frame.Module, frame.Token) is { } method ? GeneratedNames.DescribeMethod(method) : null;

    private FieldInfo? StaticAt(HeapPlace place) =>
        place.Owner > 0 && place.Owner <= statics.Count ? FieldOf(statics[place.Owner - 1], static type => (*StaticTables.ReferencesOf(type) & ~1) != 0, place.Offset, perThread: false) : null;

    // The offset of a thread static counts from the address of its array.
    private FieldInfo? ThreadStaticAt(HeapPlace place) => place.Detail <= 0
        ? null
        : statics.Select(owner => FieldOf(owner, type => StaticTables.ThreadIndexOf(type) == place.Detail, FieldPlaces.FirstElement(typeof(object[])) + place.Offset, perThread: true)).FirstOrDefault(field => field is not null);
}
