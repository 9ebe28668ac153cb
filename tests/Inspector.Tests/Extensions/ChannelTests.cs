using static Inspector.Tests.Extensions.Visitor;

namespace Inspector.Tests.Extensions;

public sealed class ChannelTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(10)]
    public async Task The_backlog_comes_first_and_then_messages_go_both_ways(int runtime)
    {
        using var app = await Apps.StartAsync("Paneled", runtime);
        Assert.Equal("0", await app.AskAsync("Allocated 10000"));
        await app.AskAsync("Send 1499");
        await app.AskAsync("SendFromCopy");

        using var visitor = await StartAsync(app);
        Assert.Equal(ErrorCode.NotFound, await RefusalOf(visitor.Extensions.OpenChannelAsync("Nobody")));
        Assert.Equal(ErrorCode.BadRequest, await RefusalOf(visitor.Extensions.SendAsync("Jobs", ["1"])));
        await visitor.Extensions.OpenChannelAsync("Jobs");
        Assert.Equal(ErrorCode.Threw, await RefusalOf(visitor.Extensions.SendAsync("Jobs", ["1", "\"throw\"", "2"])));
        Assert.Equal(ErrorCode.Limit, await RefusalOf(visitor.Extensions.SendAsync("Jobs", [new string('1', Limits.ChannelMessageChars + 1)])));
        await Wait.Until(() => visitor.Messages.Contains("[2]"));
        Assert.Equal([.. Enumerable.Range(500, 999).Select(number => $"{number}"), "\"copy\"", "[1]", "[2]"], visitor.Messages);
        Assert.Equal(500, visitor.Dropped);

        // Each message of a flood is either delivered or counted, and the newest is delivered.
        visitor.Messages.Clear();
        await app.AskAsync($"SendLong {Limits.ChannelMessageChars + 1}");
        await app.AskAsync("Send 200000");
        await Wait.Until(() => visitor.Messages.LastOrDefault() == "199999");
        Assert.Equal(500 + 1 + 200_000, visitor.Dropped + visitor.Messages.Count);
    }

    [Fact]
    public async Task The_library_hears_of_the_first_client_and_the_last_but_of_no_read_only_one()
    {
        using var app = await Apps.StartAsync("Paneled");
        using var first = await StartAsync(app);
        using var second = await StartAsync(app);
        using var looker = await StartAsync(app, readOnly: true);
        await first.Extensions.ListAsync();
        Assert.Equal("False", await app.AskAsync("IsListening"));

        await looker.Extensions.OpenChannelAsync("Jobs");
        Assert.Equal(("True", ""), (await app.AskAsync("IsListening"), await app.AskAsync("Events")));
        Assert.Equal(ErrorCode.Refused, await RefusalOf(looker.Extensions.SendAsync("Jobs", ["1"])));
        await looker.Extensions.CloseChannelAsync("Jobs");

        var panel = await first.OpenAsync("Jobs", "Queue");
        await second.Extensions.OpenChannelAsync("Jobs");
        await panel.CloseAsync();
        Assert.Equal(("True", "connected"), (await app.AskAsync("IsListening"), await app.AskAsync("Events")));

        second.Dispose();
        await Wait.Until(async () => await app.AskAsync("Events") == "connected disconnected");
        Assert.Equal("False", await app.AskAsync("IsListening"));

        await app.AskAsync("AddLate");
        await Wait.Until(() => first.Changed.Any(extension => extension.Panels.Any(other => other.Name == "Late")));
        var late = await first.OpenAsync("Jobs", "Late");
        Assert.Equal(["hello"], Labels(await late.ReadAsync(new())));
        await app.AskAsync("RemoveLate");
        await Wait.Until(() => first.Changed.All(extension => extension.Panels.All(other => other.Name != "Late")));
        Assert.Equal(ErrorCode.NotFound, await RefusalOf(late.ReadAsync(new())));
    }

    [Fact]
    public async Task An_app_that_speaks_the_first_layout_is_still_understood()
    {
        using var app = await Apps.StartAsync("PaneledFirst", 8);
        using var visitor = await StartAsync(app);
        Assert.Empty(Assert.Single(await visitor.Extensions.ListAsync()).Panels);
        await app.AskAsync("add");
        await Wait.Until(() => visitor.Changed is [{ Panels: [{ Name: "Numbers", IsTree: true }] }]);

        await visitor.Extensions.OpenChannelAsync("First");
        await visitor.Extensions.SendAsync("First", ["1"]);
        await Wait.Until(() => visitor.Messages.Count == 3);
        Assert.Equal(["\"early\"", "\"connected True\"", "[1]"], visitor.Messages);
        Assert.Equal(3, visitor.Dropped);

        var panel = await visitor.OpenAsync("First", "Numbers");
        var reading = await panel.ReadAsync(new() { Depth = 5 });
        Assert.Equal(["number 1", ".number 2"], Labels(reading));
        Assert.Equal([RowIcon.Folder, RowIcon.Error], reading.Rows.Select(row => row.Icon));
        Assert.Equal("2", Text(Assert.Single(reading.Statistics)));
        Assert.Equal(["2", "number 2", "4"], (await panel.DetailsAsync(reading.Rows[1].Id, visitor.Pool)).Select(Text));
        Assert.Equal(("hello", "-2"), ((await panel.RunAsync("Greet", visitor.Pool)).Value?.Text, (await panel.RunAsync("Negate", visitor.Pool, reading.Rows[1].Id)).Value?.Text));

        visitor.Dispose();
        Assert.Equal("disconnected False", await app.ReadLineAsync());
    }
}
