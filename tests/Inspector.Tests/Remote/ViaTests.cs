using System.Text.Json;
using Inspector.Tests.Resources;

namespace Inspector.Tests.Remote;

public sealed class ViaTests
{
    [Fact]
    public async Task Commands_and_the_viewer_reach_a_process_through_ssh()
    {
        using var ssh = await SshServer.StartAsync();
        using var app = await Apps.StartAsync("Leaks");
        var listed = JsonDocument.Parse((await Tool.RunAsync("ps", "--via", ssh.Via, "--json")).Succeeded().Output).RootElement.EnumerateArray();
        Assert.Contains(listed, process => process.GetProperty("pid").GetInt32() == app.Pid);
        Assert.Equal("4950 (int)\n", (await Tool.RunAsync("eval", app, "Holders.List.Sum(parcel => parcel.Id)", "--via", ssh.Via)).Succeeded().Output);
        Assert.Contains("event Changed", (await Tool.RunAsync("--via", ssh.Via, "why", app, "Subscriber")).Succeeded().Output, StringComparison.Ordinal);
        Assert.Equal(3, (await Tool.RunAsync("show", "no-such-app", "--via", ssh.Via)).ExitCode);

        using var viewer = await Tool.OpenViewerAsync("attach", app, "--via", ssh.Via, "--no-open");
        using var page = await Viewer.Page.OpenAsync(viewer);
        Assert.Equal("100", (await page.ReadAsync(await page.NextTargetAsync(), "Holders.List.Count")).Text);
        using var second = await Apps.StartAsync("Tiny");
        Assert.Equal("Tiny", (await page.Processes.AttachAsync(second.Pid)).Name);
        await second.SignalAsync("KILL");
        Assert.Equal(EndReason.Exited, (await page.FirstEnd).Reason);

        // However the tool ends, the relay does, and with it its connections.
        await viewer.Process.SignalAsync("KILL");
        await Wait.Until(async () => (await app.StatusAsync()).Connections == 1);
    }

    [Fact]
    public async Task A_stream_has_the_last_words_of_a_process_and_a_lost_machine_is_not_taken_for_an_exit()
    {
        using var app = await Apps.StartAsync("Lined");
        var machine = await Machine.ReachAsync(Here, Tool.Program);
        using var target = await machine.AttachAsync(app.Pid);
        machine.Dispose();
        Assert.EndsWith($"can no longer be reached through '{Here}'.", await target.DescribeEndAsync(), StringComparison.Ordinal);

        using var stream = await StreamTests.StartAsync("watch", app, "Till.Divide", "--via", Here, "--via-tool", Tool.Program);
        await app.AskAsync("Guarded 6");
        await app.EndAsync();
        var lines = (await stream.EndAsync()).Succeeded().Lines;
        Assert.Contains("In all: 1 call, 1 hit.", lines);
        Assert.EndsWith("has exited with exit code 0.", lines[^1], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("ps", "env PATH=/nowhere", 3, "Install the tool there, or give its path with --via-tool.")]
    [InlineData("ps", "sh -c 'echo Permission denied >&2; exit 255'", 3, "has ended with exit code 255: Permission denied.")]
    [InlineData("ps", "true", 3, "It must keep its standard input open")]
    [InlineData("ps", "sh -c 'printf \"inspector relay 1\\r\\n\"; cat'", 3, "It must not give it a terminal")]
    [InlineData("ps", " ", 2, "--via takes a command")]
    [InlineData("demo", "ssh host", 2, "Run it there: ssh host inspector demo")]
    public async Task A_command_that_leads_to_no_relay_is_explained(string command, string via, int exitCode, string words)
    {
        var ended = await Tool.RunAsync(command, "--via", via);
        Assert.Contains(words, ended.Error, StringComparison.Ordinal);
        Assert.Equal(exitCode, ended.ExitCode);
    }

    private static string Here => $"env DOTNET_ROOT={Path.GetDirectoryName(Checkout.DotNet)}";
}
