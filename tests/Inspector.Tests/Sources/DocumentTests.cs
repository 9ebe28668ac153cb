using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Security.Cryptography;
using Inspector.Analysis.Sources;
using Inspector.Analysis.Symbols;

namespace Inspector.Tests.Sources;

/// <summary>What symbols can say of a file, beyond what the test apps' compiler does.</summary>
public sealed class DocumentTests
{
    private const string Links = """{ "documents": { "C:\\src\\*": "https://a.test/*?v=1", "C:\\src\\lib\\*": "https://b.test/*", "C:\\src\\lib\\One.cs": "https://c.test/1", "D:\\*": "https://d.test" } }""";

    [Theory]
    [InlineData(Links, @"c:\SRC\app\A b.cs", " Source Link has it at https://a.test/app/A%20b.cs?v=1")]
    [InlineData(Links, @"C:\src\lib\Two.cs", " Source Link has it at https://b.test/Two.cs")]
    [InlineData(Links, @"C:\src\lib\One.cs", " Source Link has it at https://c.test/1")]
    [InlineData(Links, @"D:\One.cs", "")]
    [InlineData("""{ "documents": [""", @"C:\src\One.cs", "")]
    [InlineData("""{ "documents": { "*": 1 } }""", @"C:\src\One.cs", "")]
    public void A_missing_file_is_told_with_its_most_specific_link(string links, string path, string ending) =>
        Assert.EndsWith("not embedded in the symbols." + ending, Assert.Throws<InspectorException>(() => Read(path, Guid.Empty, [], links)).Message);

    [Fact]
    public void Longer_checksums_count_and_a_file_without_one_is_not_said_to_have_changed()
    {
        var path = Path.Combine(Scratch.NewFolder(), "One.cs");
        File.WriteAllText(path, "one");
        Assert.Equal("one", Read(path, new("d99cfeb1-8c43-444a-8a6c-b61269d2a0bf"), SHA384.HashData("one"u8)).Text);
        Assert.Equal("one", Read(path, new("ef2d1afc-6550-46d6-b14b-d70afe9a5566"), SHA512.HashData("one"u8)).Text);
        Assert.EndsWith("no checksum to tell by.", Assert.Throws<InspectorException>(() => Read(path, Guid.Empty, [])).Message);
    }

    private static SourceText Read(string path, Guid algorithm, byte[] hash, string links = "{}")
    {
        var (tables, bytes) = (new MetadataBuilder(), new BlobBuilder());
        var document = tables.AddDocument(tables.GetOrAddDocumentName(path), tables.GetOrAddGuid(algorithm), tables.GetOrAddBlob(hash), default);
        tables.AddCustomDebugInformation(EntityHandle.ModuleDefinition, tables.GetOrAddGuid(new("cc110556-a091-4d38-9fec-25ab9a351a6a")), tables.GetOrAddBlobUTF8(links));
        new PortablePdbBuilder(tables, [.. new int[MetadataTokens.TableCount]], default).Serialize(bytes);
        return new AuthoredFiles(new ModuleInfo { Id = "", Name = "App", Owner = CodeOwner.App }, PortablePdb.Parse("App.pdb", bytes.ToArray())).Read(document);
    }
}
