using Microsoft.Win32.SafeHandles;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Inspector.Analysis.Dumps;

/// <summary>Tells from its headers whether a file is a whole dump. ClrMD would open a cut-off one, and find half a heap.</summary>
internal static class DumpFormat
{
    private const int HeaderBytes = 64, ElfCore = 4, MachCore = 4, ElfSegmentBytes = 56, ManySegments = 0xffff;
    private const long Plausible = 1L << 44;

    public static bool IsDump(string path)
    {
        try
        {
            using var file = Open(path);
            return StartsAsDump(Read(file, 0, HeaderBytes));
        }
        catch (InspectorException)
        {
            return false;
        }
    }

    /// <exception cref="InspectorException">It is no dump, or only part of one.</exception>
    public static void Check(string path)
    {
        using var file = Open(path);
        var (head, length) = (Read(file, 0, HeaderBytes), RandomAccess.GetLength(file));
        if (!StartsAsDump(head)) throw InspectorException.Unreachable($"{path} is not a dump: {Describe(head)}");

        var wanted = head.Length < HeaderBytes ? HeaderBytes : head is [0x7f, _, _, _, 2, ..] ? ElfLength(file, head) : 0;
        if (wanted is < 0 or > Plausible) throw InspectorException.Unreachable($"{path} is damaged: its headers make no sense. A copy through a terminal or as text does that.");
        if (wanted > length)
            throw InspectorException.Unreachable($"{path} is cut off: it has {ByteCount.Text(length)}, and its last {ByteCount.Text(wanted - length)} or more are missing. The disk may have been full, or a copy may have ended early.");
    }

    private static SafeFileHandle Open(string path)
    {
        if (Directory.Exists(path)) throw InspectorException.Unreachable($"{path} is a folder. Name a dump in it.");
        if (!File.Exists(path)) throw InspectorException.Unreachable($"There is no file {path}. 'inspector dump' writes a dump of a running process.");
        try
        {
            if (Symbols.WholeFile.LengthOf(path) == 0) throw InspectorException.Unreachable($"{path} is not a dump: it is empty, or no plain file.");
            return File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        }
        catch (UnauthorizedAccessException)
        {
            throw InspectorException.Unreachable($"{path} may not be read by this user. A dump is often readable by its owner alone.");
        }
        catch (IOException error)
        {
            throw InspectorException.Unreachable($"{path} cannot be read: {error.Message}");
        }
    }

    private static byte[] Read(SafeFileHandle file, long offset, int count)
    {
        var bytes = new byte[count];
        return offset < 0 ? [] : bytes[..RandomAccess.Read(file, bytes, offset)];
    }

    private static bool StartsAsDump(ReadOnlySpan<byte> head) => head.StartsWith("MDMP"u8)
        || (head.StartsWith("\u007fELF"u8) && head.Length > 17 && ReadUInt16LittleEndian(head[16..]) == ElfCore)
        || (head is [0xcf, 0xfa, 0xed, 0xfe, ..] && head.Length > 15 && ReadUInt32LittleEndian(head[12..]) == MachCore);

    private static string Describe(ReadOnlySpan<byte> head) => head switch
    {
        [0x1f, 0x8b, ..] or [0x28, 0xb5, 0x2f, 0xfd, ..] or [0xfd, 0x37, 0x7a, ..] or [0x04, 0x22, 0x4d, 0x18, ..] or [0x50, 0x4b, 3, 4, ..] or [0x42, 0x5a, 0x68, ..] or [0x37, 0x7a, 0xbc, ..] =>
            "it is compressed. Unpack it first.",
        [0x7f, 0x45, 0x4c, 0x46, ..] or [0x4d, 0x5a, ..] => "it is a program or a library. To read a running one, give its name or its pid.",
        _ when head.IndexOf("!FastSerialization"u8) >= 0 => "it is a .gcdump or a trace, which has no objects' contents. Take a dump with 'inspector dump'.",
        _ => "it starts as neither a core file nor a minidump. Take one with 'inspector dump' or dotnet-dump.",
    };

    // Where the last segment ends. Past 65,534 segments, the first section's header has their count.
    private static long ElfLength(SafeFileHandle file, byte[] head)
    {
        var (table, count) = (ReadInt64LittleEndian(head.AsSpan(32)), (long)ReadUInt16LittleEndian(head.AsSpan(56)));
        if (count == ManySegments && Read(file, ReadInt64LittleEndian(head.AsSpan(40)), HeaderBytes) is { Length: HeaderBytes } section) count = ReadUInt32LittleEndian(section.AsSpan(44));

        var end = table + (count * ElfSegmentBytes);
        for (long i = 0; i < count && Read(file, table + (i * ElfSegmentBytes), ElfSegmentBytes) is { Length: ElfSegmentBytes } segment; i++)
        {
            if (ReadInt64LittleEndian(segment.AsSpan(32)) is > 0 and var bytes) end = Math.Max(end, ReadInt64LittleEndian(segment.AsSpan(8)) + bytes);
        }

        return end;
    }
}
