using System.Runtime.InteropServices;

namespace Inspector.Native;

/// <summary>The runtime's way in, when the library is attached.</summary>
internal static unsafe class ClassFactory
{
    private const int Slots = 5, CreateInstanceSlot = 3;
    private static readonly Guid FactoryId = new("00000001-0000-0000-C000-000000000046");

    [UnmanagedCallersOnly(EntryPoint = "DllGetClassObject")]
    public static int GetClassObject(Guid* classId, Guid* interfaceId, void** result)
    {
        var factory = ComObject.Create(Slots, &QueryInterface);
        (*factory)[CreateInstanceSlot] = (delegate* unmanaged<void*, void*, Guid*, void**, int>)&CreateInstance;
        return ComObject.Answer(factory, *interfaceId == FactoryId, result);
    }

    [UnmanagedCallersOnly]
    private static int QueryInterface(void* self, Guid* id, void** result) => ComObject.Answer(self, *id == FactoryId || *id == ComObject.UnknownId, result);

    [UnmanagedCallersOnly]
    private static int CreateInstance(void* self, void* outer, Guid* id, void** result) =>
        ComObject.Answer(ProfilerCallback.Create(), ProfilerCallback.Implements(*id), result);
}
