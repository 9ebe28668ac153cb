using System.Runtime.InteropServices;

namespace Inspector.Native.Threads;

internal static unsafe class ThreadExports
{
    /// <summary>Fills the query's records in one suspension. The caller frees the handles in them, whatever the result.</summary>
    [UnmanagedCallersOnly(EntryPoint = "inspector_walk_threads")]
    public static int WalkThreads(ThreadQuery* query)
    {
        return ProfilerThread.Run(&Walk, query);

        [UnmanagedCallersOnly]
        static nint Walk(void* given) => ThreadWalk.Run((ThreadQuery*)given);
    }

    /// <summary>The caller keeps the code at these addresses from being unloaded.</summary>
    [UnmanagedCallersOnly(EntryPoint = "inspector_map_code")]
    public static int MapCode(CodePoint* points, int count)
    {
        var arguments = stackalloc nint[] { (nint)points, count };
        return ProfilerThread.Run(&Map, arguments);

        [UnmanagedCallersOnly]
        static nint Map(void* given)
        {
            var points = (CodePoint*)((nint*)given)[0];
            for (var i = 0; i < ((nint*)given)[1]; i++) points[i].Offset = ILOffsets.Of(points[i].Address);
            return HResult.Ok;
        }
    }

    /// <summary>Not an HRESULT, but the word at the address, or 0 if there is none.</summary>
    [UnmanagedCallersOnly(EntryPoint = "inspector_peek")]
    public static nint Peek(nint address)
    {
        using var memory = SafeMemory.Open();
        return memory.Word(address);
    }
}
