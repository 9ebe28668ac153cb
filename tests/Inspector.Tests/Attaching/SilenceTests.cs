using Inspector.Tests.Resources;

namespace Inspector.Tests.Attaching;

public sealed class SilenceTests
{
    [Fact]
    public async Task A_stream_says_when_its_target_is_frozen_and_goes_on_afterwards()
    {
        using var app = await Apps.StartAsync("Talker");
        using var stream = await StreamTests.StartAsync("logs", app);
        await app.SignalAsync("STOP");
        Assert.Equal($"Talker ({app.Pid}) does not answer: it is stopped, by a signal or a debugger.", await stream.ReadLineAsync());
        await app.SignalAsync("CONT");
        Assert.Equal($"Talker ({app.Pid}) answers again.", await stream.ReadLineAsync());

        await app.DoAsync("Flood 1");
        Assert.Matches(@"^\d\d:\d\d:\d\d", await stream.ReadLineAsync());
    }

    [Fact]
    public async Task A_stream_ends_on_a_frozen_target_and_says_that_records_may_be_missing()
    {
        using var app = await Apps.StartAsync("Tiny");
        using var stream = await StreamTests.StartAsync("exceptions", app);
        await app.SignalAsync("STOP");
        await Wait.Until(() => LocalProcess.Find(app.Pid)!.IsStopped);
        await stream.SignalAsync("TERM");
        Assert.Contains($"Tiny ({app.Pid}) did not answer at the end, so its last records may be missing.", (await stream.EndAsync()).Succeeded().Lines);
    }

    [Fact]
    public async Task A_target_with_nothing_to_say_is_not_called_silent()
    {
        using var app = await Apps.StartAsync("Tiny");
        var ended = (await Tool.RunAsync("exceptions", app, "--for", $"{Limits.SilentSeconds + 3}s")).Succeeded();
        Assert.Equal($"Listening to Tiny ({app.Pid}) for exceptions. Ctrl+C stops.\n", ended.Error);
    }
}
