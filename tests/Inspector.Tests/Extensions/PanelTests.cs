using System.Text.Json.Nodes;
using static Inspector.Tests.Extensions.Visitor;

namespace Inspector.Tests.Extensions;

public sealed class PanelTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(10)]
    public async Task Tables_and_trees_page_sort_filter_and_act_on_the_same_object(int runtime)
    {
        using var app = await Apps.StartAsync("Paneled", runtime);
        using var visitor = await StartAsync(app);
        var queue = await visitor.OpenAsync("Jobs", "Queue");
        Assert.Equal(["449", "450"], Labels(await queue.ReadAsync(new() { Skip = 448 })));
        Assert.Equal(["450", "449"], Labels(await queue.ReadAsync(new() { SortBy = "Id", Descending = true, Take = 2 })));
        Assert.Equal(["448"], Labels(await queue.ReadAsync(new() { Filter = "EVEN 449" })));
        Assert.Equal(ErrorCode.BadRequest, await RefusalOf(queue.ReadAsync(new() { Skip = -1 })));

        var first = await queue.ReadAsync(new());
        Assert.Equal((Limits.PanelPageRows, 450, "450"), (first.Page.Count, first.Page.Total, Text(first.Statistics[0])));
        await app.AskAsync("Prepend");
        var id = first.Rows[0].Id;
        Assert.Equal("1", (await queue.RunAsync("Retry", visitor.Pool, id)).Value?.Text);
        Assert.Null((await queue.RunAsync("Touch", visitor.Pool, id)).Value);
        var moved = (await queue.ReadAsync(new())).Rows[1];
        Assert.Equal((id, "11", RowIcon.Error), (moved.Id, Text(moved.Cells[2]), moved.Icon));

        var details = await queue.DetailsAsync(id, visitor.Pool);
        Assert.Equal(["this", "Id", "Owner", "Tries", "Steps", "Next"], details.Select(fact => fact.Name));
        Assert.Contains((await new ObjectFront(visitor.Target.Connection, details[0].Value!.Actor!).ListAsync(visitor.Pool)).Members, member => member is { Name: "Tries", Value.Text: "11" });
        Assert.Equal("451", (await queue.RunAsync("Count", visitor.Pool)).Value?.Text);
        Assert.True(await queue.RunAsync("Fail", visitor.Pool) is { Threw: true, Value.Text: "the disk is full" });
        Assert.Equal(ErrorCode.NotFound, await RefusalOf(queue.RunAsync("Retry", visitor.Pool, "gone")));

        var folders = await visitor.OpenAsync("Jobs", "Folders");
        var roots = await folders.ReadAsync(new());
        Assert.All(roots.Rows, row => Assert.True(row is { HasChildren: true, Children: null }));
        var opened = await folders.ReadAsync(new() { Branches = [new() { Row = roots.Rows[1].Id, Skip = 449 }] });
        Assert.Equal(["docs", "wide", ".leaf 449"], Labels(opened));
        Assert.Equal(["docs", ".guides", "..needle"], Labels(await folders.ReadAsync(new() { Filter = "needle" })));

        using var looker = await StartAsync(app, readOnly: true);
        var guarded = await looker.OpenAsync("Jobs", "Queue");
        Assert.Equal(["0", "even", "0", "List<int>(2) [0, 1]"], (await guarded.ReadAsync(new())).Rows[0].Cells.Select(Text));
        Assert.Equal(ErrorCode.Refused, await RefusalOf(guarded.RunAsync("Count", looker.Pool)));
        Assert.Contains("would write `_calls`", (await looker.ReadAsync("Faults", "Counting")).Rows[0].Cells[1].Problem, StringComparison.Ordinal);
        Assert.Equal("0", await app.AskAsync("Calls"));
    }

    [Fact]
    public async Task A_faulty_callback_harms_only_its_own_cell_or_panel()
    {
        using var app = await Apps.StartAsync("Paneled");
        using var visitor = await StartAsync(app);
        using var thrown = await visitor.Target.WatchAsync(ResourceKind.Exception);
        var hanging = visitor.ReadAsync("Faults", "Hanging");

        var cells = await visitor.ReadAsync("Faults", "Cells");
        Assert.StartsWith("threw DivideByZeroException", cells.Rows[0].Cells[0].Problem, StringComparison.Ordinal);
        Assert.Equal(("1", Limits.PreviewStringChars), (Text(cells.Rows[1].Cells[0]), Text(cells.Rows[1].Cells[1]).Length));
        Assert.Equal("threw IOException: no rows today", (await visitor.ReadAsync("Faults", "Broken")).Page.Problem);
        Assert.True((await visitor.ReadAsync("Faults", "Endless")).Page is { AtLeast: true, Count: Limits.PanelPageRows });
        Assert.NotNull((await visitor.ReadAsync("Faults", "Endless", new() { SortBy = "Value", Descending = true })).Note);

        var odd = await visitor.ReadAsync("Faults", "Odd", new() { Depth = 1_000 });
        Assert.Equal(["ring", ".link", "..ring", "bad", "deep"], Labels(odd)[..5]);
        Assert.True(odd.Rows[2] is { IsCycle: true, HasChildren: false });
        Assert.Equal("threw IOException: no children", odd.Rows[3].Children?.Problem);
        Assert.Equal(Limits.PanelDepth - 1, odd.Rows[^1].Depth);

        // Of all that, only what an action throws is the app's doing.
        await (await visitor.OpenAsync("Jobs", "Queue")).RunAsync("Fail", visitor.Pool);
        await thrown.StopAsync();
        Assert.Equal(["the disk is full"], await thrown.Select(record => record.Errors?[0].Message).Distinct().ToListAsync());

        Assert.StartsWith("has not returned", (await hanging).Rows[0].Cells[1].Problem, StringComparison.Ordinal);
        Assert.Equal("quick", Text((await visitor.ReadAsync("Faults", "Hanging")).Rows[1].Cells[1]));
        Assert.Equal("1", await app.AskAsync("Hung"));
        await app.AskAsync("Release");
        await Wait.Until(async () => Text((await visitor.ReadAsync("Faults", "Hanging")).Rows[0].Cells[1]) == "released");
    }

    [Fact]
    public async Task The_command_lists_prints_and_runs()
    {
        using var app = await Apps.StartAsync("Paneled");
        Assert.Contains((await Tool.RunAsync("panels", app)).Succeeded().Lines, line => line.StartsWith("Jobs/Queue", StringComparison.Ordinal) && line.EndsWith("Count, Fail  Retry, Touch", StringComparison.Ordinal));
        Assert.Equal("", await app.AskAsync("Events"));

        var tree = (await Tool.RunAsync("panels", app, "folders", "--take", 2)).Succeeded().Lines.Select(line => line.TrimEnd('0').TrimEnd());
        Assert.Equal(["- docs", "  + guides", @"    <b>\u001b[31m", "- wide", "    leaf 0", "    leaf 1", "    … 448 more"], tree.Skip(1), StringComparer.OrdinalIgnoreCase);

        Assert.Equal(["1"], (await Tool.RunAsync("panels", app, "Jobs/Queue", "--run", "Retry", "--row", 7)).Succeeded().Lines);
        var json = JsonNode.Parse((await Tool.RunAsync("panels", app, "Queue", "--sort", "tries", "--descending", "--json")).Succeeded().Output)!;
        Assert.Equal((450, 7, "error"), ((int?)json["total"], (int?)json["rows"]![0]!["cells"]![0]!["value"], (string?)json["rows"]![0]!["icon"]));

        var refused = await Tool.RunAsync("panels", app, "Queue", "--run", "Count", "--read-only");
        Assert.True(refused.ExitCode == 1 && refused.Error.Contains("read-only", StringComparison.Ordinal), refused.Error);
        var missing = await Tool.RunAsync("panels", app, "Nothing");
        Assert.True(missing.ExitCode == 1 && missing.Error.Contains("Jobs/Folders", StringComparison.Ordinal), missing.Error);

        await app.AskAsync("AddCrowd 120");
        const string Unlisted = "Only the first 20 of the 120 panels of 'Crowd' are listed. Only 100 of the app's 122 extensions are listed.";
        Assert.Contains(Unlisted, (await Tool.RunAsync("panels", app)).Succeeded().Error);
        using var visitor = await StartAsync(app);
        Assert.Equal("Only the first 50 of its 119 columns are shown. " + Unlisted, (await visitor.ReadAsync("Crowd", "Wide")).Note);
    }
}
