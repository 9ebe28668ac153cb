using System.Runtime.InteropServices;
using Inspector.Native.Threads;

namespace Inspector.Native.Heap;

/// <summary>
/// Thread statics, and every word of a managed frame that points into the heap. Some of those are stale, so they
/// are only ever reported, and no handle is made from them.
/// </summary>
internal unsafe struct ThreadRoots
{
    private const int GetThreadInfoSlot = 12, GetFunctionInfoSlot = 15, DoStackSnapshotSlot = 36, WithRegisters = 1;

    // An x64 CONTEXT has 16 registers from here on, RSP among them.
    private const int FirstRegister = 0x78, Registers = 16, StackPointer = 4, FrameBytes = 64 * 1024 * 1024;

    // A thread's record of its statics has an array, which omits the first two indexes, of an array for each type.
    private const int LocalsArray = 8, FirstIndex = 2, Elements = 16;

    private HeapPass* _pass;
    private GraphQuery* _query;
    private GraphWriter* _writer;
    private SafeMemory _memory;
    private nint _function;
    private int _owner, _method;
    private fixed long _registers[Registers];

    public static int Write(HeapPass* pass, GraphQuery* query, GraphWriter* writer, SafeMemory memory)
    {
        var roots = new ThreadRoots { _pass = pass, _query = query, _writer = writer, _memory = memory };
        return ManagedThreads.Each(&OnThread, &roots);
    }

    private static void OnThread(nint thread, void* state)
    {
        var roots = (ThreadRoots*)state;
        var query = roots->_query;
        if (query->ThreadCount == query->ThreadRoom)
        {
            query->OmittedThreads++;
            return;
        }

        var info = ProfilerInfo.Self;
        var exposed = *(nint**)(thread + query->ThreadObject);
        var owner = query->Threads + query->ThreadCount++;
        *owner = new StackOwner { Thread = exposed is null ? 0 : Handles.Hold(*exposed), Id = *(int*)(thread + query->ThreadId) };
        _ = ((delegate* unmanaged<void*, nint, int*, int>)(*info)[GetThreadInfoSlot])(info, thread, &owner->SystemId);

        (roots->_owner, roots->_function) = (query->StaticCount + query->ThreadCount, 0);
        roots->WriteStatics(thread);
        _ = ((delegate* unmanaged<void*, nint, delegate* unmanaged<nint, nint, nint, uint, byte*, ThreadRoots*, int>, uint, void*, void*, uint, int>)(*info)[DoStackSnapshotSlot])(
            info, thread, &OnFrame, WithRegisters, roots, null, 0);
    }

    // Innermost first, so a frame ends where the next begins. A function of 0 stands for a run of native frames.
    [UnmanagedCallersOnly]
    private static int OnFrame(nint function, nint address, nint frameInfo, uint contextBytes, byte* context, ThreadRoots* roots)
    {
        if (context is null) return HResult.Ok;
        var caller = (long*)(context + FirstRegister);
        if (roots->_function != 0) roots->WriteFrame(caller, isManaged: function != 0);
        (roots->_function, roots->_method) = (function, 0);
        for (var i = 0; i < Registers; i++) roots->_registers[i] = caller[i];
        return HResult.Ok;
    }

    // The thread may be ending, and its record with it.
    private readonly void WriteStatics(nint thread)
    {
        var types = _memory.Word(_memory.Word(thread + _query->ThreadLocals) + LocalsArray);
        if (!IsObjectArray(types)) return;
        _writer->Root(RootKind.Runtime, _owner, 0, types);
        for (var i = 0; i < *(int*)(types + sizeof(nint)); i++)
        {
            var fields = ((nint*)(types + Elements))[i];
            if (IsObjectArray(fields)) _writer->Statics(RootKind.ThreadStatic, _owner, FirstIndex + i, fields + Elements, *(int*)(fields + sizeof(nint)));
        }
    }

    private readonly bool IsObjectArray(nint address) => Regions.Around(_pass, address) is not null && *(nint*)address == _query->ObjectArray;

    private void WriteFrame(long* caller, bool isManaged)
    {
        var (start, end) = (_registers[StackPointer], caller[StackPointer]);
        for (var i = 0; i < Registers; i++) WriteWord(_registers[i], isManaged ? caller : null);
        for (var word = (long*)start; word < (long*)end && end - start < FrameBytes; word++) WriteWord(*word, isManaged ? caller : null);
    }

    // What the caller has in a register is here too, untouched or pushed, and is put down to the caller.
    private void WriteWord(long word, long* caller)
    {
        if (Regions.Around(_pass, (nint)word) is null) return;
        for (var i = 0; caller is not null && i < Registers; i++)
        {
            if (caller[i] == word) return;
        }

        if (_method == 0 && _query->MethodCount < _query->MethodRoom)
        {
            var info = ProfilerInfo.Self;
            var method = _query->Methods + _query->MethodCount++;
            _ = ((delegate* unmanaged<void*, nint, nint*, nint*, int*, int>)(*info)[GetFunctionInfoSlot])(info, _function, null, &method->Module, &method->Token);
            _method = _query->MethodCount;
        }

        _writer->Root(RootKind.Stack, _owner, _method, (nint)word);
    }
}
