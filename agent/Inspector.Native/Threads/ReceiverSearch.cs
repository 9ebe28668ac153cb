using System.Runtime.InteropServices;

namespace Inspector.Native.Threads;

/// <summary>
/// Finds a frame's "this", which the profiler API does not tell. The agent names only calls after which the method still
/// needs it, so it must be in the frame's stack or its preserved registers. Those may hold stale pointers too, and a
/// handle on one would corrupt the heap. So there is an answer only where exactly one value looks like the right type.
/// </summary>
internal unsafe struct ReceiverSearch
{
    private const int Registers = 8, FrameWords = 128, TypeDepth = 8;

    // Where an x64 CONTEXT has RSP.
    private const int StackPointer = 0x98;

    private nint _type, _stack;
    private fixed long _registers[Registers];

    public readonly bool IsUnderWay => _type != 0;

    public static ReceiverSearch Begin(nint type, byte* context)
    {
        if (context is null || RuntimeInformation.ProcessArchitecture != Architecture.X64) return default;
        var search = new ReceiverSearch { _type = type, _stack = *(nint*)(context + StackPointer) };
        for (var i = 0; i < Registers; i++) search._registers[i] = Preserved(context, i);
        return search;
    }

    /// <summary>Takes the context of the frame's caller, and gives the object's address or 0.</summary>
    public nint Finish(byte* caller, SafeMemory memory, int parentOffset)
    {
        var words = caller is null ? 0 : (*(nint*)(caller + StackPointer) - _stack) / sizeof(nint);
        if (words is <= 0 or > FrameWords) return 0;

        var values = stackalloc nint[Registers + FrameWords];
        var count = 0;
        for (var i = 0; i < Registers; i++) values[count++] = (nint)_registers[i];
        for (var i = 0; i < words; i++) values[count++] = ((nint*)_stack)[i];

        // Each of the caller's registers is here once, untouched or pushed, and is none of this frame's business.
        for (var register = 0; register < Registers; register++)
        {
            var at = 0;
            while (at < count && values[at] != Preserved(caller, register)) at++;
            if (at < count) values[at] = 0;
        }

        nint found = 0;
        for (var i = 0; i < count; i++)
        {
            if (values[i] == found || !IsOfType(values[i], memory, parentOffset)) continue;
            if (found != 0) return 0;
            found = values[i];
        }

        return found;
    }

    // RBX, RBP and R12 to R15, and on Windows RSI and RDI too.
    private static nint Preserved(byte* context, int index) => index switch
    {
        0 => *(nint*)(context + 0x90),
        1 => *(nint*)(context + 0xA0),
        < 6 => *(nint*)(context + 0xD8 + ((index - 2) * sizeof(nint))),
        _ => OperatingSystem.IsWindows() ? *(nint*)(context + 0xA8 + ((index - 6) * sizeof(nint))) : 0,
    };

    private readonly bool IsOfType(nint value, SafeMemory memory, int parentOffset)
    {
        // A pointer into the frame itself is no object, though it may lead to a type's handle.
        if ((nuint)(value - _stack) < FrameWords * (nuint)sizeof(nint)) return false;
        var type = memory.Word(value);
        for (var depth = 0; type != 0 && type != _type && depth < TypeDepth; depth++) type = memory.Word(type + parentOffset);
        return type == _type;
    }
}
