using System.Runtime.CompilerServices;

namespace Inspector.Analysis.Heap;

/// <summary>Reads the numbers of a graph's stream. All is inlined, so that a loop keeps the position in a register.</summary>
internal ref struct GraphNumbers(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;
    private int _position;

    public readonly bool AtEnd => _position == _bytes.Length;

    public readonly double Share
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (double)_position / _bytes.Length;
    }

    public static InspectorException Malformed(string cause) => new(ErrorCode.BadPacket, $"The heap's graph cannot be read: {cause}. Try again, or on a dump.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Next()
    {
        ulong number = 0;
        for (var shift = 0; shift < 64; shift += 7)
        {
            if ((uint)_position >= (uint)_bytes.Length) throw Malformed("it ends inside a record");
            var part = _bytes[_position++];
            number |= (ulong)(part & 0x7F) << shift;
            if (part < 0x80) return number;
        }

        throw Malformed("a number has more than 64 bits");
    }

    /// <summary>A signed count of words, in bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long NextDistance()
    {
        var number = Next();
        return ((long)(number >> 1) ^ -(long)(number & 1)) * ObjectGraph.WordBytes;
    }
}
