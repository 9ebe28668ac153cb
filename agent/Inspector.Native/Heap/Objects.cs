using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Inspector.Native.Heap;

/// <summary>
/// Goes over the heap while the runtime is suspended. It rests on what the collector itself does: a method table starts
/// with flags, whose low half is an element's size if the top one is set, and the base size. HeapMatrixTests holds that.
/// </summary>
internal static unsafe class Objects
{
    /// <summary>S_FALSE: a background collection may be sweeping, so the caller should try again.</summary>
    private const int Sweeping = 1;

    private const int EnumerateObjectsSlot = 114, SweepState = 1, AheadBytes = 4096;

    /// <summary>Runs the work in one suspension, with the pass's regions read. The pass is the first field of the work's request.</summary>
    public static int WhileSuspended(HeapPass* pass, delegate*<HeapPass*, SafeMemory, int> work)
    {
        using var memory = SafeMemory.Open();
        var result = Suspension.Begin();
        if (result < 0) return result;

        if (pass->Layout.State != 0 ? *(int*)pass->Layout.State == SweepState : *(nint*)pass->Sentinel == 0)
        {
            result = Sweeping;
        }
        else
        {
            Regions.Read(pass, memory);
            result = work(pass, memory);
        }

        pass->PauseTicks = Suspension.End();
        return result;
    }

    /// <summary>The visitor takes an object's address, and returns whether to go on.</summary>
    public static int Each(HeapPass* pass, delegate*<nint, void*, bool> visit, void* state)
    {
        if (ProfilerInfo.Version < 15) return RegionWalk.Each(pass, visit, state);

        // The runtime calls the visitor as it would C, without the transition into this library's own runtime, which would double
        // the pause. That is sound because both pass arguments alike, and because nothing here allocates or throws, so that runtime never walks a stack.
        var info = ProfilerInfo.Self;
        return ((delegate* unmanaged<void*, void*, void*, int>)(*info)[EnumerateObjectsSlot])(info, visit, state);
    }

    /// <summary>Its method table. The collector keeps marks in the low bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint TypeOf(nint address) => *(nint*)address & ~7;

    /// <summary>A walk learns where an object lies only from the one before, and would otherwise spend most of its time waiting for memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ReadAhead(nint address)
    {
        if (Sse.IsSupported) Sse.Prefetch0((byte*)address + AheadBytes);
    }

    /// <summary>Not rounded up to a word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long SizeOf(nint address, nint type) => ((uint*)type)[1] + (*(int*)type < 0 ? (long)*(ushort*)type * *(uint*)(address + sizeof(nint)) : 0);
}
