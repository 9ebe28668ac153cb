using System.Runtime.InteropServices;

namespace Inspector.Native;

/// <summary>Stateless COM objects that live as long as the process.</summary>
internal static unsafe class ComObject
{
    public static readonly Guid UnknownId = new("00000000-0000-0000-C000-000000000046");

    /// <summary>Slots that the caller does not fill answer S_OK. On 64-bit systems the caller cleans up, so any arguments fit.</summary>
    public static void*** Create(int slots, delegate* unmanaged<void*, Guid*, void**, int> queryInterface)
    {
        var memory = (void**)NativeMemory.Alloc((nuint)(1 + slots), (nuint)sizeof(void*));
        var table = memory + 1;
        *memory = table;
        table[0] = queryInterface;
        table[1] = table[2] = (delegate* unmanaged<int>)&CountReferences;
        for (var slot = 3; slot < slots; slot++) table[slot] = (delegate* unmanaged<int>)&Ignore;
        return (void***)memory;
    }

    public static int Answer(void* self, bool implements, void** result)
    {
        *result = implements ? self : null;
        return implements ? HResult.Ok : HResult.NoInterface;
    }

    [UnmanagedCallersOnly]
    private static int CountReferences() => 1;

    [UnmanagedCallersOnly]
    private static int Ignore() => HResult.Ok;
}
