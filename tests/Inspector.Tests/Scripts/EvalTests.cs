using System.Text;
using System.Text.Json.Nodes;
using Inspector.Tests.Values;

namespace Inspector.Tests.Scripts;

public sealed class EvalTests(SharedZoo zoo) : IClassFixture<SharedZoo>
{
    [Theory]
    [InlineData("order.Lines.Sum(line => line.Quantity) > 0", 0, "true\n", "")]
    [InlineData("order.Lines.Skip(1).Select(line => line.Sku).Take(1)", 0, "Results(1) [\"cup\"]\n", "")]
    [InlineData("-order.Id", 0, "-7 (int)\n", "")]
    [InlineData("var unused = 1;", 0, "", "")]
    [InlineData("throw new FormatException(\"bad\\u001b\");", 1, "", "The code threw FormatException: bad\\u001b\n")]
    [InlineData("order.Missing", 1, "", "(1,7): error CS1061: ")]
    public async Task A_value_an_exception_and_an_error_end_differently(string code, int exit, string output, string error)
    {
        var ended = await Tool.RunAsync("eval", zoo.App, code);
        Assert.Equal((exit, output), (ended.ExitCode, ended.Output));
        Assert.StartsWith(error, ended.Error);
    }

    [Fact]
    public async Task A_plain_path_needs_no_compiler()
    {
        var tool = Scratch.NewFolder();
        var source = Path.GetDirectoryName(Tool.Program)!;
        foreach (var entry in Directory.GetFileSystemEntries(source).Where(entry => Path.GetFileName(entry) != "roslyn"))
            (await Child.RunAsync(Child.Describe("cp", ["-r", entry, tool]))).Succeeded();
        Assert.Equal("\"cup\"\n", (await Child.RunAsync(Child.Describe(Path.Combine(tool, "inspector"), ["eval", $"{zoo.App.Pid}", "order.Lines[1].Sku"]))).Output);
    }

    [Fact]
    public async Task Several_targets_each_get_an_outcome()
    {
        using var other = await Apps.StartAsync("Tiny");
        var ended = await Tool.RunAsync("eval", zoo.App, "order.Id + args[0].GetInt32()", "--args", "[3]", "--also", other, "--also", "no-such-app", "--json");
        var answers = ended.Lines.Select(line => JsonNode.Parse(line)!).ToList();
        Assert.Equal(["value", "invalid", "failed"], answers.Select(answer => (string?)answer["outcome"]));
        Assert.Equal((10, $"{other.Pid}", 3), ((int)answers[0]["value"]!, (string?)answers[1]["target"], ended.ExitCode));
    }

    [Fact]
    public async Task A_file_reads_the_same_in_any_encoding_and_a_bad_one_is_refused()
    {
        var file = Path.Combine(Scratch.NewFolder(), "script.csx");
        const string Code = "var text = @\"é\r\n€\";\r\ntext.Length + text";
        foreach (var bytes in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode }.Select(encoding => (byte[])[.. encoding.Preamble, .. encoding.GetBytes(Code)]).Append(Encoding.Unicode.GetBytes(Code)))
        {
            File.WriteAllBytes(file, bytes);
            Assert.Equal("\"3é\\n€\"\n", (await Tool.RunAsync("eval", zoo.App, "--file", file)).Output);
        }

        foreach (var (bytes, cause) in new[] { (Encoding.Latin1.GetBytes("\"é\""), "neither UTF-8 nor UTF-16"), (Encoding.UTF8.GetBytes(new string('(', 5000)), "over 200 deep"), (new byte[1 << 20], "longer than") })
        {
            File.WriteAllBytes(file, bytes);
            Assert.True(await Tool.RunAsync("eval", zoo.App, "--file", file) is { ExitCode: 1 } ended && ended.Error.Contains(cause), cause);
        }
    }

    [Fact]
    public async Task A_saved_snippet_runs_by_name_and_a_newer_file_is_not_guessed_at()
    {
        var data = Scratch.NewFolder();
        var file = Path.Combine(Directory.CreateDirectory(Path.Combine(data, "inspector", "viewer")).FullName, "snippets.json");
        File.WriteAllText(file, """{ "version": 1, "snippets": [{ "name": "id", "code": "order.Id + 1" }] }""");
        Assert.Equal("8 (int)\n", (await Run("id")).Output);
        Assert.Equal("There is no snippet 'other'. There are: id.\n", (await Run("other")).Error);
        File.WriteAllText(file, """{ "version": 2 }""");
        Assert.Contains("newer Inspector", (await Run("id")).Error);

        Task<Ended> Run(string name) => Child.RunAsync(Tool.Describe(["eval", zoo.App, "--snippet", name], "XDG_DATA_HOME=" + data));
    }

    [Fact]
    public async Task The_repl_keeps_variables_joins_unfinished_lines_and_outlives_Ctrl_C()
    {
        using var app = await Apps.StartAsync("Zoo");
        using var repl = new Child(Tool.Describe(["repl", app, "--timeout", "10m"]));
        repl.WriteLine("int Add(int n)\n{\nreturn n + order.Id;\n}");
        Assert.Equal("8 (int)", await repl.AskAsync("Add(1)"));

        repl.WriteLine("Tripwires.Trip(\"spinning\"); while (true) { }");
        await Wait.Until(async () => await app.AskAsync("tripped") == "[spinning]");
        await repl.SignalAsync("INT");
        Assert.Equal("10 (int)", await repl.AskAsync("$_ + 2"));
        Assert.StartsWith("The code was cancelled", (await repl.EndAsync()).Error);
    }

    [Fact]
    public async Task Safe_and_read_only_refuse_a_write_and_env_hands_the_latter_to_the_hook()
    {
        foreach (var flag in (string[])["--safe", "--read-only"])
            Assert.True(await Tool.RunAsync("eval", zoo.App, "Live.Counter++", flag) is { ExitCode: 1 } ended && ended.Error.Contains("would write `Counter`"));
        Assert.Equal("0 (int)\n", (await Tool.RunAsync("eval", zoo.App, "Live.Counter")).Output);
        Assert.Equal("1", (string?)JsonNode.Parse((await Tool.RunAsync("env", "--read-only", "--json")).Output)![AgentContract.ReadOnlyVariable]);
        Assert.Equal(2, (await Tool.RunAsync("eval", zoo.App, "1", "--timeout", "soon")).ExitCode);
        Assert.Equal(2, (await Tool.RunAsync("eval", zoo.App)).ExitCode);
    }
}
