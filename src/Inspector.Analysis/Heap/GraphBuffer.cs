namespace Inspector.Analysis.Heap;

/// <summary>Gathers the pieces of a graph's stream, which is read twice.</summary>
internal sealed class GraphBuffer
{
    private byte[] _bytes = [];
    private int _length;
    private long _promised;

    public void Add(ReadOnlyMemory<byte> piece, long total)
    {
        _promised = total;
        var needed = Math.Max(total, (long)_length + piece.Length);
        if (needed > Limits.GraphBytes) throw new InspectorException(ErrorCode.Limit, $"The heap's graph takes more than {Limits.GraphBytes:N0} bytes, which is too large to search. A census still works.");
        if (needed > _bytes.Length)
        {
            var larger = LargeArray.Of<byte>((int)Math.Clamp(2L * _bytes.Length, needed, Limits.GraphBytes));
            _bytes.AsSpan(0, _length).CopyTo(larger);
            _bytes = larger;
        }

        piece.Span.CopyTo(_bytes.AsSpan(_length));
        _length += piece.Length;
    }

    /// <summary>Gives up the bytes, so that they can be freed as soon as they are read.</summary>
    public ReadOnlyMemory<byte> Take()
    {
        if (_length < _promised) throw GraphNumbers.Malformed($"it ends after {_length:N0} of its {_promised:N0} bytes");
        var whole = _bytes.AsMemory(0, _length);
        (_bytes, _length, _promised) = ([], 0, 0);
        return whole;
    }
}
