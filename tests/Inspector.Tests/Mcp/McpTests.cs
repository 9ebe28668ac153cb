using System.Text.Json.Nodes;

namespace Inspector.Tests.Mcp;

public sealed class McpTests(McpTests.Shop shop) : IClassFixture<McpTests.Shop>
{
    private int Target => shop.App.Pid;

    private CodingAgent Agent => shop.Agent;

    [Fact]
    public async Task Without_leave_to_write_nothing_that_writes_is_offered_and_the_agent_refuses()
    {
        var tools = await Agent.Client.ListToolsAsync();
        Assert.Equal(["calls", "evaluate", "exceptions", "find", "heap", "logpoint", "logs", "panels", "processes", "requests", "show", "tasks", "threads", "why"], tools.Select(tool => tool.Name).Order());
        Assert.Equal(["calls", "logpoint"], tools.Where(tool => tool.ProtocolTool.Annotations?.ReadOnlyHint != true).Select(tool => tool.Name).Order());
        Assert.Contains("no argument 'collect'", await Agent.FailAsync("heap", new { target = Target, collect = true }));
        Assert.Contains("on this read-only connection", await Agent.FailAsync("evaluate", new { target = Target, code = "Shop.Store.Customers.Clear()" }));
        Assert.Contains("true", await Agent.AskAsync("evaluate", new { target = Target, code = "Shop.Store.Customers.Count(pair => pair.Key > 0) > 0" }));
    }

    [Fact]
    public async Task Calls_side_by_side_find_the_planted_bugs()
    {
        Assert.Contains($"{Target}", await Agent.AskAsync("processes", new { }));
        await Task.WhenAll(
            Finds("panels", new { target = Target }, "Shop/Warehouse"),
            Finds("panels", new { target = Target, name = "Warehouse", take = 1 }, "- Bin "),
            Finds("threads", new { target = Target }, "Deadlock of 2 threads"),
            Finds("tasks", new { target = Target }, "Receipts.cs:"),
            Finds("heap", new { target = Target, mine = true, sort = "" }, "ProductPage"),
            Finds("find", new { target = Target, type = "ProductPage", take = 1 }, "of Shop.ProductPage"),
            Finds("why", new { target = Target, type = "ProductPage" }, "Reduced"));

        Task Finds(string tool, object arguments, string words) => Wait.Until(async () => (await Agent.AskAsync(tool, arguments)).Contains(words, StringComparison.Ordinal), tool);
    }

