using System.Runtime.InteropServices;
using Microsoft.Diagnostics.Runtime;

namespace Inspector.Analysis.Dumps;

/// <summary>What a dump holds. Neither ClrMD's reader nor the caches here bear two threads, so all reading goes through <see cref="Use"/>.</summary>
internal sealed class Dump
{
    /// <summary>The bytes of a pointer. An object starts with one, to its method table.</summary>
    public const int Word = 8;

    private readonly Lock _turn = new();
    private readonly IDataReader _memory;
    private long _turns, _running;

    public Dump(string path, ClrRuntime runtime, LocalImages images, TimeSpan? paused)
    {
        (Path, Runtime, Paused, _memory) = (path, runtime, paused, runtime.DataTarget.DataReader);
        Pid = _memory.ProcessId;
        (Types, Index) = (new TypeTable(this), new HeapIndex(this));
        Modules = new ModuleTable(this, images);
        HeapProblem = HasHeap() ? null : new Failure(ErrorCode.Unsupported,
            $"{System.IO.Path.GetFileName(path)} was written without its heap, as a mini or triage dump is, so only its threads can be read. For objects, take one with 'inspector dump'.");
        IsAmidCollection = HeapProblem is null && !runtime.Heap.CanWalkHeap;
    }

    public string Path { get; }

    public int Pid { get; }

    public ClrRuntime Runtime { get; }

    public ModuleTable Modules { get; }

    public TypeTable Types { get; }

    public Statics Statics => field ??= new(this);

    public HeapIndex Index { get; }

    /// <summary>For how long a live process was stopped to write it just now. Null for a file of the user's.</summary>
    public TimeSpan? Paused { get; }

    public Failure? HeapProblem { get; }

    public bool IsAmidCollection { get; }

    /// <summary>The number of the call of <see cref="Use"/> that is under way, or null.</summary>
    public long? RunningTurn => Volatile.Read(ref _running) is not 0 and var turn ? turn : null;

    /// <summary>Long work calls this for each part, so that other requests get their turn and it is not taken for stuck.</summary>
    public Outcome<T> Use<T>(Func<Outcome<T>> read)
    {
        lock (_turn)
        {
            var outer = Interlocked.Exchange(ref _running, ++_turns);
            try
            {
                return read();
            }
            catch (Exception error) when (DumpLoader.IsDamage(error))
            {
                return new Failure(ErrorCode.Internal, $"That part of the dump cannot be read, and may be damaged: {error.Message}");
            }
            finally
            {
                Volatile.Write(ref _running, outer);
            }
        }
    }

    public Outcome<T> UseHeap<T>(Func<Outcome<T>> read) => HeapProblem ?? Use(read);

    public bool Has(ulong address) => _memory.Read(address, out byte _);

    /// <summary>Zeros where the dump lacks the memory.</summary>
    public T Read<T>(ulong address) where T : unmanaged => _memory.Read(address, out T value) ? value : default;

    public bool TryRead(ulong address, Span<byte> bytes) => _memory.Read(address, bytes) == bytes.Length;

    public string ReadChars(ulong address, int count) => string.Create(count, (this, address), static (chars, from) => from.Item1.TryRead(from.address, MemoryMarshal.AsBytes(chars)));

    // A small dump may describe the segments, and have the few objects that stacks point to.
    private bool HasHeap()
    {
        try
        {
            var used = Runtime.Heap.Segments.Where(segment => segment.Length > 0 && segment.Kind != GCSegmentKind.Frozen).ToList();
            return used.Count > 0 && used.Count(segment => Has(segment.Start) && Has(segment.Start + (segment.Length / 2)) && Has(segment.End - 1)) > used.Count / 2;
        }
        catch (Exception error) when (DumpLoader.IsDamage(error))
        {
            return false;
        }
    }
}
