using System.Runtime.CompilerServices;

namespace Inspector.Analysis.Heap;

/// <summary>The address, type and size of each object. A node is an index here.</summary>
internal sealed class HeapObjects(AddressIndex addresses, int count)
{
    private readonly uint[] _sizes = LargeArray.Of<uint>(count);
    private readonly Dictionary<int, long> _hugeSizes = [];

    public AddressIndex Addresses => addresses;

    public int Count => count;

    /// <summary>Indexes in the legend.</summary>
    public int[] Types { get; } = LargeArray.Of<int>(count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SizeOf(int node) => _sizes[node] < uint.MaxValue ? _sizes[node] : _hugeSizes[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int node, int type, long size)
    {
        Types[node] = type;
        _sizes[node] = (uint)Math.Min(size, uint.MaxValue);
        if (size >= uint.MaxValue) _hugeSizes[node] = size;
    }

    /// <summary>The object that the address points into, or <see cref="AddressIndex.None"/>.</summary>
    public int Around(long address) => addresses.AtOrBefore(address) is >= 0 and var node && (ulong)(address - addresses.AddressOf(node)) < (ulong)SizeOf(node) ? node : AddressIndex.None;
}
