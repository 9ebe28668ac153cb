using System.Globalization;
using System.Text.Json.Nodes;

namespace Inspector.Tests.Attaching;

public sealed class HookTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(10)]
    [InlineData(11)]
    public async Task The_variable_from_env_starts_the_agent_even_with_diagnostics_off(int runtime)
    {
        using var app = await Apps.StartAsync("Tiny", runtime, await HookVariable(), "DOTNET_EnableDiagnostics=0");
        await Wait.Until(() => app.Endpoint() is not null);
        Assert.Contains("Tiny.State  static Lines", (await Tool.RunAsync("show", app)).Succeeded().Output);
        Assert.Equal(new Ended(0, "", ""), await app.EndAsync());
    }

    [Fact]
    public async Task The_hook_stands_down_on_a_runtime_that_is_too_old()
    {
        using var app = await Apps.StartAsync("Tiny", 6, await HookVariable(), "INSPECTOR_WAIT=1");
        Assert.Null(app.Endpoint());
        Assert.Equal(new Ended(0, "", ""), await app.EndAsync());
    }

    [Fact]
    public async Task A_hooked_app_that_was_detached_can_be_attached_to_by_a_tool_with_other_files()
    {
        using var app = await Apps.StartAsync("Tiny", Apps.DefaultRuntime, await HookVariable());
        await Wait.Until(() => app.Endpoint() is not null);
        (await Tool.RunAsync("detach", app)).Succeeded();
        Assert.Contains("started", (await Child.RunAsync(Tool.Describe(["show", app, "State.Lines"], "XDG_DATA_HOME=" + Scratch.NewFolder()))).Succeeded().Output);
    }

    [Fact]
    public async Task Env_is_ready_for_the_shell_whatever_the_path_and_keeps_other_hooks()
    {
        var data = Scratch.NewFolder("it's $a `b`");
        var shell = Child.Describe("sh", ["-c", $"eval \"$('{Tool.Program}' env)\"; eval \"$('{Tool.Program}' env)\"; echo \"$DOTNET_STARTUP_HOOKS\""], "XDG_DATA_HOME=" + data, "SHELL=/bin/sh", "DOTNET_STARTUP_HOOKS=Theirs");
        var hooks = (await Child.RunAsync(shell)).Succeeded().Lines.Single().Split(':');
        Assert.True(hooks is ["Theirs", var ours] && ours.StartsWith(data, StringComparison.Ordinal) && File.Exists(ours), string.Join(' ', hooks));
    }

    [Fact]
    public async Task Run_passes_on_the_program_s_arguments_output_and_exit_code()
    {
        var ended = await Tool.RunAsync("run", "--no-open", "--", Checkout.DotNet, Apps.Dll("Tiny"), 42);
        Assert.Equal((42, ""), (ended.ExitCode, ended.Error));
        Assert.Matches(@"^http://127\.0\.0\.1:\d+/#token=[0-9a-f]{64}\S*\nready \d+\n$", ended.Output);
    }

    [Fact]
    public async Task Run_with_wait_holds_Main_until_a_client_resumes_it()
    {
        using var run = await Tool.OpenViewerAsync("run", "--wait", "--no-open", "--", Checkout.DotNet, Apps.Dll("Tiny"));
        using var page = await Viewer.Page.OpenAsync(run);
        var target = await page.NextTargetAsync();
        Assert.Equal("Tiny", target.Name);

        using var direct = await AttachedTarget.AttachAsync(target.Pid, new AttachOptions { Resume = false });
        Assert.Contains("not initialised yet", (await ValueReader.ReadAsync(direct, "Tiny.State")).Note);
        await page.Watcher.ResumeAsync();
        Assert.Equal($"ready {target.Pid}", await run.Process.ReadLineAsync());
    }

    [Fact]
    public async Task Run_with_dotnet_run_reaches_the_app_and_not_the_build()
    {
        var project = Scratch.NewFolder();
        File.Copy(Path.Combine(Checkout.Root, "tests", "targets", "Tiny", "Program.cs"), Path.Combine(project, "Program.cs"));
        File.WriteAllText(Path.Combine(project, "Mine.csproj"), Packaging.Projects.Console());
        using var child = new Child(Tool.Describe(["run", "--wait", "--no-open", "--", Checkout.DotNet, "run", "--project", project], Sdk.NoServers));
        using var page = await Viewer.Page.OpenAsync(new RunningViewer(child, new Uri(await child.ReadLineAsync())));

        var target = await page.NextTargetAsync();
        await page.Watcher.ResumeAsync();
        Assert.Equal(("Mine", $"ready {target.Pid}"), (target.Name, await child.ReadLineAsync()));
    }

    [Fact]
    public async Task Run_passes_on_a_request_to_terminate()
    {
        using var run = await Tool.OpenViewerAsync("run", "--no-open", "--", Checkout.DotNet, Apps.Dll("Tiny"));
        var pid = int.Parse((await run.Process.ReadLineAsync())["ready ".Length..], CultureInfo.InvariantCulture);
        await run.Process.SignalAsync("TERM");
        await Wait.Until(() => LocalProcess.Find(pid) is null && LocalProcess.Find(run.Process.Pid) is null);
        Assert.Equal(143, (await run.Process.EndAsync()).ExitCode);
    }

    [Fact]
    public async Task A_program_told_to_wait_goes_on_when_its_launcher_has_gone()
    {
        using var app = await Apps.StartAsync("Tiny", Apps.DefaultRuntime, await HookVariable(), "INSPECTOR_WAIT=1", "INSPECTOR_LAUNCHER=" + Path.Combine(Scratch.Root, "gone"));
        Assert.Contains("The launcher has gone", Assert.Single((await app.StatusAsync()).Log));
    }

    private static async Task<string> HookVariable() =>
        JsonNode.Parse((await Tool.RunAsync("env", "--json")).Succeeded().Output)!.AsObject().Select(variable => $"{variable.Key}={variable.Value}").Single();
}
