using System.Text.Json.Nodes;

namespace Inspector.Tests.Tasks;

public sealed class TasksCommandTests
{
    [Fact]
    public async Task Tasks_prints_groups_with_lines_locals_and_origins()
    {
        using var app = await Apps.StartAsync("Waiter");
        using var logs = await Resources.Watching.StartAsync(app, ResourceKind.Log);
        foreach (var scene in new[] { "Leaves", "Orders 4", "Tag", "Cycle" }) await app.AskAsync(scene);

        var lines = (await Tool.RunAsync("tasks", app, "--locals")).Succeeded().Lines;
        Assert.StartsWith("#1 1 stack waiting in a cycle", lines[0], StringComparison.Ordinal);
        Assert.Contains(lines, line => line.StartsWith("#2 4 stacks waiting for a completion source: TaskCompletionSource<int>", StringComparison.Ordinal));
        Assert.Contains(lines, line => line.StartsWith("    at Waiter.Shop.PlaceAsync(int) in ", StringComparison.Ordinal) && line.EndsWith($"Scenes.cs:{Pending.LineOf("first")}", StringComparison.Ordinal));
        Assert.Contains("        lines = List<string>(1) [\"tea\"]", lines);
        Assert.Contains("    scheduled by restock", lines);
        Assert.Contains(lines, line => line.Contains("waiting for a socket: Socket (connected)", StringComparison.Ordinal));
        Assert.Contains(lines, line => line.Contains("{ Delay = TimeSpan 01:00:00 }", StringComparison.Ordinal));
        Assert.Contains("Warning: A cycle of awaits: these methods wait for each other, and none can finish. See #1.", lines);

        var json = JsonNode.Parse((await Tool.RunAsync("tasks", app, "--locals", "--json", "--filter", "placeasync -semaphore")).Succeeded().Output)!;
        var group = Assert.Single(json["groups"]!.AsArray())!;
        Assert.Equal((4, "completionSource", Pending.LineOf("first")), ((int?)group["count"], (string?)group["wait"], (int?)group["stack"]![0]!["line"]));
        Assert.InRange((int)group["stack"]![0]!["locals"]!.AsArray().Single(local => (string?)local!["name"] == "early")!["value"]!, 100, 103);
        Assert.Equal("cycle", (string?)json["warnings"]![0]!["kind"]);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(10)]
    public async Task A_task_among_the_objects_has_its_stack_and_its_dependents(int runtime)
    {
        using var app = await Apps.StartAsync("Waiter", runtime);
        await app.AskAsync("Joins");
        await Wait.Until(async () => (await Tool.RunAsync("tasks", app, "--filter", "RunAsync AskAsync")).Output.Contains("#1", StringComparison.Ordinal));

        var stack = (await Tool.RunAsync("show", app, "Waiter.Scenes.Started.AsyncStack")).Succeeded().Lines;
        Assert.Equal(["waiting for a completion source", $"Scenes.AskAsync (Scenes.cs:{Pending.LineOf("ask")})", "Task.Run"], stack[1..^1].Select(line => line.Trim().Split(" = ")[0]));
        Assert.StartsWith("  Scenes.RunAsync (Scenes.cs:", stack[^1], StringComparison.Ordinal);
        Assert.Contains("nothing awaits it", (await Tool.RunAsync("show", app, "Waiter.Scenes.Started.Dependents")).Output, StringComparison.Ordinal);

        // The closure of its loop has not been made yet.
        await app.AskAsync("Halfway");
        Assert.EndsWith("= locals { rounds = 3, round = 0 }", (await Tool.RunAsync("show", app, "Waiter.Scenes.Started.AsyncStack")).Succeeded().Lines[^1], StringComparison.Ordinal);

        await app.AskAsync("Orders 1");
        Assert.Contains($"Shop.PlaceAsync (Scenes.cs:{Pending.LineOf("first")}) = locals {{", (await Tool.RunAsync("show", app, "Waiter.Scenes.Step._task.Dependents")).Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_tagged_task_says_where_it_was_created_and_completed()
    {
        using var app = await Apps.StartAsync("Waiter");
        using var logs = await Resources.Watching.StartAsync(app, ResourceKind.Log);
        await app.AskAsync("Tag");
        await app.AskAsync("Finish");
        var shown = (await Tool.RunAsync("show", app, "Waiter.Scenes.Tagged", "--depth", "2")).Succeeded().Output;
        Assert.Matches($@"CreatedAt  restock[\s\S]*Scenes\.Tag \(Scenes\.cs:{Pending.LineOf("tag")}\)[\s\S]*CompletedAt[\s\S]*Scenes\.Finish \(Scenes\.cs:", shown);
    }

    [Fact]
    public async Task Frames_of_runtime_async_have_no_type_and_break_no_listing()
    {
        using var app = await Apps.StartAsync("Waiter", 11);
        await app.AskAsync("Leaves");
        var shown = await Tool.RunAsync("show", app, "Waiter.Scenes.Gate.m_asyncTail.m_continuationObject", "--raw", "--depth", "3");
        Assert.Contains("<unreadable: a frame of runtime async>", shown.Succeeded().Output, StringComparison.Ordinal);
    }
}