    [Fact]
    public async Task Captures_end_at_their_count_and_leave_nothing()
    {
        using var app = await Apps.StartAsync("Talker");
        var logs = await Agent.ListenAsync("logs", new { target = app.Pid, count = 1, seconds = 50, filter = "marker" });
        var exceptions = await Agent.ListenAsync("exceptions", new { target = app.Pid, count = 1, seconds = 50 });
        await Tool.RunAsync("eval", app, """Console.WriteLine("marker \u001b[2J"); int.Parse("x")""");
        Assert.Contains(@"marker \", await logs);
        Assert.Contains("FormatException", await exceptions);
        Assert.Contains("It ended at 'count'", await logs);

        var results = await Task.WhenAll(
            Agent.AskAsync("requests", new { target = Target, count = 1, seconds = 50, filter = "method:POST direction:incoming" }),
            Agent.AskAsync("calls", new { target = Target, method = "Carts.Add", count = 1, seconds = 50 }));
        Assert.Contains("/carts/", results[0]);
        Assert.Contains("Carts.Add(", results[1]);
        await Wait.Until(async () => await shop.App.StatusAsync() is { Connections: 1, Actors: <= 5 });
    }

    [Fact]
    public async Task Bad_input_is_a_result_with_the_cause()
    {
        Assert.Contains("'target' is missing", await Agent.FailAsync("show", new { }));
        Assert.Contains("from 1 to 120", await Agent.FailAsync("logs", new { target = Target, seconds = 1e9 }));
        Assert.Contains("no-such-app", await Agent.FailAsync("threads", new { target = "no-such-app" }));
        Assert.Contains("Orders", await Agent.FailAsync("show", new { target = Target, path = "Shop.Store.Ordres" }));
        Assert.Contains("error CS", await Agent.FailAsync("evaluate", new { target = Target, code = "1 +" }));
        Assert.Contains("Did you mean", await Agent.FailAsync("calls", new { target = Target, method = "Checkout.PlaceAsnc", seconds = 1 }));
        Assert.Contains("Checkout.cs:42", await Agent.FailAsync("logpoint", new { target = Target, place = "Checkout.cs" }));
    }

    [Fact]
    public async Task A_long_result_keeps_its_sums_and_says_what_was_left_out()
    {
        var text = await Agent.AskAsync("heap", new { target = Target, top = Limits.McpEntries });
        Assert.InRange(text.Length, Limits.McpResultChars / 2, Limits.McpResultChars);
        Assert.Matches(@"(?s)lines left out here.*smaller 'top'.*The app was paused", text);
        Assert.DoesNotContain("--", text);
        Assert.Contains("go on with 'skip' 2", await Agent.AskAsync("show", new { target = Target, path = "Shop.Store.Orders", take = 2 }));
    }

    [Fact]
    public async Task A_dump_is_taken_only_when_asked_for()
    {
        using var app = await Apps.StartWithoutLibraryAsync("Tiny");
        Assert.Contains("allowDump", await Agent.FailAsync("heap", new { target = app.Pid }));
        Assert.Contains("A dump is read instead", await Agent.AskAsync("heap", new { target = app.Pid, allowDump = true }));
    }

    [Fact]
    public async Task With_leave_it_writes_and_collects_also_through_a_command()
    {
        using var app = await Apps.StartAsync("Tiny");
        await using var writer = await CodingAgent.StartAsync("--allow-write", "--via", "env", "--via-tool", Tool.Program);
        Assert.Contains("`execute`", await writer.FailAsync("evaluate", new { target = app.Pid, code = """Tiny.State.Lines.Add("safe")""" }));
        await writer.AskAsync("execute", new { target = app.Pid, code = """Tiny.State.Lines.Add("real")""" });
        Assert.Contains("""["first", "started", "real"]""", await writer.AskAsync("show", new { target = app.Pid, path = "Tiny.State.Lines" }));
        Assert.Contains("units added", await writer.AskAsync("act", new { target = Target, name = "Warehouse", action = "Restock all" }));
        Assert.Contains("collected first", await writer.AskAsync("heap", new { target = app.Pid, collect = true }));
    }

    [Fact]
    public async Task Cancelling_and_the_end_of_input_end_a_capture_and_only_protocol_is_printed()
    {
        using var app = await Apps.StartAsync("Tiny");
        using var server = new Child(Tool.Describe(["mcp"]));
        await server.AskAsync("""{"jsonrpc":"2.0","id":0,"method":"initialize","params":{"protocolVersion":"2025-06-18","capabilities":{},"clientInfo":{"name":"test","version":"1"}}}""");
        server.WriteLine("""{"jsonrpc":"2.0","method":"notifications/initialized"}""");
        foreach (var id in (int[])[1, 2]) server.WriteLine($$$"""{"jsonrpc":"2.0","id":{{{id}}},"method":"tools/call","params":{"name":"logs","arguments":{"target":"{{{app.Pid}}}","seconds":120} } }""");
        await Wait.Until(async () => (await app.StatusAsync()).Connections == 3);

        server.WriteLine("""{"jsonrpc":"2.0","method":"notifications/cancelled","params":{"requestId":1}}""");
        await Wait.Until(async () => (await app.StatusAsync()).Connections == 2);
        Assert.All((await server.EndAsync()).Succeeded().Lines, line => Assert.Equal("2.0", (string?)JsonNode.Parse(line)?["jsonrpc"]));
        await Wait.Until(async () => (await app.StatusAsync()).Connections == 1);

        using var other = new Child(Tool.Describe(["metrics", app]));
        await other.ReadLineAsync();
        Assert.DoesNotContain("ModelContextProtocol", File.ReadAllText($"/proc/{other.Pid}/maps"));
    }

    public sealed class Shop : IAsyncLifetime
    {
        public Child App { get; } = new(Child.Describe(Checkout.DotNet, [Apps.Dll("Inspector.Demo")]));

        internal CodingAgent Agent { get; private set; } = null!;

        public async Task InitializeAsync()
        {
            Agent = await CodingAgent.StartAsync();
            await App.ReadLineAsync();
        }

        public async Task DisposeAsync()
        {
            await Agent.DisposeAsync();
            App.Dispose();
        }
    }
}
