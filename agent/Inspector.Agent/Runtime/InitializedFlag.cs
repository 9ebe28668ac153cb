using System.Runtime.CompilerServices;

namespace Inspector.Agent.Runtime;

/// <summary>
/// From .NET 9 on, a MethodTable's fifth word points to auxiliary data whose first flags say whether the type's static
/// constructor has finished, or failed. Read only on the versions that RuntimeMatrixTests holds, and after a check.
/// </summary>
internal static unsafe class InitializedFlag
{
    private const int FirstRuntime = 9, LastRuntime = 11;
    private const int AuxiliaryDataOffset = 0x20;
    private const uint Finished = 0x1, Failed = 0x100;

    public static bool IsAvailable { get; } = Environment.Is64BitProcess && Environment.Version.Major is >= FirstRuntime and <= LastRuntime && Check();

    public static InitState Read(Type type)
    {
        var flags = Volatile.Read(ref **(uint**)(type.TypeHandle.Value + AuxiliaryDataOffset));
        GC.KeepAlive(type);
        return (flags & Failed) != 0 ? InitState.Failed : (flags & Finished) != 0 ? InitState.Done : InitState.NotYet;
    }

    private static bool Check()
    {
        var sample = typeof(Sample<string>);
        var before = Read(sample);
        RuntimeHelpers.RunClassConstructor(sample.TypeHandle);
        return before == InitState.NotYet && Read(sample) == InitState.Done && Read(typeof(Sample<object>)) == InitState.NotYet;
    }

    private static class Sample<T>
    {
        public static readonly T[] Items = new T[1];
    }
}
