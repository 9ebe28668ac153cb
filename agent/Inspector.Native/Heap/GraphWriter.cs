using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Inspector.Native.Heap;

/// <summary>The numbers of the protocol's enum of this name.</summary>
internal enum RootKind
{
    Static = 1,
    ThreadStatic,
    Stack,
    Handle,
    PinnedHandle,
    Finalizer,
    Runtime,
}

/// <summary>Writes the stream that the protocol's GraphRecord describes, to a file.</summary>
internal unsafe struct GraphWriter(GraphQuery* query, byte* buffer, int bufferBytes)
{
    private const int RootRecord = 0, DependentRecord = 1, StaticsRecord = 2, SubjectRecord = 3, FirstType = 8;
    private const int HasReferences = 0x01000000, RecordBytes = 64;

    private readonly byte* _start = buffer, _full = buffer + bufferBytes - RecordBytes;
    private byte* _at = buffer;
    private nint _last;

    public void Root(RootKind kind, int owner, int detail, nint address) => Record([RootRecord, (int)kind, owner, detail, address]);

    public void Dependent(nint key, nint value) => Record([DependentRecord, key, value]);

    public void Statics(RootKind kind, int owner, int detail, nint address, int count) => Record([StaticsRecord, (int)kind, owner, detail, address, count]);

    public void Subject(nint address) => Record([SubjectRecord, address]);

    /// <summary>False once the file takes no more.</summary>
    public bool Object(int index, nint address, nint type, long size)
    {
        if (_at > _full) Flush();
        _at = Put(Put(Put(_at, (ulong)(FirstType + index)), Distance(_last, address)), (ulong)size);
        _last = address;
        if ((*(int*)type & HasReferences) != 0) References(address, (nint*)type, (nint)size);
        *_at++ = 0;
        return query->WriteFailed == 0;
    }

    public void Flush()
    {
        if ((query->FileRoom -= _at - _start) < 0) query->WriteFailed = 1;
        for (var from = _start; from < _at && query->WriteFailed == 0;)
        {
            nint written = 0;
            if (OperatingSystem.IsWindows()) _ = WriteFile(query->File, from, (int)(_at - from), &written, null);
            else written = write((int)query->File, from, (nint)(_at - from));
            if (written <= 0) query->WriteFailed = 1;
            from += written;
        }

        _at = _start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte* Put(byte* at, ulong number)
    {
        for (; number >= 0x80; number >>= 7) *at++ = (byte)(number | 0x80);
        *at = (byte)number;
        return at + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Distance(nint from, nint to)
    {
        long words = (to - from) >> 3;
        return (ulong)((words << 1) ^ (words >> 63));
    }

    [DllImport("libc")]
    private static extern nint write(int file, byte* from, nint bytes);

    [DllImport("kernel32")]
    private static extern int WriteFile(nint file, byte* from, int bytes, nint* written, void* overlapped);

    private void Record(ReadOnlySpan<long> numbers)
    {
        if (_at > _full) Flush();
        foreach (var number in numbers) _at = Put(_at, (ulong)number);
    }

    // The collector's map of references lies below the method table, and starts with its length. A positive one counts runs, each
    // an offset and a length less the object's size. A negative one is for an array of structs: one offset, then pairs of a count and a gap.
    private void References(nint address, nint* map, nint size)
    {
        var runs = map[-1];
        for (var i = 1; i <= runs; i++) Run(address, (nint*)(address + map[-2 * i]), (map[(-2 * i) - 1] + size) >> 3);
        if (runs >= 0) return;

        for (var at = address + map[-2]; at < address + size - sizeof(nint);)
        {
            for (var pair = map - 3; pair > map - 3 + runs; pair--)
            {
                var (count, gap) = ((nint)((uint*)pair)[0], (nint)((uint*)pair)[1]);
                Run(address, (nint*)at, count);
                at += (count * sizeof(nint)) + gap;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Run(nint address, nint* first, nint count)
    {
        for (var place = first; place < first + count; place++)
        {
            if (*place == 0) continue;
            if (_at > _full) Flush();
            _at = Put(Put(_at, (ulong)(place - (nint*)address)), Distance(address, *place));
        }
    }
}
