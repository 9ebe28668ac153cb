using Inspector.Tests.Attaching;

namespace Inspector.Tests.Packaging;

/// <summary>The packages, as a user gets them.</summary>
public sealed class PackageTests(PackageTests.Feed feed) : IClassFixture<PackageTests.Feed>
{
    [Fact]
    public void Every_package_is_made() => Assert.Equal(
        ["Api", "Client", "Hook", "Protocol", "Tool"],
        Directory.GetFiles(feed.Folder).Select(package => Path.GetFileName(package).Split('.')[1]).Order());

    [Fact]
    public async Task The_installed_tool_does_the_main_job_without_the_checkout_Node_or_a_compiler()
    {
        var tools = Scratch.NewFolder();
        await Sdk.RunAsync(tools, "tool", "install", "Inspector.Tool", "--tool-path", tools, "--source", feed.Folder);
        System.Diagnostics.ProcessStartInfo Installed(params string[] arguments) => Child.Describe(Path.Combine(tools, "inspector"), arguments, "PATH=" + tools, "XDG_DATA_HOME=" + tools);

        // On .NET 8, this also needs the profiler library.
        using var app = await Apps.StartAsync("Tiny", 8);
        Assert.Contains("\"started\"", (await Child.RunAsync(Installed("show", $"{app.Pid}", "Tiny.State.Lines"))).Succeeded().Output);

        using var demo = new Child(Installed("demo", "--no-open"));
        var viewer = new RunningViewer(demo, new Uri(await demo.ReadLineAsync()));
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        Assert.Contains("customElements", await http.GetStringAsync(viewer.Origin + "/app.js"));
        using var page = await Viewer.Page.OpenAsync(viewer);
        var shop = await page.NextTargetAsync();
        Assert.Equal("List<Line>", (await page.ReadAsync(shop, "Shop.Store.Orders[3].Lines")).Type);
        Assert.All([demo.Pid, shop.Pid], pid => Assert.DoesNotContain(Checkout.Root, File.ReadAllText($"/proc/{pid}/maps")));
    }

    [Fact]
    public async Task With_the_hook_package_Debug_builds_start_with_the_agent_and_Release_builds_hold_no_trace()
    {
        var project = Scratch.NewFolder();
        File.Copy(Path.Combine(Checkout.Root, "tests", "targets", "Tiny", "Program.cs"), Path.Combine(project, "Program.cs"));
        File.WriteAllText(Path.Combine(project, "Mine.csproj"), Projects.Console("Inspector.Hook"));
        await Sdk.RunAsync(project, "restore", "--source", feed.Folder, "--packages", Path.Combine(Scratch.NewFolder(), "packages"));
        await Sdk.RunAsync(project, "build", "--no-restore");
        await Sdk.RunAsync(project, "publish", "--no-restore", "-c", "Release");

        var moved = Scratch.NewFolder();
        Scratch.CopyFolder(Path.Combine(project, "bin", "Debug", "net10.0"), moved);
        Assert.True(File.Exists(Path.Combine(moved, "inspector-agent", "export", "Inspector.Export.dll")));
        using var app = await Apps.StartAsync(Child.Describe(Path.Combine(moved, "Mine"), []));
        await Wait.Until(() => app.Endpoint() is not null);
        await AttachTests.AssertReadable(app);
        (await Tool.RunAsync("detach", app)).Succeeded();
        await AttachTests.AssertReadable(app);

        var released = Directory.GetFiles(Path.Combine(project, "bin", "Release"), "*", SearchOption.AllDirectories);
        Assert.Contains(released, file => file.EndsWith("publish/Mine.dll", StringComparison.Ordinal));
        Assert.DoesNotContain(released, file => (Path.GetFileName(file) + File.ReadAllText(file)).Contains("Inspector", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_example_in_the_docs_runs_with_the_client_package_alone()
    {
        var project = Scratch.NewFolder();
        File.WriteAllText(Path.Combine(project, "Program.cs"), File.ReadAllText(Path.Combine(Checkout.Root, "docs", "api.md")).Split("### An example")[1].Split("```csharp")[1].Split("```")[0]);
        File.WriteAllText(Path.Combine(project, "Mine.csproj"), Projects.Console("Inspector.Client"));

        // Its dependencies come from the packages that this checkout has restored.
        await Sdk.RunAsync(project, "build", "--source", feed.Folder, "-p:RestoreFallbackFolders=" + Checkout.Packages, "--packages", Path.Combine(Scratch.NewFolder(), "packages"));
        var path = $"PATH={Path.GetDirectoryName(Checkout.DotNet)}";
        var output = (await Child.RunAsync(Child.Describe(Path.Combine(project, "bin", "Debug", "net10.0", "Mine"), [Apps.Dll("Inspector.Demo")], path))).Succeeded().Output;
        Assert.Matches(@"Revenue: [\d.]+\nCustomers: [1-9]\d*\nAgent: \d.*\nCalled: .*Carts.Add\n.* has exited with exit code 7", output);
    }

    public sealed class Feed : IAsyncLifetime
    {
        public string Folder { get; } = Scratch.NewFolder();

        public Task InitializeAsync() => Sdk.RunAsync(Checkout.Root, "pack", "--no-build", "-c", Checkout.Configuration, "-p:PackageOutputPath=" + Folder);

        public Task DisposeAsync() => Task.CompletedTask;
    }
}
