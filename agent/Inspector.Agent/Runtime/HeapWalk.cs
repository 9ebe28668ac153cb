using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Inspector.Agent.Runtime;

/// <summary>Which objects to take: those of a type's definition or below it.</summary>
/// <param name="Sample">Any instantiation of the definition.</param>
/// <param name="Through">The offset of a reference that must not be null, and to whose target the flags belong. Negative for the object itself.</param>
/// <param name="Flags">The offset of 32 flags.</param>
/// <param name="Mask">Objects with any of these flags are passed over.</param>
internal sealed record HeapRule(Type Sample, int Through = -1, int Flags = 0, int Mask = 0);

/// <param name="Objects">Some may be garbage that has not been collected yet.</param>
/// <param name="Omitted">How many more matched.</param>
/// <param name="Visited">How many objects were looked at.</param>
/// <param name="Pause">For how long the app was stopped.</param>
internal sealed record HeapFind(List<object> Objects, int Omitted, long Visited, TimeSpan Pause);

/// <summary>Finds live references by the profiler library's walk, which stops the app once and writes no dump.</summary>
internal static unsafe class HeapWalk
{
    private const int Collected = 1, Tries = 50;

    /// <summary>The failure's message follows "because".</summary>
    public static Outcome<HeapFind> Find(IReadOnlyList<HeapRule> rules, int capacity)
    {
        if (Environment.Version.Major < 9) return Because(".NET 8 cannot walk its heap");
        if (ProfilerLibrary.Ensure() is { } problem) return Because(problem);
        var find = (delegate* unmanaged<Search*, int>)ProfilerLibrary.Export("inspector_find_objects");
        if (find is null) return Because("the profiler library in this process is too old");

        var given = stackalloc Rule[rules.Count];
        for (var i = 0; i < rules.Count; i++) given[i] = new Rule { Sample = rules[i].Sample.TypeHandle.Value, Through = rules[i].Through, Flags = rules[i].Flags, Mask = rules[i].Mask };

        // Pages that are never written are never resident.
        var search = new Search { Rules = given, RuleCount = rules.Count, Capacity = capacity, Found = (nint*)NativeMemory.Alloc((nuint)capacity, (nuint)sizeof(nint)) };
        try
        {
            long paused = 0;
            var result = Collected;
            for (var tries = 0; result == Collected && tries < Tries; tries++, paused += search.Pause) result = Try(find, &search);
            if (result != 0) return Because(result == Collected ? "the garbage collector left no gap for a walk" : $"the runtime refused to walk its heap (0x{result:x8})");

            List<object> objects = new(search.Count);
            for (var i = 0; i < search.Count; i++) objects.Add(GCHandle.FromIntPtr(search.Found[i]).Target!);
            return new HeapFind(objects, search.Omitted, search.Visited, Stopwatch.GetElapsedTime(0, paused));
        }
        finally
        {
            for (var i = 0; i < search.Count; i++) GCHandle.FromIntPtr(search.Found[i]).Free();
            NativeMemory.Free(search.Found);
        }
    }

    // While a background collection sweeps, a dead object may point to memory that is already free, and a handle on it would
    // corrupt the heap. So this waits for any that is running, and the library checks that none has marked since: that would
    // have cleared the sentinel. An optimized collection is one that the runtime skips, unless it was about to run it anyway.
    private static int Try(delegate* unmanaged<Search*, int> find, Search* search)
    {
        var sentinel = NewSentinel();
        try
        {
            GC.Collect(0, GCCollectionMode.Optimized, blocking: true);
            search->Sentinel = GCHandle.ToIntPtr(sentinel);
            search->Pause = 0;
            lock (ProfilerLibrary.OneAtATime) return find(search);
        }
        finally
        {
            sentinel.Free();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static GCHandle NewSentinel() => GCHandle.Alloc(new object(), GCHandleType.Weak);

    private static Failure Because(string reason) => new(ErrorCode.Refused, reason);

    // These two have the layout of the library's.
    [StructLayout(LayoutKind.Sequential)]
    private struct Rule
    {
        public nint Sample;
        public int Through, Flags, Mask, Token;
        public nint Module;
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct Search
    {
        public Rule* Rules;
        public nint Sentinel;
        public nint* Found;
        public int RuleCount, Capacity, Count, Omitted;
        public long Visited, Pause;
    }
}
