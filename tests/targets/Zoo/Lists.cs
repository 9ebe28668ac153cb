using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;

namespace Zoo;

[InlineArray(3)]
public struct Triple
{
    private int _first;
}

public sealed class Shelf : List<int>
{
    public string Label = "top";
}

/// <summary>Each member of Ordered holds 1, 2, 3 in that order, and each of Unordered holds them in any.</summary>
public static class Lists
{
    public static object[] Ordered =
    [
        new[] { 1, 2, 3 },
        new List<int> { 1, 2, 3 },
        new ArrayList { 1, 2, 3 },
        new Stack<int>([3, 2, 1]),
        Wrapped(),
        new LinkedList<int>([1, 2, 3]),
        new SortedSet<int> { 3, 1, 2 },
        Holed(),
        new ReadOnlyCollection<int>([1, 2, 3]),
        new ObservableCollection<int> { 1, 2, 3 },
        new ConcurrentQueue<int>([1, 2, 3]),
        new ConcurrentStack<int>([3, 2, 1]),
        new BlockingCollection<int> { 1, 2, 3 },
        ImmutableArray.Create(1, 2, 3),
        ImmutableList.Create(1, 2, 3),
        ImmutableSortedSet.Create(3, 1, 2),
        ImmutableStack.Create(3, 2, 1),
        ImmutableQueue.Create(1).Enqueue(2).Enqueue(3),
        new[] { 0, 1, 2, 3, 4 }.AsMemory(1, 3),
        new ArraySegment<int>([0, 1, 2, 3, 4], 1, 3),
        (IReadOnlyList<int>)[1, 2, 3],
        Inline(),
    ];

    public static object[] Unordered =
    [
        new ConcurrentBag<int> { 1, 2, 3 },
        ImmutableHashSet.Create(1, 2, 3),
        new[] { 1, 2, 3 }.ToFrozenSet(),
        new long[] { 1, 2, 3 }.ToFrozenSet(),
    ];

    public static int?[,] Grid = { { 1, null, 3 }, { 4, 5, 6 } };
    public static int[][] Jagged = [[1], [2, 3]];
    public static Array Offset = Array.CreateInstance(typeof(int), [2], [5]);
    public static byte[] Bytes = [0xde, 0xad, 0x00, 0x01];
    public static ReadOnlyMemory<char> Chars = "hello world".AsMemory(6);
    public static ImmutableArray<int> Default;
    public static List<string> Empty = [];
    public static Shelf Shelf = [1, 2];
    public static FrozenSet<string> Words = Enumerable.Range(0, 50).Select(n => "w" + n).ToFrozenSet();
    public static FrozenSet<int> Sparse = Enumerable.Range(0, 50).Select(n => n * 100_003).ToFrozenSet();
    public static ConcurrentQueue<int> LongQueue = new(Enumerable.Range(0, 1000));
    public static LinkedList<int> LongChain = new(Enumerable.Range(0, 1000));

    private static Queue<int> Wrapped()
    {
        var queue = new Queue<int>(4);
        foreach (var n in (int[])[0, 0, 0, 1]) queue.Enqueue(n);
        while (queue.Peek() == 0) queue.Dequeue();
        queue.Enqueue(2);
        queue.Enqueue(3);
        return queue;
    }

    private static HashSet<int> Holed()
    {
        HashSet<int> set = [1, 9, 2, 8, 3];
        set.ExceptWith([8, 9]);
        return set;
    }

    private static Triple Inline()
    {
        Triple triple = default;
        (triple[0], triple[1], triple[2]) = (1, 2, 3);
        return triple;
    }
}

/// <summary>Each member of All maps "a" to 1 and "b" to 2.</summary>
public static class Maps
{
    private static readonly Dictionary<string, int> Plain = new() { ["a"] = 1, ["b"] = 2 };

    public static object[] All =
    [
        Plain,
        Holed(),
        new Hashtable(Plain),
        new SortedList<string, int>(Plain),
        new SortedDictionary<string, int>(Plain),
        new ReadOnlyDictionary<string, int>(Plain),
        new ConcurrentDictionary<string, int>(Plain),
        Plain.ToImmutableDictionary(),
        Plain.ToImmutableSortedDictionary(),
        Plain.ToFrozenDictionary(),
        Plain.ToFrozenDictionary(StringComparer.OrdinalIgnoreCase),
    ];

    public static Dictionary<string, List<Order>> ByRegion = new() { ["north"] = [new(1)], ["a \"b\"]"] = [] };
    public static Dictionary<Line, int> ByLine = new() { [new("tea", 2)] = 5 };
    public static Dictionary<Colour, int> ByColour = new() { [Colour.Green] = 1 };
    public static FrozenDictionary<int, int> Squares = Enumerable.Range(0, 50).ToFrozenDictionary(n => n, n => n * n);
    public static FrozenDictionary<int, int> Scattered = Enumerable.Range(0, 50).ToFrozenDictionary(n => n * 100_003, n => n);
    public static ConcurrentDictionary<int, int> Many = new(Enumerable.Range(0, 1000).ToDictionary(n => n, n => n));

    private static Dictionary<string, int> Holed()
    {
        var map = new Dictionary<string, int> { ["a"] = 1, ["gone"] = 0, ["b"] = 2 };
        map.Remove("gone");
        return map;
    }
}
