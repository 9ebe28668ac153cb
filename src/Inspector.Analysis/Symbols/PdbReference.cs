using System.Collections.Immutable;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace Inspector.Analysis.Symbols;

/// <summary>Which PDB a module was built with.</summary>
/// <param name="Id">What the PDB's header must have.</param>
/// <param name="Path">Where the compiler wrote it.</param>
/// <param name="IsPortable">False for the Windows format.</param>
/// <param name="Checksum">The SHA-256 of its content. Empty where the compiler recorded none.</param>
internal sealed record PdbReference(BlobContentId Id, string Path, bool IsPortable, ImmutableArray<byte> Checksum)
{
    public static PdbReference? In(PEReader file, ImmutableArray<DebugDirectoryEntry> entries)
    {
        // A ReadyToRun image also names a native PDB, and does so first.
        if (entries.Where(entry => entry.Type == DebugDirectoryEntryType.CodeView).OrderByDescending(entry => entry.IsPortableCodeView).ToList() is not [var entry, ..]) return null;
        var named = file.ReadCodeViewDebugDirectoryData(entry);
        var checksums = entries.Where(other => other.Type == DebugDirectoryEntryType.PdbChecksum).Select(file.ReadPdbChecksumDebugDirectoryData).Where(sum => sum.AlgorithmName == "SHA256");
        return new(new BlobContentId(named.Guid, entry.Stamp), named.Path, entry.IsPortableCodeView, checksums.Select(sum => sum.Checksum).FirstOrDefault([]));
    }

    public bool IsMetBy(PortablePdb pdb) => pdb.Id == Id && (Checksum.IsEmpty || Checksum.AsSpan().SequenceEqual(pdb.Checksum));
}
