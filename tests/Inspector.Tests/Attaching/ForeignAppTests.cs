using System.Text.RegularExpressions;

namespace Inspector.Tests.Attaching;

/// <summary>Code that nobody here wrote. scripts/crawl does this at length.</summary>
public sealed class ForeignAppTests
{
    private const string Typed = """
        type Shape =
            | Circle of radius: float
            | Rect of Width: int * Height: int
            | Dot
            member shape.IsRound = shape.IsCircle
        type Basket =
            { Counts: int list }
            member basket.Doubled = basket.Counts |> List.map (fun count -> count * 2)
            member basket.Parities = basket.Counts |> List.groupBy (fun count -> count % 2) |> Map.ofList
            member basket.Told = $"{basket.Counts.Length} lines, first {basket.Counts.Head:D3}"
            member basket.Printed = sprintf "%d of %s at %.1f" basket.Counts.Head "tea" 2.5
        [<Struct>] type Reading = Missing | Count of count: int | Label of label: string
        type Level = Low | High
        type Sku =
            | Sku of string
            override sku.ToString() = let (Sku name) = sku in "#" + name
        exception SoldOut of sku: string
        let people = [ {| Name = "ada"; Tags = ["x"; "y"] |} ]
        let shapes = [| Circle 1.5; Rect(2, 3); Dot |]
        let mixed: obj list = [ Label "a"; Missing; High; Sku "tea"; Some 3; (Error "no": Result<int, string>); SoldOut "tea" ]
        let basket = { Counts = [ 1; 2 ] }
        let stock = Map [ "tea", 2; "cup", 1; "pot", 4; "jar", 3 ]
        let sizes = [ set [ 5 .. -1 .. 1 ]; Set.empty ];;
        """;

    private const string Shown = """
        Tags = FSharpList<string>(2) ["x", "y"]
        [0] = Shape (Circle) { radius = 1.5 }
        IsRound = true
        [1] = Shape (Rect) { Width = 2, Height = 3 }
        [2] = Shape (Dot)
        [0] = Reading (Label) { label = "a" }
        [1] = Reading (Missing)
        [2] = Level (High)
        [3] = Sku { #tea }
        [4] = FSharpOption<int> (Some) { Value = 3 }
        [5] = FSharpResult<int, string> (Error) { ErrorValue = "no" }
        [6] = SoldOut { sku = "tea" }
        Doubled = FSharpList<int>(2) [2, 4]
        Parities = FSharpMap<int, FSharpList<int>>(2) { [0] = FSharpList<int>(1) [2], [1] = FSharpList<int>(1) [1] }
        Told = "2 lines, first 001"
        Printed = "1 of tea at 2.5"
        stock = FSharpMap<string, int>(4) { ["cup"] = 1, ["jar"] = 3, ["pot"] = 4, ["tea"] = 2 }
        [0] = FSharpSet<int>(5) [1, 2, 3, 4, 5]
        [1] = FSharpSet<int>(0) []
        """;

    [Fact]
    public async Task FSharp_Interactive_shows_what_was_typed_and_none_of_its_compiler_s_bookkeeping()
    {
        var program = Directory.GetDirectories(Path.Combine(Path.GetDirectoryName(Checkout.DotNet)!, "sdk")).Select(sdk => Path.Combine(sdk, "FSharp", "fsi.dll")).Order().Last(File.Exists);
        using var fsi = new Child(Child.Describe(Checkout.DotNet, [program, "--nologo"]));
        await Type(Typed, "val sizes");

        // Each entry becomes a class with a number.
        var module = Regex.Match((await Tool.RunAsync("show", fsi, "--search", "FSI_ people")).Succeeded().Output, @"(FSI_\d+)\.people").Groups[1].Value;
        var lines = (await Tool.RunAsync("show", fsi, module, "--depth", 3)).Succeeded().Lines.Select(line => line.Replace(module + ".", "").Trim()).ToList();
        Guard.Rows.None([.. Shown.Split('\n').Except(lines), .. lines.Where(line => line.Split(' ')[0].Contains('@'))]);
        var roots = (await Tool.RunAsync("show", fsi)).Succeeded().Output;
        Assert.StartsWith("FSI-ASSEMBLY", roots);
        Assert.DoesNotContain("@_instance", roots);
        await Type("people.Length + 41;;", "int = 42");

        async Task Type(string line, string answer)
        {
            fsi.WriteLine(line);
            await Wait.Until(async () => (await fsi.ReadLineAsync()).Contains(answer));
        }
    }

    [Fact]
    public async Task An_unsigned_assembly_is_the_app_s_own_unless_a_package_has_brought_it()
    {
        var folder = Scratch.NewFolder();
        Scratch.CopyFolder(Checkout.Output("Getters"), folder);
        var list = Path.Combine(folder, "Getters.deps.json");
        await File.WriteAllTextAsync(list, (await File.ReadAllTextAsync(list)).Replace("\"Snapshots.dll", "\"lib/net8.0/Snapshots.dll"));

        using var app = await Apps.StartAsync(Child.Describe(Checkout.DotNet, [Path.Combine(folder, "Getters.dll")]));
        await app.AskAsync("load");
        using var target = await app.AttachAsync();
        var types = (await new HeapFront(target.Connection, await target.Target.GetHeapAsync()).CensusAsync()).Types;
        Assert.Equal(CodeOwner.Package, types.Single(type => type.Name == "Snapshots.Snapshot").Owner);
        Assert.Equal(CodeOwner.App, types.Single(type => type.Name == "Dormant.Sleeper").Owner);
    }
}
