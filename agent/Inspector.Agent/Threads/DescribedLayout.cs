using System.Text.Json;
using Inspector.Agent.Runtime;

namespace Inspector.Agent.Threads;

/// <summary>From .NET 9 on, the runtime describes its own data structures, as JSON with a table of addresses.</summary>
internal static unsafe class DescribedLayout
{
    private static ReadOnlySpan<byte> Magic => "DNCCDAC\0"u8;

    /// <summary>False if the description is missing, or lacks what is needed.</summary>
    public static bool TryFill(ref ThreadLayout layout)
    {
        var descriptor = (Descriptor*)RuntimeExports.Find("DotNetRuntimeContractDescriptor");
        if (descriptor is null || !new ReadOnlySpan<byte>(descriptor, Magic.Length).SequenceEqual(Magic)) return false;

        using var document = JsonDocument.Parse(new ReadOnlySpan<byte>(descriptor->Text, descriptor->TextBytes).TrimEnd((byte)0).ToArray());
        var root = document.RootElement;
        if (Offset("Thread", "Id") is not { } id || (Offset("Thread", "ExposedObject") ?? Offset("Thread", "GCHandle")) is not { } exposed || Global("SyncTableEntries") is not { } table) return false;
        if (Offset("Thread", "Frame") is not { } transition) return false;

        (layout.Id, layout.Exposed, layout.Transition, layout.SyncTable, layout.BlockingKind) = (id, exposed, transition, table, sizeof(nint));
        if (Offset("SyncBlock", "Lock") is { } handle && Offset("SyncBlockCache", "FreeSyncTableIndex") is { } count && Global("SyncBlockCache") is { } cache)
            (layout.SyncLock, layout.SyncCount) = (handle, *(nint*)cache + count);
        return true;

        int? Offset(string type, string field) => Number(Child(Child(Child(root, "types"), type), field));

        nint? Global(string name) => Number(Child(Child(root, "globals"), name)) is { } index && index < descriptor->AddressCount ? descriptor->Addresses[index] : null;
    }

    private static JsonElement Child(JsonElement parent, string name) => parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var child) ? child : default;

    // A number may stand first in an array, with its type after it.
    private static int? Number(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Number when element.TryGetInt32(out var number) && number >= 0 => number,
        JsonValueKind.Array when element.GetArrayLength() > 0 => Number(element[0]),
        _ => null,
    };

#pragma warning disable CS0649
    private struct Descriptor
    {
        public long Magic;
        public int Flags, TextBytes;
        public byte* Text;
        public int AddressCount, Padding;
        public nint* Addresses;
    }
}
