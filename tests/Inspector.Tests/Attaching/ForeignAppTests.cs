namespace Inspector.Tests.Attaching;

/// <summary>A program that nobody here wrote, in another language.</summary>
public sealed class ForeignAppTests
{
    [Fact]
    public async Task FSharp_Interactive_shows_what_was_typed_and_none_of_its_compiler_s_bookkeeping()
    {
        var program = Directory.GetDirectories(Path.Combine(Path.GetDirectoryName(Checkout.DotNet)!, "sdk")).Select(sdk => Path.Combine(sdk, "FSharp", "fsi.dll")).Order().Last(File.Exists);
        using var fsi = new Child(Child.Describe(Checkout.DotNet, [program, "--nologo"]));
        await Type("""let people = [ {| Name = "ada"; Tags = ["x"; "y"] |} ];;""", "val people");

        var found = (await Tool.RunAsync("show", fsi, "--search", "FSI_ people", "--depth", 3)).Succeeded().Output;
        Assert.Contains("""Tags = FSharpList<string>(2) ["x", "y"]""", found);
        Assert.DoesNotContain("@_instance", (await Tool.RunAsync("show", fsi)).Succeeded().Output);
        await Type("people.Length + 41;;", "int = 42");

        async Task Type(string line, string answer)
        {
            fsi.WriteLine(line);
            await Wait.Until(async () => (await fsi.ReadLineAsync()).Contains(answer));
        }
    }
}
