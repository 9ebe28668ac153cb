using System.Text.Json.Nodes;

namespace Inspector.Analysis.Dumps;

/// <summary>The objects whose monitor some thread has had to wait on.</summary>
internal static class Monitors
{
    private const ulong DescriptorMagic = 0x0043414443434E44;
    private const int DescriptorBytes = 1 << 20, EntryBytes = 16;

    /// <summary>By address. The holder is the managed id of a thread, 0 for none, and -1 for one that has ended. From .NET 11 on a monitor is a Lock.</summary>
    public static Dictionary<ulong, (int Holder, Value Lock)> Read(Dump dump, List<DumpedThread> threads)
    {
        Dictionary<ulong, (int, Value)> monitors = [];
        foreach (var block in dump.Runtime.Heap.EnumerateSyncBlocks())
            monitors[block.Object] = (!block.IsMonitorHeld ? 0 : threads.Find(thread => thread.Clr.Address == block.HoldingThreadAddress)?.Id ?? -1, default);
        foreach (var (address, gate) in Locks(dump))
            monitors[address] = (gate["_owningThreadId"].Integer is var holder && (holder == 0 || threads.Exists(thread => thread.Id == holder)) ? (int)holder : -1, gate);
        return monitors;
    }

    // The DAC of .NET 11 lists no sync blocks. The runtime describes their table itself: as JSON, with a list of addresses.
    private static IEnumerable<(ulong Object, Value Lock)> Locks(Dump dump)
    {
        var descriptor = dump.Runtime.ClrInfo.ContractDescriptorAddress;
        var text = new byte[Math.Clamp(dump.Read<int>(descriptor + 12), 0, DescriptorBytes)];
        if (dump.Modules.Major < 11 || dump.Read<ulong>(descriptor) != DescriptorMagic || !dump.TryRead(dump.Read<ulong>(descriptor + 16), text)) yield break;

        var root = JsonNode.Parse(text.AsSpan().TrimEnd((byte)0));
        ulong? Global(string name) => Number(root?["globals"]?[name]) is { } index ? dump.Read<ulong>(dump.Read<ulong>(dump.Read<ulong>(descriptor + 32) + (index * Dump.Word))) : null;
        if (Global("SyncTableEntries") is not { } table || Number(root?["types"]?["SyncBlock"]?["Lock"]) is not { } handle) yield break;
        if (Global("SyncBlockCache") + Number(root?["types"]?["SyncBlockCache"]?["FreeSyncTableIndex"]) is not { } count) yield break;

        // An entry is a sync block and its object. The object's place in a free one has the low bit set.
        for (ulong entry = table + EntryBytes, end = table + (dump.Read<uint>(count) * (ulong)EntryBytes); entry < end && dump.Has(entry); entry += EntryBytes)
        {
            var (block, address) = (dump.Read<ulong>(entry), dump.Read<ulong>(entry + Dump.Word));
            if (block != 0 && address % 2 == 0 && Value.At(dump, dump.Read<ulong>(dump.Read<ulong>(block + handle))) is { Type: not null } gate) yield return (address, gate);
        }
    }

    // A number may stand first in an array, with its type after it.
    private static ulong? Number(JsonNode? node) => node is JsonArray and [var first, ..] ? Number(first) : node is JsonValue value && value.TryGetValue(out ulong number) ? number : null;
}
