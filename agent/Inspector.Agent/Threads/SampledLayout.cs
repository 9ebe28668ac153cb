using System.Runtime.CompilerServices;
using Inspector.Agent.Hosting;
using Inspector.Agent.Runtime;
using Inspector.Agent.Values;
using static Inspector.Agent.Runtime.ProfilerLibrary;

namespace Inspector.Agent.Threads;

/// <summary>Learns what the runtime does not describe from a monitor and a thread of our own, whose values are known. ThreadTests holds it on each runtime.</summary>
internal static unsafe class SampledLayout
{
    private const int IndexMask = (1 << 26) - 1, SyncEntryBytes = 16, MonitorOwner = 16, MonitorIndex = 28;
    private const int ThreadWords = 512, NoteKind = 16, NearBytes = 64 * 1024, OddTimeout = 12_345_678;

    /// <summary>Where monitors are the runtime's own: a sync block starts with one, which has its owner and its index in the table.</summary>
    public static bool TryFillMonitors(ref ThreadLayout layout)
    {
        var sample = new object();
        lock (sample)
        {
            fixed (byte* data = &ObjectLayout.DataOf(sample))
            {
                var (address, index) = ((nint)data - sizeof(nint), Inflate(sample, data));
                if (layout.SyncTable == 0) layout.SyncTable = FindTable(address, index);
                var block = Peek(Peek(layout.SyncTable) + (index * SyncEntryBytes));
                if (block == 0 || Peek(block + MonitorOwner) == 0 || (*(int*)(block + MonitorIndex) & int.MaxValue) != index) return false;
            }
        }

        (layout.MonitorOwner, layout.MonitorIndex) = (MonitorOwner, MonitorIndex);
        return true;
    }

    /// <summary>For .NET 8. It parks a thread in Monitor.Wait, and looks for that thread's id, its handle and its note.</summary>
    public static bool TryFillThreads(ref ThreadLayout layout)
    {
        var sample = new object();
        lock (sample)
        {
            var parked = AgentThread.Start("Inspector sample", () =>
            {
                lock (sample)
                {
                    Monitor.Pulse(sample);
                    Monitor.Wait(sample, OddTimeout);
                }
            });
            Monitor.Wait(sample);
            try
            {
                return TryFill(ref layout, parked, sample);
            }
            finally
            {
                Monitor.Pulse(sample);
            }
        }
    }

    private static bool TryFill(ref ThreadLayout layout, Thread parked, object sample)
    {
        var current = Thread.CurrentThread;
        var (theirs, ours) = (NativeOf(parked), NativeOf(current));
        if (theirs == 0 || ours == 0) return false;

        fixed (byte* thread = &ObjectLayout.DataOf(parked), data = &ObjectLayout.DataOf(sample))
        {
            var (address, block) = ((nint)thread - sizeof(nint), Peek(Peek(layout.SyncTable) + (Inflate(sample, data) * SyncEntryBytes)));
            layout.Id = Find(offset => (int)Peek(theirs + offset) == parked.ManagedThreadId && (int)Peek(ours + offset) == current.ManagedThreadId, from: 2 * sizeof(nint));
            layout.Transition = layout.Id - (2 * sizeof(nint));
            layout.Exposed = Find(offset => Peek(Peek(theirs + offset)) == address);

            // The thread lets go of the monitor a moment before it leaves its note.
            var list = 0;
            SpinWait.SpinUntil(() => (list = Find(offset => Peek(theirs + offset) is var note && Peek(note) == block && Peek(note + NoteKind) >> 32 == OddTimeout)) != 0, TimeSpan.FromSeconds(Limits.AttachSeconds));
            (layout.BlockingList, layout.BlockingKind) = (list, NoteKind);

            // Both the note and the record of how it left managed code are on the thread's stack.
            if (Math.Abs(Peek(theirs + layout.Transition) - Peek(theirs + list)) > NearBytes) return false;
        }

        return layout is { Id: not 0, Exposed: not 0, BlockingList: not 0 };
    }

    /// <summary>The runtime's own record of the thread, or 0.</summary>
    public static nint NativeOf(Thread thread) => Value.Of(thread)["_DONT_USE_InternalThread"] is var field && field.Type == typeof(nint) ? field.Bits<nint>() : 0;

    // A header has no room for both a lock and a hash code, so this gives the object a sync block. Its index is then in the header.
    private static int Inflate(object locked, byte* data)
    {
        _ = RuntimeHelpers.GetHashCode(locked);
        return *(int*)(data - sizeof(nint) - sizeof(int)) & IndexMask;
    }

    // The global that leads to our object is the table.
    private static nint FindTable(nint instance, int index) =>
        RuntimeExports.Globals().FirstOrDefault(global => Peek(global) is not 0 and var table && Peek(table + (index * SyncEntryBytes) + sizeof(nint)) == instance);

    private static int Find(Func<int, bool> fits, int from = 8) => Enumerable.Range(0, ThreadWords).Select(i => from + (i * sizeof(nint))).FirstOrDefault(fits);
}
