using System.Runtime.CompilerServices;

namespace Inspector.Guard.Running;

/// <summary>The objects that an evaluation has made, which are the only ones that it may write to.</summary>
internal sealed class FreshObjects
{
    private const int Newest = 8, Remembered = 8;

    private Entry[] _all = new Entry[Remembered * 2];
    private int _count, _indexed, _nextHit;
    private HashSet<object>? _index;
    private int[]? _hits;

    public void Add(object made, nuint size)
    {
        if (_count == _all.Length) Array.Resize(ref _all, _count * 2);
        _all[_count++] = new Entry { Made = made, Size = size };
    }

    public bool Has(object value)
    {
        var older = Math.Max(_count - Newest, 0);
        for (var i = _count - 1; i >= older; i--)
        {
            if (_all[i].Made == value) return true;
        }

        if (older == 0) return false;
        _index ??= new(ReferenceEqualityComparer.Instance);
        while (_indexed < older) _index.Add(_all[_indexed++].Made);
        return _index.Contains(value);
    }

    /// <summary>Whether these bytes lie in one of them. Addresses change under a moving GC, so there is no index; the caller pays for the search.</summary>
    public bool Holds(ref byte place, nuint size, out int searched)
    {
        searched = 0;
        if (_hits is not null)
        {
            foreach (var hit in _hits)
            {
                if (_all[hit].Holds(ref place, size)) return true;
            }
        }

        for (var i = _count - 1; i >= 0; i--, searched++)
        {
            if (!_all[i].Holds(ref place, size)) continue;
            if (searched >= Newest) (_hits ??= new int[Remembered])[_nextHit++ % Remembered] = i;
            return true;
        }

        return false;
    }

    private struct Entry
    {
        public object Made;
        public nuint Size;

        // The GC updates both references at once, so their distance is right at any moment.
        public readonly bool Holds(ref byte place, nuint size)
        {
            var offset = (nuint)Unsafe.ByteOffset(ref ObjectSize.DataOf(Made), ref place);
            return offset < Size && size <= Size - offset;
        }
    }
}
