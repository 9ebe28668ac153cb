using Inspector.Guard.Trust.StandIns;

namespace Inspector.Guard.Trust;

/// <summary>Methods that never run in an evaluation, because one of ours does the same within the rules.</summary>
internal static class Replaced
{
    private const string Helpers = "System.Runtime.CompilerServices.RuntimeHelpers";

    public static readonly Entry[] Entries =
    [
        By(typeof(Monitors), "System.Threading.Monitor", "Enter ReliableEnter TryEnter Exit IsEntered", "A lock is taken only if it is free, and is released however the evaluation ends."),
        new("System.Threading.Lock", "Enter TryEnter Exit EnterAndGetCurrentThreadId", "The same, for System.Threading.Lock.") { Arguments = Arguments.Any, StandIns = typeof(Locks), ReturnsDefault = true },
        By(typeof(Pools), "System.Buffers.ArrayPool`1", "get_Shared", "The shared pool is the app's too, so the evaluation gets one that only makes new arrays."),
        By(typeof(Making), $"System.String System.GC System.Object System.Array {Helpers}", "FastAllocateString AllocateUninitializedArray AllocateArray MemberwiseClone CreateInstance/2 GetObjectValue",
            "What is made is charged to the budget first, counts as fresh, and gets no finalizer."),
        By(typeof(Arrays), "System.Array System.Buffer", "Copy BlockCopy InternalSetValue", "The destination must be fresh."),
        By(typeof(Pointers), "System.Runtime.CompilerServices.Unsafe", "AsPointer AsRef Read ReadUnaligned Add", "A pointer is followed only if the evaluation took it from a managed reference."),
        By(typeof(Reading), "System.Threading.Interlocked System.String", "Read CompareExchange get_Chars", "They often only read, though their code would always write, or would throw."),
        By(typeof(Nothing), $"System.GC {Helpers}", "SuppressFinalize EnsureSufficientExecutionStack TryEnsureSufficientExecutionStack", "Fresh objects have no finalizer, and the budget watches the stack."),
        By(typeof(Structs), "System.ValueType", "Equals GetHashCode", "The runtime would call the fields' own methods, past the guard."),
        By(typeof(Exceptions), "System.Exception System.Runtime.ExceptionServices.ExceptionDispatchInfo", "get_HasBeenThrown Throw/0", "An exception that a copy has raised has no stack trace, so none is made up."),
        By(typeof(Reflecting), "System.Reflection.RtFieldInfo System.Reflection.RuntimeMethodInfo System.Reflection.RuntimePropertyInfo System.Activator System.RuntimeType System.Delegate System.MulticastDelegate",
            "GetValue Invoke/5 CreateInstance/0 CreateInstance/1 IsInstanceOfType GetMethodImpl/0", "What reflection would read or call goes through the guard."),
    ];

    private static Entry By(Type standIns, string types, string methods, string reason) => new(types, methods, reason) { Arguments = Arguments.Any, StandIns = standIns };
}
