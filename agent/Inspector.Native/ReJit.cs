using System.Runtime.InteropServices;

namespace Inspector.Native;

/// <summary>The library as the process's main profiler, which alone may replace IL. Slots are those of corprof.idl and cor.h.</summary>
internal static unsafe class ReJit
{
    private const int SetEventMaskSlot = 16, GetModuleMetaDataSlot = 21, GetILFunctionBodySlot = 22, RequestRevertSlot = 74, RequestWithInlinersSlot = 96;
    private const int ReleaseSlot = 2, GetTokenFromSigSlot = 23, GetTokenFromTypeSpecSlot = 26, SetBodySlot = 4, SetMapSlot = 5;
    private const uint EnableReJit = 0x40000, ReadAndWrite = 1, MapEntryBytes = 12;

    // Without the second, a probed method that had inlined a newly probed one would be compiled from its own IL again.
    private const uint BlockInlining = 1, AskForInliners = 2;

    private static void*** _info;

    public static bool IsAttached => _info is not null;

    public static int Adopt(void*** unknown)
    {
        var id = new Guid("F460E352-D76D-4FE9-835F-F6AF9D6E862D");
        void*** info;
        var result = ((delegate* unmanaged<void*, Guid*, void****, int>)(*unknown)[0])(unknown, &id, &info);
        if (result >= 0) result = ((delegate* unmanaged<void*, uint, int>)(*info)[SetEventMaskSlot])(info, EnableReJit);
        if (result < 0) return result;
        Bodies.Create();
        _info = info;
        return HResult.Ok;
    }

    /// <summary>The method's own, also while it runs another.</summary>
    public static int OriginalBody(nint module, int token, byte** bytes, int* length) =>
        ((delegate* unmanaged<void*, nint, int, byte**, int*, int>)(*_info)[GetILFunctionBodySlot])(_info, module, token, bytes, length);

    /// <summary>Adds a stand-alone signature or a type specification to a module's metadata, unless it has that one.</summary>
    public static int Token(nint module, bool isType, byte* signature, int length, int* token)
    {
        var id = new Guid("BA3FEE4C-ECB9-4E41-83B7-183FA41CD859");
        void*** emit;
        var result = ((delegate* unmanaged<void*, nint, uint, Guid*, void****, int>)(*_info)[GetModuleMetaDataSlot])(_info, module, ReadAndWrite, &id, &emit);
        if (result < 0) return result;
        result = ((delegate* unmanaged<void*, byte*, int, int*, int>)(*emit)[isType ? GetTokenFromTypeSpecSlot : GetTokenFromSigSlot])(emit, signature, length, token);
        _ = ((delegate* unmanaged<void*, int>)(*emit)[ReleaseSlot])(emit);

        // ApplyMetaData must not follow, and neither kind of token needs it. It grows the module's map of assembly references, whose size
        // .NET 11 takes for their number, so the module's ReadyToRun code would then throw BadImageFormatException. RuleTests holds this.
        return result;
    }

    /// <summary>Takes a copy, for the next request. With a length of 0 the method has its own IL again.</summary>
    public static void SetBody(nint module, int token, byte* bytes, int length, int mapEntries)
    {
        var size = (nuint)length + ((nuint)mapEntries * MapEntryBytes);
        var copy = length == 0 ? null : (byte*)NativeMemory.Alloc(size);
        if (copy is not null) NativeMemory.Copy(bytes, copy, size);

        Bodies.Lock();
        var body = Bodies.Of(module, token);
        var old = body->Bytes;
        body->Bytes = copy;
        (body->Length, body->MapEntries, body->Error, body->IsInliner) = (length, mapEntries, 0, false);
        Bodies.Unlock();
        NativeMemory.Free(old);
    }

    public static int ErrorOf(nint module, int token)
    {
        Bodies.Lock();
        var error = Bodies.Of(module, token)->Error;
        Bodies.Unlock();
        return error;
    }

    /// <summary>Lists, and forgets, up to that many of the methods that were compiled anew as inliners.</summary>
    public static int TakeInliners(nint* modules, int* tokens, int room)
    {
        var count = 0;
        Bodies.Lock();
        for (var bucket = 0; bucket < Bodies.Buckets; bucket++)
        {
            for (var body = Bodies.Table[bucket]; body is not null && count < room; body = body->Next)
            {
                if (!body->IsInliner) continue;
                (modules[count], tokens[count], body->IsInliner) = (body->Module, body->Token, false);
                count++;
            }
        }

        Bodies.Unlock();
        return count;
    }

    public static int Request(int count, nint* modules, int* tokens) =>
        ((delegate* unmanaged<void*, uint, int, nint*, int*, int>)(*_info)[RequestWithInlinersSlot])(_info, BlockInlining | AskForInliners, count, modules, tokens);

    public static int Revert(int count, nint* modules, int* tokens) =>
        ((delegate* unmanaged<void*, int, nint*, int*, int*, int>)(*_info)[RequestRevertSlot])(_info, count, modules, tokens, null);

    [UnmanagedCallersOnly]
    public static int GetParameters(void* self, nint module, int token, void*** control)
    {
        Bodies.Lock();
        var known = Bodies.Of(module, token);
        var result = HResult.Ok;
        known->IsInliner = known->Bytes is null;

        // Both calls only copy.
        if (known->Bytes is not null) result = ((delegate* unmanaged<void*, int, byte*, int>)(*control)[SetBodySlot])(control, known->Length, known->Bytes);
        if (known->Bytes is not null && result >= 0) result = ((delegate* unmanaged<void*, int, byte*, int>)(*control)[SetMapSlot])(control, known->MapEntries, known->Bytes + known->Length);
        Bodies.Unlock();
        return result;
    }

    [UnmanagedCallersOnly]
    public static int OnError(void* self, nint module, int token, nint function, int error)
    {
        Bodies.Lock();
        Bodies.Of(module, token)->Error = error;
        Bodies.Unlock();
        return HResult.Ok;
    }
}
