using System.Globalization;
using System.Text.Json;
using Inspector.Tests.Attaching;
using Inspector.Tests.Resources;
using static Inspector.Tests.Probes.Marks;

namespace Inspector.Tests.Remote;

/// <summary>The app is process 1 of its own namespace. It cannot see the tool's data folder, and the tool cannot see its files.</summary>
public sealed class ContainerTests
{
    [RootFact]
    public async Task A_process_in_a_container_is_read_and_probed_from_outside()
    {
        using var box = await StartAsync("");
        var pid = InnerPid(box);
        Assert.False(Directory.Exists(Path.Combine(Scratch.Root, "boxed")));

        using var logpoint = await StreamTests.StartAsync("logpoint", pid, Place("brief"), "--count", "1", "--json");
        await box.AskAsync("All 3");
        var hit = JsonDocument.Parse((await logpoint.EndAsync()).Succeeded().Lines[0]).RootElement;
        Assert.Equal((pid, Line("brief")), (hit.GetProperty("pid").GetInt32(), hit.GetProperty("place").GetProperty("line").GetInt32()));

        Assert.Equal("\"1 Lined\"\n", (await Tool.RunAsync("eval", pid, "$\"{Environment.ProcessId} {typeof(Till).Namespace}\"")).Succeeded().Output);
        Assert.Contains("(main)", (await Tool.RunAsync("threads", pid)).Succeeded().Output, StringComparison.Ordinal);
        Assert.Contains("string", (await Tool.RunAsync("heap", pid)).Succeeded().Output, StringComparison.Ordinal);
    }

    [RootFact]
    public async Task A_link_in_a_container_leads_no_file_into_our_own_file_system()
    {
        // The link has the name that the agent's folder would get. Out here its target is a folder of ours.
        var (ours, build) = (Scratch.NewFolder(), Path.GetFileName(Path.GetDirectoryName(AgentFiles.HookPath())));
        using var box = await StartAsync($"ln -s {ours} inspector-agent-0-{build}; mount -t tmpfs -o ro none /var/tmp; mount --rbind /tmp /tmp; mount -o remount,bind,ro /tmp;");
        var ended = await Tool.RunAsync("show", InnerPid(box));
        Assert.Matches("without following a link.*/tmp: Read-only file system.*Give it a writable /tmp", ended.Error);
        Assert.Equal(3, ended.ExitCode);
        Assert.Empty(Directory.GetFileSystemEntries(ours));
    }

    private static Task<Child> StartAsync(string more) => Apps.StartAsync(Child.Describe("unshare", [
        "--mount", "--pid", "--fork", "--mount-proc", "--kill-child", "sh", "-ec",
        $"mount -t tmpfs -o mode=1777 none {Scratch.Root}; cd {Scratch.Root}; cp -r {Checkout.Output("Lined")} boxed; {more} exec {Checkout.DotNet} boxed/Lined.dll"]));

    private static int InnerPid(Child box) => int.Parse(File.ReadAllText($"/proc/{box.Pid}/task/{box.Pid}/children"), CultureInfo.InvariantCulture);
}
