using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Inspector.Agent.Runtime;

namespace Inspector.Agent.Heap.Walks;

/// <summary>Has the profiler library stop the app and go over its objects. It writes no dump.</summary>
internal static unsafe class HeapWalk
{
    private const int Sweeping = 1, Tries = 50, RegionRoom = 1 << 18;

    // The runtime's later source no longer sees that a native thread has suspended it, and its walk would suspend it a second time.
    private const int NewestRuntime = 11;
    private const int NoInterface = unchecked((int)0x80004002), UnknownGap = unchecked((int)0x8007000D), TooManyTypes = unchecked((int)0x8007007A);

    /// <summary>Null once walks can be asked for. This message and those of <see cref="Run"/> follow "because".</summary>
    public static Failure? Prepare() => (Environment.Version.Major > NewestRuntime ? $"the agent does not know the heap of .NET {Environment.Version.Major}" : ProfilerLibrary.Ensure()) is { } problem
        ? new Failure(ErrorCode.Unsupported, problem)
        : null;

    /// <summary>The pass starts the export's request. The result is for how long the app was stopped. A list gets the regions of the frozen heap.</summary>
    public static Outcome<TimeSpan> Run(string export, HeapPass* pass, List<Region>? frozen = null)
    {
        var walk = (delegate* unmanaged<HeapPass*, int>)ProfilerLibrary.Export(export);
        if (walk is null) return new Failure(ErrorCode.Unsupported, "the profiler library in this process is too old");

        using var regions = new Pages(RegionRoom * sizeof(Region));
        var landmark = GCHandle.Alloc(new object());
        *pass = new HeapPass { Layout = GcDescription.Layout, Landmark = GCHandle.ToIntPtr(landmark), RegionRoom = RegionRoom, Regions = (Region*)regions.Start };
        try
        {
            long paused = 0;
            var result = Sweeping;
            for (var tries = 0; result == Sweeping && tries < Tries; tries++, paused += pass->PauseTicks) result = Try(walk, pass);
            frozen?.AddRange(new Span<Region>(pass->Regions, pass->RegionCount).ToArray().Where(region => region.Generation == TypeRecord.Frozen));
            return result switch
            {
                0 => Stopwatch.GetElapsedTime(0, paused),
                Sweeping => new Failure(ErrorCode.Refused, "the garbage collector left no gap for a walk"),
                NoInterface => new Failure(ErrorCode.Unsupported, $"the agent does not know this garbage collector of .NET {Environment.Version}"),
                UnknownGap => new Failure(ErrorCode.Unsupported, "a thread that has ended has left a gap in it, which on .NET 8 only the next collection closes"),
                TooManyTypes => new Failure(ErrorCode.Limit, $"it has objects of over {Limits.HeapTypes:N0} types"),
                _ => new Failure(ErrorCode.Refused, $"the runtime refused to walk its heap (0x{result:x8})"),
            };
        }
        finally
        {
            landmark.Free();
        }
    }

    // While a background collection sweeps, a dead object may point to memory that is already free, and a handle on it would
    // corrupt the heap. So this waits for any that is running: an optimized collection is one that the runtime skips, unless it
    // was about to run it anyway. The library then reads the collector's state or, failing that, checks that nothing has cleared the sentinel.
    private static int Try(delegate* unmanaged<HeapPass*, int> walk, HeapPass* pass)
    {
        var sentinel = NewSentinel();
        try
        {
            if (pass->Layout.State == 0 || Volatile.Read(ref *(int*)pass->Layout.State) == Sweeping) GC.Collect(0, GCCollectionMode.Optimized, blocking: true);
            pass->Sentinel = GCHandle.ToIntPtr(sentinel);
            pass->PauseTicks = 0;
            lock (ProfilerLibrary.OneAtATime) return walk(pass);
        }
        finally
        {
            sentinel.Free();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static GCHandle NewSentinel() => GCHandle.Alloc(new object(), GCHandleType.Weak);
}
