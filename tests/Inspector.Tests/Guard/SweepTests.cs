using System.Text.Json;
using Xunit.Abstractions;

namespace Inspector.Tests.Guard;

/// <summary>The guard on other people's code. The output has the figures that docs/getters.md gives.</summary>
public sealed class SweepTests(ITestOutputHelper output)
{
    [Fact]
    public async Task The_getters_of_real_libraries_change_nothing_and_nearly_all_give_the_value_of_a_real_call()
    {
        using var app = await Apps.StartAsync("Sweep");
        using var target = await app.AttachAsync();
        foreach (var (group, leastTypes) in new[] { ("framework", 150), ("aspnet", 200), ("newtonsoft", 10), ("nodatime", 15), ("roslyn", 30) })
        {
            var found = JsonSerializer.Deserialize<Compared>(await app.AskAsync(group))!;
            output.WriteLine($"{group}: {found.Types} types, {found.Calls} calls, {found.Pure} change nothing, {found.Pure - found.Refused.Length} of those have a value\n  {string.Join("\n  ", found.Refused)}");
            Assert.InRange(found.Types, leastTypes, int.MaxValue);
            Rows.None(found.Changed.Concat(found.Wrong));
            Assert.InRange(found.Refused.Length, 0, found.Pure * 5 / 100);
        }

        Assert.Empty((await target.Target.StatusAsync()).Log);
    }

    [Fact]
    public async Task Looking_at_a_lazy_loading_entity_sends_no_query_and_leaves_its_loader_as_it_was()
    {
        using var app = await Apps.StartAsync("Sweep");
        await app.AskAsync("entity");
        var lines = (await Tool.RunAsync("show", app, "customer", "--depth", 3)).Succeeded().Lines;
        (await Tool.RunAsync("show", app, "context", "--depth", 3)).Succeeded();

        Assert.Contains("  Label = \"Night Bakery (1)\"", lines);
        Assert.Contains(lines, line => line.StartsWith("  OrderCount = (not run: would write", StringComparison.Ordinal) && line.Contains("LazyLoader.Load"));
        Assert.Equal("0 queries, changed: nothing", await app.AskAsync("changes"));

        Assert.Equal("customer.OrderCount = 2 (int) (run for real)\n", (await Tool.RunAsync("show", app, "customer.OrderCount", "--run-getters")).Output);
        Assert.Matches("^1 queries, changed: (?!nothing)", await app.AskAsync("changes"));
    }

    private sealed record Compared(int Types, int Calls, int Pure, string[] Changed, string[] Wrong, string[] Refused);
}
