using System.Reflection;
using Inspector.Agent.Runtime;
using Inspector.Agent.Types;

namespace Inspector.Agent.Threads;

/// <summary>How this runtime keeps its threads and locks. Worked out at first use, once the profiler library is bound.</summary>
internal static unsafe class RuntimeThreads
{
    private const int ParentType = 16;

    private static readonly Type? LockType = CoreType("Lock");
    private static readonly Lazy<ThreadLayout?> Learned = new(Learn);

    /// <summary>Whether a Lock knows its owner by the managed id. Otherwise it does by the system's, as the runtime's own monitors do.</summary>
    public static bool LocksUseManagedIds { get; private set; }

    /// <summary>Null where the agent does not know this runtime.</summary>
    public static ThreadLayout? Layout => Learned.Value;

    private static ThreadLayout? Learn()
    {
        if (sizeof(nint) != sizeof(long) || ObjectLayout.Shortcoming is not null) return null;
        if (*(nint*)(typeof(Task<int>).TypeHandle.Value + ParentType) != typeof(Task).TypeHandle.Value) return null;

        var layout = new ThreadLayout
        {
            Blocking = StaticOf(CoreType("ThreadBlockingInfo"), "t_first"),
            CurrentTask = StaticOf(typeof(Task), "t_currentTask"),
            ReadLocks = StaticOf(typeof(ReaderWriterLockSlim), "t_rwc"),
            LockOwner = OffsetOf(LockType, "_owningThreadId"),
            ConditionLock = OffsetOf(CoreType("Condition"), "_lock"),
            ParentType = ParentType,
            CallerStack = (LockType is null ? 4 : 3) * sizeof(nint),
        };
        if (LockType is null) return SampledLayout.TryFillMonitors(ref layout) && SampledLayout.TryFillThreads(ref layout) ? layout : null;

        // The runtime's monitors write this static without making it known, and the profiler API finds it only once it is.
        if (CoreType("ThreadBlockingInfo")?.GetField("t_first", MemberTable.Declared | BindingFlags.Static) is not { } first) return null;
        _ = first.GetValue(null);

        var hasConditions = CoreType("Condition") is not null;
        if (layout.LockOwner == 0 || (hasConditions && layout.ConditionLock == 0) || !DescribedLayout.TryFill(ref layout)) return null;
        LocksUseManagedIds = TellsManagedOwner(LockType);
        return layout.SyncCount != 0 || SampledLayout.TryFillMonitors(ref layout) ? layout : null;
    }

    private static bool TellsManagedOwner(Type type)
    {
        var sample = Activator.CreateInstance(type);
        type.GetMethod("Enter", Type.EmptyTypes)?.Invoke(sample, null);
        var owner = type.GetProperty("OwningManagedThreadId", MemberTable.Declared | BindingFlags.Instance)?.GetValue(sample);
        type.GetMethod("Exit", Type.EmptyTypes)?.Invoke(sample, null);
        return owner is int id && id == Environment.CurrentManagedThreadId;
    }

    private static Type? CoreType(string name) => typeof(Thread).Assembly.GetType("System.Threading." + name);

    private static ThreadStatic StaticOf(Type? type, string name) =>
        type?.GetField(name, MemberTable.Declared | BindingFlags.Static) is { } field ? new(type.TypeHandle.Value, field.MetadataToken) : default;

    // From the object's address, which is that of its method table pointer.
    private static int OffsetOf(Type? type, string name) => type is not null && TypeShape.Of(type).Slot(name) is { Problem: null } slot ? sizeof(nint) + slot.Offset : 0;
}
