namespace Inspector.Protocol;

/// <summary>
/// A graph's stream is a run of records, in any order. Every number in it is an unsigned LEB128, and each record starts with one of these.
/// Addresses count bytes. A signed number n is sent as (n &lt;&lt; 1) ^ (n &gt;&gt; 63).
/// </summary>
public enum GraphRecord
{
    /// <summary>A RootKind, an owner, a detail and an address. That of a stack may point into an object, or at none.</summary>
    Root,

    /// <summary>The addresses of a key and of the value that it keeps alive, as in a ConditionalWeakTable.</summary>
    Dependent,

    /// <summary>
    /// A RootKind, an owner, a detail, an address and a count: from that address on, that many references of an array are the owner's static fields,
    /// and so roots. With a count of 0 they go up to the next such record's address, or the array's end.
    /// </summary>
    Statics,

    /// <summary>The address of the object that the request named.</summary>
    Subject,

    /// <summary>
    /// This plus the index of its type starts an object. Then come the signed distance from the last object's address (at first from 0) in words of
    /// 8 bytes, and its size in bytes. Then for each reference that is not null, its offset from the object's address in words, which is never 0,
    /// and the signed distance from the object to its target in words. A 0 ends the object.
    /// </summary>
    FirstType = 8,
}

[Wire]
public enum RootKind
{
    Unknown,
    Static,
    ThreadStatic,
    /// <summary>A local or a register of a running method.</summary>
    Stack,
    /// <summary>A GCHandle, the app's or the runtime's.</summary>
    Handle,
    PinnedHandle,
    /// <summary>The queue of objects that wait for their finalizers.</summary>
    Finalizer,
    /// <summary>One of the runtime's own tables.</summary>
    Runtime,
}

/// <summary>What a graph's stream leaves out.</summary>
[Wire]
public sealed record GraphLegend
{
    public required IReadOnlyList<GraphType> Types { get; init; }

    /// <summary>The owners of roots that are Inspector's own: its types and its threads. Roots that have no owner give 0, which is never here.</summary>
    public required IReadOnlyList<int> OwnOwners { get; init; }

    /// <summary>Whether the roots of stacks are every word that points into the heap, so that some are stale. Absent where they are exact.</summary>
    public bool GuessedStacks { get; init; }

    /// <summary>Whether a full collection ran just before.</summary>
    public bool Collected { get; init; }

    public required double PauseMilliseconds { get; init; }

    /// <summary>Sentences on roots that are missing. Absent for none.</summary>
    public IReadOnlyList<string>? Notes { get; init; }
}

[Wire]
public sealed record GraphType
{
    /// <summary>As in a census.</summary>
    public required string Name { get; init; }

    /// <summary>The same without namespaces.</summary>
    public required string Short { get; init; }

    public required CodeOwner Owner { get; init; }

    /// <summary>Whether it is one of Inspector's, or made of one.</summary>
    public bool IsOwn { get; init; }

    public bool IsDelegate { get; init; }

    /// <summary>In an array, the bytes of an element. Absent for other types.</summary>
    public int ElementBytes { get; init; }

    /// <summary>In an array, the offset of the first element from the object's address.</summary>
    public int FirstElement { get; init; }
}

/// <summary>Where a reference lies: in a root, or in an object.</summary>
[Wire]
public sealed record HeapPlace
{
    /// <summary>Absent in an object.</summary>
    public RootKind? Root { get; init; }

    /// <summary>A root's owner, or else the index of the object's type.</summary>
    public required int Owner { get; init; }

    /// <summary>A root's detail.</summary>
    public long Detail { get; init; }

    /// <summary>Bytes from the object's address; among statics, from the address in their record.</summary>
    public long Offset { get; init; }
}

[Wire]
public sealed record PlaceName
{
    /// <summary>
    /// In an object, the field as its author named it, "Pair.First" inside a struct. In an array, that within an element, and absent for the element itself.
    /// For a static, its type and field: "Shop.Store.Orders". Absent where the place has no name.
    /// </summary>
    public string? Field { get; init; }

    /// <summary>Whether the field holds an event's subscribers.</summary>
    public bool IsEvent { get; init; }

    /// <summary>For a stack or a thread static: the thread's name, or else "thread 7".</summary>
    public string? Thread { get; init; }

    /// <summary>For a stack, the method, as "Type.Method".</summary>
    public string? Method { get; init; }
}
