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

    /// <summary>The target is frozen so that the stream is still ending when the signal comes again. Two of one kind could merge.</summary>
    [Fact]
    public async Task A_signal_that_comes_twice_at_once_ends_a_stream_in_order_and_one_that_keeps_coming_ends_it_at_once()
    {
        using var app = await Apps.StartAsync("Tiny");
        using Child echoed = await StreamTests.StartAsync("exceptions", app), pressed = await StreamTests.StartAsync("exceptions", app);
        await app.SignalAsync("STOP");
        await Wait.Until(() => LocalProcess.Find(app.Pid)!.IsStopped);
        await Child.RunAsync(Child.Describe("sh", ["-c", $"kill -INT {echoed.Pid}; kill -TERM {echoed.Pid}; while kill -TERM {pressed.Pid}; do sleep 0.1; done"]));
        Assert.Equal((0, 143), ((await echoed.EndAsync()).ExitCode, (await pressed.EndAsync()).ExitCode));
    }

    [Fact]
    public async Task A_target_with_nothing_to_say_is_not_called_silent()
    {
        using var app = await Apps.StartAsync("Tiny");
        var ended = (await Tool.RunAsync("exceptions", app, "--for", $"{Limits.SilentSeconds + 3}s")).Succeeded();
        Assert.Equal($"Listening to Tiny ({app.Pid}) for exceptions. Ctrl+C stops.\n", ended.Error);
    }
}
