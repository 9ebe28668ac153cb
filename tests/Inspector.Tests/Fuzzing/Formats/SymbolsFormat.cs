using System.IO.Compression;
using System.Reflection.PortableExecutable;
using Inspector.Analysis.Symbols;

namespace Inspector.Tests.Fuzzing;

/// <summary>A portable PDB that a user supplies. It is read as it is needed, so its readers may throw what their callers catch.</summary>
internal sealed class SymbolsFormat : Format
{
    private const int EmbeddedHeaderBytes = 8;

    public override IEnumerable<byte[]> Seeds
    {
        get
        {
            var file = File.ReadAllBytes(Apps.Dll("Tiny"));
            using var image = new PEReader(new MemoryStream(file));
            var entry = image.ReadDebugDirectory().Single(entry => entry.Type == DebugDirectoryEntryType.EmbeddedPortablePdb);
            using var packed = new DeflateStream(new MemoryStream(file, entry.DataPointer + EmbeddedHeaderBytes, entry.DataSize - EmbeddedHeaderBytes), CompressionMode.Decompress);
            var pdb = new MemoryStream();
            packed.CopyTo(pdb);
            return [pdb.ToArray()];
        }
    }

    protected override bool Read(byte[] input)
    {
        PortablePdb pdb;
        try
        {
            pdb = PortablePdb.Parse("Tiny.pdb", input);
        }
        catch (InspectorException error)
        {
            return Refused(error.Failure);
        }

        try
        {
            var methods = pdb.Reader.MethodDebugInformation.Select(method => method.ToDefinitionHandle());
            _ = methods.Select(method => (pdb.PointAt(method, 5), pdb.OutOfScopeAt(method, 5))).ToList();
            _ = pdb.Reader.Documents.Take(3).Select(document => (pdb.PathOf(document), pdb.Embeds(document) ? pdb.ReadEmbedded(document) : null)).ToList();
            _ = pdb.CompilerOptions();
            return true;
        }
        catch (Exception error) when (WholeFile.IsUnreadable(error))
        {
            return false;
        }
    }
}
