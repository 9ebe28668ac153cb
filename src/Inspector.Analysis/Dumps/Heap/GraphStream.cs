using Microsoft.Diagnostics.Runtime;

namespace Inspector.Analysis.Dumps;

/// <summary>Writes the stream that <see cref="GraphRecord"/> describes.</summary>
internal sealed class GraphStream(Dump dump)
{
    private readonly List<byte[]> _chunks = [];
    private byte[] _chunk = [];
    private byte[] _object = new byte[Limits.BulkChunkBytes];
    private int _used;
    private ulong _last;

    /// <summary>An object of a type that can be unloaded keeps that from happening. The reference has no field, so it goes by an offset that none can have.</summary>
    public static long LoaderOffset(ClrType type) => type.IsCollectible && !type.IsArray ? type.StaticSize : -1;

    public void WriteRoots(HeapRoots roots, ulong subject)
    {
        foreach (var root in roots.All) Write((ulong)GraphRecord.Root, (ulong)root.Kind, (ulong)root.Owner, (ulong)root.Detail, root.Address);
        foreach (var (key, value) in roots.Dependents) Write((ulong)GraphRecord.Dependent, key, value);
        if (subject != 0) Write((ulong)GraphRecord.Subject, subject);
    }

    public bool WriteObjects(ClrSegment segment, HeapRoots roots)
    {
        foreach (var found in segment.EnumerateObjects())
        {
            if (found.Type is not { } layout) break;
            if (dump.Index.Of(layout.MethodTable) is not { } type) continue;

            var size = found.Size;
            Write((ulong)((int)GraphRecord.FirstType + type.Index), Distance(_last, found.Address), size);
            _last = found.Address;
            if (layout.ContainsPointers && !(layout.IsArray && roots.Tables.Contains(found.Address))) WriteReferences(layout, size);
            if (LoaderOffset(layout) is > 0 and var offset && dump.Read<ulong>(layout.LoaderAllocatorHandle) is not 0 and var loader) Write((ulong)offset / Dump.Word, Distance(_last, loader));
            Write(0);
        }

        return true;
    }

    public Outcome<Done> Send(ActorCall call) =>
        call.SendBulk(((_chunks.Count - 1L) * Limits.BulkChunkBytes) + _used, (offset, count) => _chunks[(int)(offset / Limits.BulkChunkBytes)].AsMemory(0, count));

    private static ulong Distance(ulong from, ulong to)
    {
        var words = (long)(to - from) / Dump.Word;
        return (ulong)((words << 1) ^ (words >> 63));
    }

    private void WriteReferences(ClrType layout, ulong size)
    {
        var length = (int)Math.Min(size, (ulong)Array.MaxLength);
        if (length > _object.Length) _object = new byte[length];

        // An object's size includes the next one's header, which may lie past what the dump has.
        if (!dump.TryRead(_last, _object.AsSpan(0, length - Dump.Word))) return;
        foreach (var (target, offset) in layout.GCDesc.WalkObject(_object, length))
        {
            if (target != 0) Write((ulong)offset / Dump.Word, Distance(_last, target));
        }
    }

    private void Write(params ReadOnlySpan<ulong> numbers)
    {
        foreach (var number in numbers)
        {
            var rest = number;
            for (; rest >= 0x80; rest >>= 7) Put((byte)(rest | 0x80));
            Put((byte)rest);
        }
    }

    private void Put(byte next)
    {
        if (_used == _chunk.Length)
        {
            _chunks.Add(_chunk = new byte[Limits.BulkChunkBytes]);
            _used = 0;
        }

        _chunk[_used++] = next;
    }
}
