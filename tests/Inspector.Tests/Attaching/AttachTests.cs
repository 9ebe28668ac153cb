namespace Inspector.Tests.Attaching;

public sealed class AttachTests
{
    [Fact]
    public async Task Ps_tells_whether_an_agent_listens_and_loads_none()
    {
        using var app = await Apps.StartAsync("Tiny", 8);
        Assert.Matches($@"(?m)^{app.Pid} +Tiny +8\.0\.\d+ +no +.*Tiny\.dll$", (await Tool.RunAsync("ps")).Output);
        Assert.DoesNotContain("Inspector.Hook", File.ReadAllText($"/proc/{app.Pid}/maps"));

        var endpoint = (await app.StatusAsync()).Endpoint;
        var listed = System.Text.Json.Nodes.JsonNode.Parse((await Tool.RunAsync("ps", "--json")).Output)!.AsArray().Single(process => (int)process!["pid"]! == app.Pid)!;
        Assert.Equal(("Tiny", true, endpoint), ((string?)listed["name"], (bool?)listed["agent"], (string?)listed["endpoint"]));
    }

    [Theory]
    [InlineData(8)]
    [InlineData(10)]
    public async Task Several_clients_attach_at_once_and_again_after_a_detach(int runtime)
    {
        using var app = await Apps.StartAsync("Tiny", runtime);
        for (var round = 0; round < 2; round++)
        {
            await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => AssertReadable(app)));
            using var bystander = await app.AttachAsync();
            var endpoint = Assert.Single(Directory.GetFiles(Scratch.Root, $"inspector-{app.Pid}-*"));

            Assert.Equal([$"Detached from Tiny ({app.Pid})."], (await Tool.RunAsync("detach", app)).Succeeded().Lines);
            Assert.Equal(EndReason.Detached, await bystander.WaitForEndAsync().WaitAsync(Wait.Patience));
            Assert.False(File.Exists(endpoint));
            await Wait.Until(() => !ThreadNames(app).Any(name => name.StartsWith("Inspector", StringComparison.Ordinal)));
        }

        Assert.Contains("nothing to detach", (await Tool.RunAsync("detach", app)).Succeeded().Output);
        Assert.Null(app.Endpoint());
    }

    [Fact]
    public async Task The_app_exits_as_it_would_have_with_a_client_connected_and_its_console_untouched()
    {
        using var zoo = await Apps.StartAsync("Zoo");
        using var target = await zoo.AttachAsync();
        var endpoint = (await target.Target.StatusAsync()).Endpoint;
        zoo.WriteLine("exit 7");
        Assert.Equal(new Ended(7, "", ""), await zoo.EndAsync());
        Assert.Equal(EndReason.Exited, await target.WaitForEndAsync().WaitAsync(Wait.Patience));
        Assert.False(File.Exists(endpoint));
    }

    [Fact]
    public async Task The_socket_of_an_app_that_was_killed_is_cleared_away()
    {
        string endpoint;
        using (var app = await Apps.StartAsync("Tiny")) endpoint = (await app.StatusAsync()).Endpoint;
        await Tool.RunAsync("ps");
        Assert.False(File.Exists(endpoint));
    }

    [Fact]
    public async Task An_app_with_a_starved_thread_pool_is_served()
    {
        using var zoo = await Apps.StartAsync("Zoo");
        await zoo.AskAsync("starve");
        Assert.Equal(["order.Id = 7 (int)"], (await Tool.RunAsync("show", zoo, "order.Id")).Lines);
        (await Tool.RunAsync("detach", zoo)).Succeeded();
    }

    [Fact]
    public async Task An_app_with_another_major_version_of_MessagePack_keeps_its_own()
    {
        using var app = await Apps.StartAsync("Packer");
        await app.StatusAsync();
        Assert.Equal("3", await app.AskAsync("a"));
        Assert.StartsWith("Packer.Program.Packed = byte[](2) a1 61", (await Tool.RunAsync("show", app, "Packer.Program.Packed")).Output);
    }

    [Theory]
    [InlineData("own")]
    [InlineData("a b,c%20#é")]
    [InlineData("so-long-that-the-agent-s-socket-has-less-room")]
    public async Task An_app_with_its_own_TMPDIR_is_found(string name)
    {
        using var app = await Apps.StartAsync("Tiny", Apps.DefaultRuntime, "TMPDIR=" + Scratch.NewFolder(name));
        await AssertReadable(app);
        Assert.NotNull(app.Endpoint());
        await app.EndAsync();
    }

    [Theory]
    [InlineData("net8.0", "SelfContained=true")]
    [InlineData("net10.0", "SelfContained=true")]
    [InlineData("net8.0", "SelfContained=true", "PublishSingleFile=true")]
    [InlineData("net10.0", "SelfContained=true", "PublishSingleFile=true")]
    [InlineData("net10.0", "SelfContained=false", "PublishSingleFile=true")]
    public async Task A_published_app_is_listed_and_read(string framework, params string[] shape)
    {
        using var app = await Apps.StartAsync(Child.Describe(await Apps.PublishTinyAsync(["For=" + framework, .. shape]), []));
        Assert.StartsWith(framework["net".Length..], DotNetProcesses.List().Single(process => process.Pid == app.Pid).Runtime);
        await AssertReadable(app);
        Assert.Contains("Main(", (await Tool.RunAsync("threads", app)).Succeeded().Output);
    }

    [Fact]
    public async Task A_name_finds_its_one_process_and_a_name_that_several_have_lists_them()
    {
        var folder = Scratch.NewFolder();
        var name = "Twin" + Environment.ProcessId;
        foreach (var extension in (string[])[".dll", ".runtimeconfig.json"]) File.Copy(Path.ChangeExtension(Apps.Dll("Tiny"), extension), Path.Combine(folder, name + extension));
        var start = () => Apps.StartAsync(Child.Describe(Checkout.DotNet, ["exec", "--roll-forward", "Major", Path.Combine(folder, name + ".dll")]));

        using var first = await start();
        Assert.Equal(["Tiny.State.Lines.Count = 2 (int)"], (await Tool.RunAsync("show", name.ToLowerInvariant(), "State.Lines.Count")).Lines);
        using var second = await start();
        var refused = await Tool.RunAsync("show", name);
        Assert.Equal(3, refused.ExitCode);
        Assert.Contains($"2 .NET processes are called '{name}': {Math.Min(first.Pid, second.Pid)}, {Math.Max(first.Pid, second.Pid)}.", refused.Error);
    }

    internal static async Task AssertReadable(Child app) =>
        Assert.Equal(new Ended(0, "Tiny.State.Lines[1] = \"started\"\n", ""), await Tool.RunAsync("show", app, "Tiny.State.Lines[1]"));

    private static IEnumerable<string> ThreadNames(Child app) => new ProcFolder($"/proc/{app.Pid}").Threads().Select(thread => thread.Text("comm"));
}
