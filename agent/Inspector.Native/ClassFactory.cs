using System.Runtime.InteropServices;

namespace Inspector.Native;

/// <summary>The runtime's way in, when the library is attached.</summary>
internal static unsafe class ClassFactory
{
    private const int Slots = 5, CreateInstanceSlot = 3;
    private static readonly Guid FactoryId = new("00000001-0000-0000-C000-000000000046"), MainId = new("7c1d5b0e-52c6-4f0b-9a53-6e0f3b8a41d8");

    [UnmanagedCallersOnly(EntryPoint = "DllGetClassObject")]
    public static int GetClassObject(Guid* classId, Guid* interfaceId, void** result)
    {
        var factory = ComObject.Create(Slots, &QueryInterface);
        (*factory)[CreateInstanceSlot] = *classId == MainId ? (delegate* unmanaged<void*, void*, Guid*, void**, int>)&CreateMain : (delegate* unmanaged<void*, void*, Guid*, void**, int>)&CreateInstance;
        return ComObject.Answer(factory, *interfaceId == FactoryId, result);
    }

    [UnmanagedCallersOnly]
    private static int QueryInterface(void* self, Guid* id, void** result) => ComObject.Answer(self, *id == FactoryId || *id == ComObject.UnknownId, result);

    [UnmanagedCallersOnly]
    private static int CreateInstance(void* self, void* outer, Guid* id, void** result) =>
        ComObject.Answer(ProfilerCallback.Create(), ProfilerCallback.Implements(*id), result);

    [UnmanagedCallersOnly]
    private static int CreateMain(void* self, void* outer, Guid* id, void** result) =>
        ComObject.Answer(ProfilerCallback.CreateMain(), ProfilerCallback.Implements(*id), result);
}
