namespace Inspector.Guard.Trust;

/// <summary>Methods that the runtime implements itself, or whose IL is a placeholder.</summary>
internal static class TrustedRuntime
{
    private const string Unsafe = "System.Runtime.CompilerServices.Unsafe", Helpers = "System.Runtime.CompilerServices.RuntimeHelpers";

    public static readonly Entry[] Entries =
    [
        Reads("System.Object " + Helpers, "GetType GetHashCode TryGetHashCode", "They read an object's header, and may store a hash code there, which no code can tell."),
        Reads(Helpers, "Equals/2 IsReferenceOrContainsReferences IsBitwiseEquatable IsKnownConstant ObjectHasComponentSize GetMethodTable CreateSpan EnumEquals EnumCompareTo GetRawData get_OffsetToStringData",
            "They answer from a type's description, or from constant data."),
        Reads(Unsafe + " System.Runtime.InteropServices.MemoryMarshal",
            "As AsRef Add AddByteOffset Subtract SubtractByteOffset ByteOffset AreSame IsAddress* IsNullRef NullRef SizeOf SkipInit Unbox BitCast ReadUnaligned GetArrayDataReference",
            "They compute or read through an address. A store through one is checked where it happens."),
        Reads("System.Array", "get_Length get_LongLength get_NativeLength get_Rank GetLength GetLowerBound GetUpperBound GetCorElementTypeOfElementType IsValueOfElementType InternalGetValue", "They read an array."),
        Reads("System.Threading.Volatile System.Threading.Interlocked System.Threading.Thread System.GC", "ReadBarrier WriteBarrier MemoryBarrier ReadMemoryBarrier KeepAlive", "They only order what the thread does."),
        Reads("System.Environment System.Threading.Thread System.Diagnostics.Stopwatch System.Diagnostics.Debugger",
            "get_TickCount get_TickCount64 get_CurrentManagedThreadId get_ProcessorCount get_ProcessId get_CurrentThread get_ManagedThreadId get_IsAlive get_IsBackground get_ThreadState get_Priority "
            + "get_IsThreadPoolThread GetTimestamp GetEnvironmentVariable/1 get_IsAttached NotifyOfCrossThreadDependency", "They read the clock, or a fact about the process or a thread."),
        Reads("System.GC System.Threading.ThreadPool", "CollectionCount GetGeneration get_MaxGeneration get_ThreadCount get_PendingWorkItemCount get_CompletedWorkItemCount", "They read the runtime's counters."),
        Reads("System.WeakReference System.WeakReference`1", "get_Target get_IsAlive get_TrackResurrection", "They read a handle that lives as long as the weak reference does."),
        new("System.WeakReference System.WeakReference`1", "set_Target SetTarget", "They write the handle of a weak reference that the evaluation made.")
        {
            Arguments = Arguments.Any,
            Condition = new(nameof(Running.Conditions.IsFresh), 0),
        },
        Reads("System.Runtime.DependentHandle", "UnsafeGetTarget/0 UnsafeGetTargetAndDependent", "ConditionalWeakTable reads its handles this way, into locals, while it keeps them alive."),
        Reads("System.Exception", "CaptureDispatchState", "It copies an exception's trace, as a task does that fails."),
        Reads("System.Delegate System.MulticastDelegate", "GetInvocationList InternalEqualTypes InternalEqualMethodHandles", "They read a delegate."),

        Writes("System.Threading.Interlocked", "Exchange CompareExchange Increment Decrement Add ExchangeAdd And Or", new(0)),
        Writes(Unsafe, "WriteUnaligned Write", new(0)),
        Writes($"System.Buffer System.SpanHelpers {Unsafe}", "Memmove/3 BulkMoveWithWriteBarrier CopyBlock CopyBlockUnaligned InitBlock InitBlockUnaligned", new(0, Count: 2)),
        Writes("System.SpanHelpers", "ClearWithoutReferences ClearWithReferences Fill", new(0, Count: 1)),
        Writes("System.Array " + Helpers, "Clear InitializeArray", new(0)),
    ];

    private static Entry Reads(string types, string methods, string reason) => new(types, methods, reason) { Arguments = Arguments.Any };

    private static Entry Writes(string types, string methods, Written written) =>
        new(types, methods, "They write to their first argument alone, which is checked like any store.") { Arguments = Arguments.Any, Writes = written };
}
