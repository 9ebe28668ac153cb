namespace Inspector.Tests.Attaching;

/// <summary>Each failure to attach names its cause and its remedy, and leaves the process as it was.</summary>
public sealed class ObstacleTests
{
    [Theory]
    [InlineData("2147483647", "There is no process 2147483647")]
    [InlineData("99999999999999999999", "There is no process 99999999999999999999")]
    [InlineData("no-such-app", "No .NET process is called 'no-such-app'")]
    public Task No_such_process(string target, string cause) => AssertRefused(target, cause);

    [Fact]
    public async Task Not_NET()
    {
        using var cat = new Child(Child.Describe("cat", []));
        await AssertRefused(cat, "is not a .NET process", "inspector ps");
        Assert.Equal("alive", await cat.AskAsync("alive"));
    }

    [Fact]
    public async Task Too_old()
    {
        using var app = await Apps.StartAsync("Tiny", 6);
        await AssertRefused(app, ".NET 6.0.", "too old", "needs .NET 8");
        Assert.Equal("ok", await app.AskAsync("ping"));
    }

    [Theory]
    [InlineData("DOTNET_EnableDiagnostics=0")]
    [InlineData("DOTNET_EnableDiagnostics_IPC=0")]
    public async Task Diagnostics_off(string setting)
    {
        using var app = await Apps.StartAsync("Tiny", Apps.DefaultRuntime, setting);
        await AssertRefused(app, "diagnostics turned off by " + setting, "inspector run");
    }

    [Theory]
    [InlineData("PublishTrimmed=true", "trimmed", "without PublishTrimmed")]
    [InlineData("PublishAot=true", "NativeAOT", "without PublishAot")]
    public async Task Trimmed_or_compiled_ahead(string shape, string cause, string remedy)
    {
        using var app = await Apps.StartAsync(Child.Describe(await Apps.PublishTinyAsync("For=net10.0", shape), []));
        await AssertRefused(app, cause, remedy);
        Assert.Equal("ok", await app.AskAsync("ping"));
    }

    [Theory]
    [InlineData("DOTNET_DefaultDiagnosticPortSuspend=1")]
    [InlineData("DOTNET_DiagnosticPorts=first.sock,nosuspend;second.sock")]
    public async Task Waiting_for_a_diagnostics_tool(string setting)
    {
        using var app = new Child(Apps.Describe("Tiny", Apps.DefaultRuntime, setting));
        await AssertRefused(app, "has not started yet", setting);
    }

    [Fact]
    public async Task Its_runtime_has_been_removed()
    {
        var root = Scratch.NewFolder();
        (await Child.RunAsync(Child.Describe("cp", ["-r", Path.GetDirectoryName(Runtimes.Host(8)) + "/.", root]))).Succeeded();
        using var app = await Apps.StartAsync(Child.Describe(Path.Combine(root, "dotnet"), [Apps.Dll("Tiny")]));
        Assert.Equal("ok", await app.AskAsync("ping"));
        Directory.Delete(root, recursive: true);
        await AssertRefused(app, "the files of its runtime have been removed", "Restart it");
        Assert.Equal("ok", await app.AskAsync("ping"));
    }

    [Fact]
    public async Task Its_agent_has_been_removed()
    {
        using var app = await Apps.StartAsync("Tiny");
        var data = Scratch.NewFolder();
        async Task RunAsync(string command) => (await Child.RunAsync(Tool.Describe([command, app], "XDG_DATA_HOME=" + data))).Succeeded();
        await RunAsync("show");
        await RunAsync("detach");
        Directory.Delete(Path.Combine(data, "inspector"), recursive: true);
        await AssertRefused(app, "has had an agent from " + data, "restart the process");
        await RunAsync("show");
    }

    /// <summary>It could not load the hook from our folder, and its runtime would end it over that.</summary>
    [RootFact]
    public async Task It_has_changed_its_root()
    {
        using var zoo = await Apps.StartAsync("Zoo");
        Assert.Equal("ok", await zoo.AskAsync("jail " + Scratch.NewFolder()));
        await AssertRefused(zoo, "has no diagnostics port");
        Assert.Equal("ok", await zoo.AskAsync("bump"));
    }

    [Fact]
    public async Task Stopped()
    {
        using var app = await Apps.StartAsync("Tiny");
        await app.SignalAsync("STOP");
        await Wait.Until(() => LocalProcess.Find(app.Pid)!.IsStopped);
        await AssertRefused(app, "is stopped", $"kill -CONT {app.Pid}");
        await app.SignalAsync("CONT");
        await AttachTests.AssertReadable(app);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Hung(bool hasAgent)
    {
        using var zoo = await Apps.StartAsync("Zoo");
        if (hasAgent) await zoo.StatusAsync();
        await zoo.AskAsync("hang");
        await AssertRefused(zoo, "did not answer", "hung");
    }

    internal static async Task AssertRefused(object target, params string[] phrases)
    {
        var refused = await Tool.RunAsync("show", target);
        Assert.Equal((3, ""), (refused.ExitCode, refused.Output));
        var message = Assert.Single(refused.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.All(phrases, phrase => Assert.True(message.Contains(phrase), message));
    }
}
