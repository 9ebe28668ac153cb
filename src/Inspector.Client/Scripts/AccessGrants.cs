using System.Buffers.Binary;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Inspector.Client;

/// <summary>
/// The runtime lets compiled code at the private parts of the assemblies that an attribute on its own assembly names.
/// A script cannot have such attributes. So blank ones go on a class, and are filled in and moved in the emitted image.
/// </summary>
internal static class AccessGrants
{
    private const string Holder = "ǂGrants";
    private const int NameBytes = 120, AssemblyParent = (1 << 5) | 14;

    public static MemberDeclarationSyntax Blanks(int count) => SyntaxFactory.ParseMemberDeclaration(
        string.Concat(Enumerable.Range(0, count).Select(index => $"[global::System.Runtime.CompilerServices.IgnoresAccessChecksTo(\"{$"blank{index}",-NameBytes}\")]")) + $"class {Holder} {{ }}", options: TypedCode.Options)!;

    /// <summary>Returns how many blanks the image needs. If it has fewer, it is left as it was.</summary>
    public static int Fill(byte[] image)
    {
        using var file = new PEReader(ImmutableCollectionsMarshal.AsImmutableArray(image));
        var (reader, start) = (file.GetMetadataReader(), file.PEHeaders.MetadataStartOffset);
        var names = reader.AssemblyReferences.Select(handle => Encoding.UTF8.GetBytes(reader.GetString(reader.GetAssemblyReference(handle).Name))).Where(name => name.Length <= NameBytes).ToList();
        var blanks = reader.TypeDefinitions.Select(reader.GetTypeDefinition).Single(type => reader.StringComparer.Equals(type.Name, Holder)).GetCustomAttributes().ToList();
        if (blanks.Count < names.Count) return names.Count;

        var (table, size) = (start + reader.GetTableMetadataOffset(TableIndex.CustomAttribute), reader.GetTableRowSize(TableIndex.CustomAttribute));
        var isWide = Enum.GetValues<TableIndex>().Any(index => reader.GetTableRowCount(index) >= 1 << 11);
        foreach (var (handle, name) in blanks.Zip(names))
        {
            // A blob is its length, a prolog of two bytes, the string with its length, and a count of named arguments.
            var text = image.AsSpan(start + reader.GetHeapMetadataOffset(HeapIndex.Blob) + MetadataTokens.GetHeapOffset(reader.GetCustomAttribute(handle).Value) + 4, NameBytes);
            text.Fill((byte)' ');
            name.CopyTo(text);
            var parent = image.AsSpan(table + ((MetadataTokens.GetRowNumber(handle) - 1) * size), isWide ? 4 : 2);
            parent.Clear();
            parent[0] = AssemblyParent;
        }

        // The runtime searches the table by parent.
        var rows = image.AsSpan(table, size * reader.GetTableRowCount(TableIndex.CustomAttribute));
        rows.ToArray().Chunk(size).OrderBy(row => isWide ? BinaryPrimitives.ReadUInt32LittleEndian(row) : BinaryPrimitives.ReadUInt16LittleEndian(row)).SelectMany(row => row).ToArray().CopyTo(rows);
        return names.Count;
    }
}
