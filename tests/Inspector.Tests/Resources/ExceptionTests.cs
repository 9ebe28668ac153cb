namespace Inspector.Tests.Resources;

public sealed class ExceptionTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(10)]
    [InlineData(11)]
    public async Task Each_throw_is_recorded_once_with_its_place_and_none_of_the_agent_is(int runtime)
    {
        using var app = await Apps.StartAsync("Talker", runtime);
        using var thrown = await Watching.StartAsync(app, ResourceKind.Exception);
        await app.DoAsync("Throw 2", "Miss", "Argument", "Loud", "Awaited");

        // Its arguments do not fit, which the agent learns by an exception.
        await Assert.ThrowsAsync<InspectorException>(() => thrown.Target.Connection.RequestAsync(thrown.Front.Id, "replay", null));
        var records = await thrown.RestAsync();
        Assert.Equal(
            [
                "System.InvalidOperationException: boom 0", "System.InvalidOperationException: boom 1", "System.Collections.Generic.KeyNotFoundException: The given key 'absent' was not present in the dictionary.",
                "System.ArgumentNullException: Value cannot be null. (Parameter 'basket')", "Talker.LoudException: ", "System.TimeoutException: too slow",
            ],
            records.Select(record => $"{record.Errors![0].Type}: {record.Errors[0].Message}"));
        Assert.Equal(new Thrown { Type = "System.FormatException", Message = "inner" }, records[0].Errors![1]);
        Assert.All(records, record => Assert.Equal("Faults.cs", Path.GetFileName(thrown.FramesOf(record)[0].Source?.File)));
        Assert.Contains("InnerAsync<T>", thrown.FramesOf(records[^1])[0].Name);
        Assert.Equal("0", await app.AskAsync("Trips"));
    }

    [Theory]
    [InlineData(8)]
    [InlineData(10)]
    public async Task The_last_records_before_a_crash_reach_a_client_that_is_behind(int runtime)
    {
        using var app = await Apps.StartAsync("Talker", runtime);
        using var client = await Watching.StartAsync(app, new AttachOptions(), SessionData.Watching(ResourceKind.Log, ResourceKind.Exception));
        await app.DoAsync("Flood 2000");
        app.WriteLine("Crash");
        Assert.Contains("fatal", (await app.EndAsync()).Error);

        var records = await client.RestAsync();
        Assert.Equal(2001, records.Count(record => record.Log is not null));
        Assert.Equal(("Said last words", false, true), (records[^3].Log!.Message, records[^2].Exception!.Unhandled, records[^1].Exception!.Unhandled));
        Assert.Equal("Talker.Faults.Crash()", client.FramesOf(records[^1])[0].Name);
        Assert.EndsWith("has exited with an unhandled InvalidDataException.", await client.Target.DescribeEndAsync());
    }

    [Fact]
    public async Task An_exit_is_told_with_its_code_and_what_the_app_logs_on_its_way_out()
    {
        using var app = await Apps.StartAsync("Talker");
        using var logs = await Watching.StartAsync(app, ResourceKind.Log);
        app.WriteLine("Exit 3");
        Assert.Equal("Said goodbye", (await logs.NextAsync()).Log!.Message);
        Assert.EndsWith("has exited with exit code 3.", await logs.Target.DescribeEndAsync());
    }
}
