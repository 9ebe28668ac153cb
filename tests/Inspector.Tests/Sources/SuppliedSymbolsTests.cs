using Inspector.Analysis.Symbols;

namespace Inspector.Tests.Sources;

public sealed class SuppliedSymbolsTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_pdb_or_its_folder_gives_lines_to_frames_that_had_none(bool asFolder)
    {
        using var traced = await Traced.StartAsync(Traced.Deploy(withPdb: false));
        var mark = await traced.MarkAsync("Stacks.Shapes.Stream()");
        Assert.Equal((mark.Name, null), (traced.Symbols.Map(mark.Frames[0]).Name, traced.Symbols.Map(mark.Frames[0]).Source));
        Assert.Equal("There is no Stacks.pdb beside Stacks.", traced.Library.List(traced.Module("Stacks")).Problem);

        var folder = Scratch.NewFolder();
        var copy = Path.Combine(Directory.CreateDirectory(Path.Combine(folder, "in")).FullName, asFolder ? "Stacks.pdb" : "renamed.bin");
        File.Copy(Traced.Pdb, copy);
        traced.Symbols.AddSymbols(asFolder ? folder : copy);
        await traced.Symbols.CheckSymbolsAsync();

        Assert.Equal(mark.Line, traced.Symbols.Map(mark.Frames[0]).Source?.Line);
        Assert.Null(traced.Library.List(traced.Module("Stacks")).Problem);
    }

    [Fact]
    public async Task What_is_not_the_modules_pdb_is_refused_with_the_cause()
    {
        using var traced = await Traced.StartAsync(Traced.Deploy(withPdb: false));
        var pdb = File.ReadAllBytes(Traced.Pdb);
        async Task<string> Refusal(byte[] bytes, string name = "Stacks.pdb") => (await Assert.ThrowsAsync<InspectorException>(() => traced.Symbols.SupplyAsync(SymbolOffer.Of(name, bytes)))).Message;

        Assert.Contains("is from another build of Stacks", await Refusal(OfAnotherBuild(pdb)));
        Assert.Equal("Other.pdb matches no module of the app.", await Refusal(OfAnotherBuild(pdb), "Other.pdb"));
        Assert.Contains("is a Windows PDB", await Refusal([.. "Microsoft C/C++ MSF 7.00\r\n"u8, .. new byte[4096]]));
        Assert.Contains("is an assembly", await Refusal(File.ReadAllBytes(Apps.Dll("Stacks"))));
        Assert.Contains("is empty", await Refusal([]));
        Assert.Contains("is not a portable PDB", await Refusal([.. "words"u8]));
        Assert.Contains("is cut off or damaged", await Refusal(pdb[..(pdb.Length / 2)]));
        Assert.Contains("but not the checksum", await Refusal([.. pdb[..^9], (byte)~pdb[^9], .. pdb[^8..]]));

        var random = new Random(7);
        for (var i = 0; i < 300; i++)
        {
            var damaged = pdb[..(i % 3 == 0 ? random.Next(1, pdb.Length) : pdb.Length)];
            damaged[random.Next(Math.Min(damaged.Length, i % 2 == 0 ? 400 : int.MaxValue))] ^= (byte)random.Next(1, 256);
            Assert.StartsWith("Stacks.pdb ", await Refusal(damaged));
        }

        Assert.Null(traced.Symbols.Map((await traced.MarkAsync("Stacks.Shapes.Stream()")).Frames[0]).Source);
        Assert.Contains("There is no file or folder", Assert.Throws<InspectorException>(() => traced.Symbols.AddSymbols(Path.Combine(Scratch.Root, "absent"))).Message);
        Assert.Contains("holds no .pdb file", Assert.Throws<InspectorException>(() => traced.Symbols.AddSymbols(Scratch.NewFolder())).Message);
    }

    [Fact]
    public async Task A_stale_pdb_beside_the_module_is_not_used()
    {
        var folder = Traced.Deploy(withPdb: false);
        File.WriteAllBytes(Path.Combine(folder, "Stacks.pdb"), OfAnotherBuild(File.ReadAllBytes(Traced.Pdb)));
        using var traced = await Traced.StartAsync(folder);

        Assert.Null(traced.Symbols.Map((await traced.MarkAsync("Stacks.Shapes.Stream()")).Frames[0]).Source);
        Assert.Contains("is from another build of Stacks", traced.Library.List(traced.Module("Stacks")).Problem);
        traced.Symbols.AddSymbols(folder);
        Assert.Contains("is from another build of Stacks", (await Assert.ThrowsAsync<InspectorException>(traced.Symbols.CheckSymbolsAsync)).Message);
    }

    [Fact]
    public async Task The_host_takes_a_pdb_in_pieces_and_keeps_it_for_the_next_page()
    {
        using var app = await Apps.StartAsync(Child.Describe(Checkout.DotNet, [Path.Combine(Traced.Deploy(withPdb: false), "Stacks.dll")]));
        using var viewer = await Tool.OpenViewerAsync("--no-open");
        using var page = await Viewer.Page.OpenAsync(viewer);
        await page.Processes.AttachAsync(app.Pid);
        var (sources, pdb, mark) = (new SourcesFront(page.Connection, SourcesSpec.WellKnownId), File.ReadAllBytes(Traced.Pdb), (await Traced.MarksOf(app))[0]);

        Assert.Equal(ErrorCode.Limit, (await Assert.ThrowsAsync<InspectorException>(() => sources.UploadSymbolsAsync("a.pdb", 0, long.MaxValue, pdb))).Code);
        Assert.Empty(await sources.UploadSymbolsAsync("a.pdb", 0, pdb.Length, pdb.AsMemory(0, 100)));
        Assert.Equal(ErrorCode.BadRequest, (await Assert.ThrowsAsync<InspectorException>(() => sources.UploadSymbolsAsync("a.pdb", 101, pdb.Length, pdb.AsMemory(101)))).Code);
        Assert.Equal(["Stacks"], await sources.UploadSymbolsAsync("a.pdb", 100, pdb.Length, pdb.AsMemory(100)));

        using var next = await Viewer.Page.OpenAsync(viewer);
        Assert.Equal(mark.Line, (await new SourcesFront(next.Connection, SourcesSpec.WellKnownId).MapAsync([mark.Frames[0]]))[0].Source?.Line);
    }

    private static byte[] OfAnotherBuild(byte[] pdb)
    {
        using var provider = System.Reflection.Metadata.MetadataReaderProvider.FromPortablePdbImage([.. pdb]);
        var other = pdb.ToArray();
        other[provider.GetMetadataReader().DebugMetadataHeader!.IdStartOffset]++;
        return other;
    }
}
