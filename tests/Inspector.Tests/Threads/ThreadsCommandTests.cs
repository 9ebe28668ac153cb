using System.Text.Json;

namespace Inspector.Tests.Threads;

public sealed class ThreadsCommandTests
{
    [Fact]
    public async Task It_names_the_deadlock_first_as_text_and_as_JSON()
    {
        using var knots = await Knots.StartAsync(Apps.DefaultRuntime, ["Transfers", "Waits"]);
        await knots.ReadUntilAsync(() => knots.Report.Deadlocks.Count == 1);
        var (south, north) = (knots["to south"].Id, knots["to north"].Id);

        var text = (await Tool.RunAsync("threads", knots.App, "--read-only")).Succeeded();
        Assert.Matches(@"^\d+ threads in Knots \(\d+\): 7 blocked, .* The app was paused for [\d.]+ m?s\.$", text.Lines[0]);
        Assert.Equal("Deadlock of 2 threads", text.Lines[1]);
        Assert.StartsWith($$"""  Thread {{south}} "to south" waits for the lock on #1 Account { Holder = "south", Balance = 100 }, held by thread {{north}} "to north"  Tangles.cs:""", text.Lines[2]);
        Assert.Matches("""\n3 threads: \d+ "auditor 0", \d+ "auditor 1", \d+ "auditor 2"  blocked\n  all wait for the lock on #2 .*\n    … \d+ more frames?\n    at Knots.Tangles.Audit""", text.Output);
        Assert.Contains("held by a thread that has ended", text.Output);
        Assert.DoesNotContain('\e', text.Output);

        var json = JsonDocument.Parse((await Tool.RunAsync("threads", knots.App, "--json")).Succeeded().Output).RootElement;
        var first = json.GetProperty("deadlocks").EnumerateArray().Single().GetProperty("threads")[0];
        var wait = first.GetProperty("wait");
        Assert.Equal(("to south", "monitor", "Account", north), (first.GetProperty("name").GetString(), wait.GetProperty("kind").GetString(), wait.GetProperty("object").GetProperty("type").GetString(), wait.GetProperty("owners")[0].GetInt32()));
        var auditors = json.GetProperty("groups").EnumerateArray().Single(group => group.GetProperty("state").GetString() == "blocked" && group.GetProperty("count").GetInt32() == 3);
        Assert.Contains(auditors.GetProperty("stack").EnumerateArray(), frame => frame.GetProperty("name").GetString() == "Knots.Tangles.Audit(Account)" && frame.TryGetProperty("line", out _));
    }

    [Fact]
    public async Task Where_the_library_cannot_be_attached_it_says_why()
    {
        using var app = await Apps.StartAsync("Knots", Apps.DefaultRuntime, "DOTNET_EnableDiagnostics_IPC=0", "DOTNET_STARTUP_HOOKS=" + HookPath(await Tool.RunAsync("env", "--json")));
        await Wait.Until(() => app.Endpoint() is not null);
        var ended = await Tool.RunAsync("threads", app);
        Assert.Equal((1, "", "Threads cannot be read, because the process has no diagnostics port to attach the profiler library through.\n"), (ended.ExitCode, ended.Output, ended.Error));

        static string? HookPath(Ended env) => JsonDocument.Parse(env.Succeeded().Output).RootElement.GetProperty("DOTNET_STARTUP_HOOKS").GetString();
    }
}
