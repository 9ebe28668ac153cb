using System.Numerics;
using System.Runtime.CompilerServices;

namespace Inspector.Analysis.Heap;

/// <summary>
/// Numbers objects in the order of their addresses. It keeps a bit for each word of the heap, and a count for each 64 bits,
/// so an address is looked up without a search and no address is stored.
/// </summary>
internal sealed class AddressIndex
{
    public const int None = -1;

    private const int PageShift = 18, BlockShift = 9, WordShift = 3;
    private const int Blocks = 1 << (PageShift - BlockShift);
    private const int RecentPages = 1 << 14;

    private readonly Dictionary<long, Page> _pages = [];
    private readonly Page?[] _recent = new Page?[RecentPages];
    private Page[] _sorted = [];

    /// <summary>False where an object is there already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAdd(long address)
    {
        ref var bits = ref (PageOf(address) ?? AddPage(address)).Bits[BlockOf(address)];
        var isNew = (bits & BitOf(address)) == 0;
        bits |= BitOf(address);
        return isNew;
    }

    /// <summary>Comes after the last <see cref="TryAdd"/>, and before any look-up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Number()
    {
        _sorted = [.. _pages.Values];
        Array.Sort(_sorted, static (left, right) => left.Number.CompareTo(right.Number));
        var count = 0;
        foreach (var page in _sorted)
        {
            for (var block = 0; block < Blocks; block++)
            {
                page.Before[block] = count;
                count += BitOperations.PopCount(page.Bits[block]);
            }
        }
    }

    /// <summary>The object that starts there, or <see cref="None"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int At(long address)
    {
        if (address % ObjectGraph.WordBytes != 0 || PageOf(address) is not { } page) return None;
        var bits = page.Bits[BlockOf(address)];
        return (bits & BitOf(address)) == 0 ? None : page.Before[BlockOf(address)] + BitOperations.PopCount(bits & (BitOf(address) - 1));
    }

    /// <summary>The last object that starts there or before, or <see cref="None"/>.</summary>
    public int AtOrBefore(long address)
    {
        var index = Last(_sorted.Length, i => _sorted[i].Number <= address >>> PageShift);
        if (index < 0) return None;
        var page = _sorted[index];
        var (block, mask) = page.Number == address >>> PageShift ? (BlockOf(address), (BitOf(address) << 1) - 1) : (Blocks - 1, ulong.MaxValue);
        return page.Before[block] + BitOperations.PopCount(page.Bits[block] & mask) - 1;
    }

    public long AddressOf(int node)
    {
        var page = _sorted[Last(_sorted.Length, i => _sorted[i].Before[0] <= node)];
        var block = Last(Blocks, i => page.Before[i] <= node);
        var bits = page.Bits[block];
        for (var before = page.Before[block]; before < node; before++) bits &= bits - 1;
        return (page.Number << PageShift) + (block << BlockShift) + (BitOperations.TrailingZeroCount(bits) << WordShift);
    }

    private static int BlockOf(long address) => (int)(address >>> BlockShift) & (Blocks - 1);

    private static ulong BitOf(long address) => 1UL << (int)(address >>> WordShift);

    // The last index for which a condition holds that holds at first and then no more; -1 for none.
    private static int Last(int count, Func<int, bool> holds)
    {
        var (low, high) = (-1, count);
        while (high - low > 1)
        {
            var middle = low + ((high - low) / 2);
            (low, high) = holds(middle) ? (middle, high) : (low, middle);
        }

        return low;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Page? PageOf(long address)
    {
        var number = address >>> PageShift;
        return _recent[number & (RecentPages - 1)] is { } page && page.Number == number ? page : Recall(number);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Page? Recall(long number) => _pages.TryGetValue(number, out var page) ? _recent[number & (RecentPages - 1)] = page : null;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Page AddPage(long address) => (long)_pages.Count << PageShift < (long)Limits.GraphSpanGigabytes << 30
        ? _pages[address >>> PageShift] = new Page(address >>> PageShift)
        : throw new InspectorException(ErrorCode.Limit, $"The heap's objects are spread over more than {Limits.GraphSpanGigabytes} GiB, which is too large to search. A census still works.");

    private sealed class Page(long number)
    {
        public long Number { get; } = number;

        public ulong[] Bits { get; } = new ulong[Blocks];

        /// <summary>For each block, how many objects lie before it in the whole heap.</summary>
        public int[] Before { get; } = new int[Blocks];
    }
}
