using Inspector.Tests.Resources;
using Inspector.Tests.Values;
using static Inspector.Tests.Probes.Marks;

namespace Inspector.Tests.Probes;

public sealed class PauseTests
{
    // Half the time after which a hold ends by itself.
    internal static readonly string Join = $"Finished {Limits.HoldSeconds * 500}";

    [Fact]
    public async Task Only_that_thread_is_held_and_the_console_has_its_variables_until_it_goes_on()
    {
        using var probing = await Probing.AttachAsync(await Apps.StartAsync("Lined"));
        var (app, target) = (probing.App, probing.Hits.Target);
        using var console = await ScriptSession.OpenAsync(target);
        var pool = await target.Target.CreatePoolAsync();
        await RunAsync("var total = -1;");
        await probing.SetLinesAsync(Pause("sum", when: "count == 3"));

        var thread = int.Parse(await app.AskAsync("Aside 3"), null);
        var hit = await probing.Hits.NextAsync();
        var held = Assert.Single((await probing.Front.ReportAsync()).Holds);
        Assert.Equal((hit.Hit!.Hold, thread, thread), (held.Id, held.Thread, hit.Thread));
        Assert.Equal(("Lined.Till.Sum(int)", Line("sum")), probing.Hits.FramesOf(hit, all: true).Select(frame => (frame.Name, frame.Source?.Line)).First());
        Assert.Equal(("4", "0"), (await app.AskAsync("Sum 2"), await app.AskAsync("Finished 0")));

        await probing.Front.EnterAsync(held.Id, pool);
        Assert.Equal("front:6 9 1 front", await RunAsync("""$"{label} {total + count} {$this._fee} " + $this.Name"""));
        foreach (var (code, offered) in new[] { ("lab", "label"), ("$th", "$this"), ("$this.Na", "Name"), ("label.Le", "Length") })
            Assert.Contains(offered, (await console.CompleteAsync(code, code.Length)).Items.Select(item => item.Label));

        await probing.Front.ResumeAsync(held.Id);
        Assert.Equal(("7", "-1", "CS0103"), (await app.AskAsync(Join), await RunAsync("total"), await RunAsync("label")));
        Assert.Equal(ErrorCode.NotFound, await Browser.CodeOf(probing.Front.EnterAsync(held.Id, pool)));
        await probing.AssertNoFaultAsync();

        async Task<string?> RunAsync(string code) =>
            await console.EvaluateAsync(new Submission { Code = code, Milliseconds = (int)Wait.Patience.TotalMilliseconds }, pool) is var result && result.Errors is [var error, ..] ? error.Code : result.Value?.Text;
    }

    [Fact]
    public async Task Holds_are_bounded_and_end_with_their_probe_and_with_their_connection()
    {
        using var probing = await Probing.AttachAsync(await Apps.StartAsync("LinedDebug", 8));
        await probing.SetLinesAsync(Pause("sum"));
        for (var i = 0; i <= Limits.HeldThreads; i++) await probing.App.AskAsync("Aside 1");
        Assert.Contains("was not held", Assert.Single(await probing.NextAsync(Limits.HeldThreads + 1), hit => hit.Hit!.Hold == 0).Hit!.Note);

        await probing.SetLinesAsync(Pause("label"));
        Assert.Equal($"{2 * (Limits.HeldThreads + 1)}", await probing.App.AskAsync(Join));
        await probing.App.AskAsync("Aside 1");
        Assert.NotEqual(0, (await probing.Hits.NextAsync()).Hit!.Hold);
        probing.Hits.Dispose();
        Assert.Equal($"{2 * (Limits.HeldThreads + 2)}", await probing.App.AskAsync(Join));
    }

    [Fact]
    public async Task Killing_the_tool_frees_its_thread_and_removes_its_probe()
    {
        using var app = await Apps.StartAsync("Lined");
        using var tool = await StreamTests.StartAsync("logpoint", app, Place("sum"), "--pause");
        await app.AskAsync("Aside 3");
        await Wait.Until(async () => (await tool.ReadLineAsync()).Contains(" is held.", StringComparison.Ordinal));
        Assert.Equal("0", await app.AskAsync("Finished 0"));

        await tool.SignalAsync("KILL");
        Assert.Equal("7", await app.AskAsync(Join));
        await app.AskAsync("Aside 3");
        Assert.Equal("14", await app.AskAsync(Join));
    }

    [Fact]
    public async Task The_command_runs_its_input_on_the_held_thread_and_holds_none_that_it_filters_out()
    {
        using var app = await Apps.StartAsync("Lined");
        using var tool = await StreamTests.StartAsync("logpoint", app, Place("sum"), "--pause", "--filter", "count=3", "--count", "1");
        await app.AskAsync("Aside 2");
        Assert.Equal("4", await app.AskAsync(Join));

        await app.AskAsync("Aside 3");
        await Wait.Until(async () => (await tool.ReadLineAsync()).Contains(" is held.", StringComparison.Ordinal));
        Assert.Equal("\"front:6front\"", await tool.AskAsync("label + $this.Name"));
        Assert.Equal("4", await app.AskAsync("Finished 0"));
        Assert.Equal("In all: 2 passes, 2 hits.", await tool.AskAsync(""));
        Assert.Equal("11", await app.AskAsync(Join));
        (await tool.EndAsync()).Succeeded();
    }
}
