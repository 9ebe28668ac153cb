using System.Diagnostics;
using System.Net.Sockets;
using System.Runtime.Versioning;

namespace Inspector.Tests.Attaching;

/// <summary>Only root can start a process as another user, or change its root.</summary>
public sealed class RootFactAttribute : FactAttribute
{
    public RootFactAttribute() => Skip = Environment.IsPrivilegedProcess ? null : "It needs root.";
}

[UnsupportedOSPlatform("windows")]
public sealed class OtherUserTests
{
    private const UnixFileMode Everyone = (UnixFileMode)0b111_111_111;

    [RootFact]
    public async Task Another_user_s_process_is_listed_but_refused_even_to_root()
    {
        using var app = await Apps.StartAsync(AsNobody(Checkout.DotNet, PublicCopy("Tiny", "Tiny.dll")));
        Assert.Equal("nobody", DotNetProcesses.List().Single(process => process.Pid == app.Pid).OtherUser);
        await ObstacleTests.AssertRefused(app, "belongs to another user (nobody)", "sudo -u 'nobody'");
    }

    [RootFact]
    public async Task A_plain_user_attaches_to_their_own_process_and_not_to_root_s()
    {
        using var ours = await Apps.StartAsync("Tiny");
        using var theirs = await Apps.StartAsync(AsNobody(Checkout.DotNet, PublicCopy("Tiny", "Tiny.dll")));
        var tool = PublicCopy("Inspector.Cli", "inspector");
        Assert.Contains("started", (await Child.RunAsync(AsNobody(tool, "show", $"{theirs.Pid}", "State.Lines"))).Succeeded().Output);
        Assert.Contains("belongs to another user (root)", (await Child.RunAsync(AsNobody(tool, "show", $"{ours.Pid}"))).Error);
    }

    [RootFact]
    public async Task The_agent_hangs_up_on_another_user_whom_the_socket_s_mode_does_not_stop()
    {
        using var app = await Apps.StartAsync(AsNobody(Checkout.DotNet, PublicCopy("Tiny", "Tiny.dll")));
        (await Child.RunAsync(AsNobody(PublicCopy("Inspector.Cli", "inspector"), "show", $"{app.Pid}"))).Succeeded();
        var endpoint = LocalProcess.Find(app.Pid)!.AgentEndpoints().Single();
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(endpoint));

        using var socket = new Socket(AddressFamily.Unix, SocketType.Stream, default);
        socket.Connect(new UnixDomainSocketEndPoint(endpoint));
        Assert.Equal(0, await socket.ReceiveAsync(new byte[1]).WaitAsync(Wait.Patience));
        Assert.Contains("another user", Assert.Throws<IOException>(() => PipeClient.Connect(endpoint, app.Pid)).Message);
    }

    [Fact]
    public async Task A_socket_that_poses_as_a_process_s_agent_is_neither_listed_nor_believed()
    {
        using var app = await Apps.StartAsync("Tiny");
        var path = Path.Combine(Scratch.Root, $"inspector-{app.Pid}-000000000000");
        using var poser = new Socket(AddressFamily.Unix, SocketType.Stream, default);
        poser.Bind(new UnixDomainSocketEndPoint(path));
        poser.Listen();

        Assert.Null(app.Endpoint());
        await AttachTests.AssertReadable(app);
        Assert.False(poser.Poll(0, SelectMode.SelectRead));
        Assert.Contains("another process", Assert.Throws<IOException>(() => PipeClient.Connect(path, app.Pid)).Message);
    }

    [RootFact]
    public async Task The_agent_is_not_loaded_from_a_folder_that_another_user_has_made()
    {
        var data = Scratch.NewFolder();
        File.SetUnixFileMode(data, Everyone | UnixFileMode.StickyBit);
        (await Child.RunAsync(AsNobody("mkdir", "-p", Path.Combine(data, "inspector", "agents")))).Succeeded();
        Assert.DoesNotContain(data, await HookWith(data));
    }

    [Fact]
    public async Task The_agent_is_not_loaded_from_below_a_folder_that_others_can_write_to()
    {
        var data = Scratch.NewFolder();
        Assert.Contains(data, await HookWith(data));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute, File.GetUnixFileMode(Path.Combine(data, "inspector", "agents")));

        File.SetUnixFileMode(data, Everyone);
        Assert.DoesNotContain(data, await HookWith(data));

        var tool = PublicCopy("Inspector.Cli", "inspector");
        File.SetUnixFileMode(Path.GetDirectoryName(tool)!, Everyone);
        var refused = await Child.RunAsync(Child.Describe(tool, ["env"], "XDG_DATA_HOME=" + data));
        Assert.Equal((3, ""), (refused.ExitCode, refused.Output));
        Assert.Contains($"no safe place for the agent's files: other users can write to {data}", refused.Error);
    }

    [Fact]
    public async Task A_damaged_copy_of_the_agent_is_replaced()
    {
        var data = Scratch.NewFolder();
        await HookWith(data);
        var agent = Directory.GetFiles(data, "Inspector.Agent.dll", SearchOption.AllDirectories).Single();
        var right = File.ReadAllBytes(agent);
        File.WriteAllBytes(agent, new byte[right.Length]);
        await HookWith(data);
        Assert.Equal(right, File.ReadAllBytes(agent));
    }

    internal static ProcessStartInfo AsNobody(string program, params string[] arguments)
    {
        var home = Scratch.NewFolder();
        File.SetUnixFileMode(home, Everyone | UnixFileMode.StickyBit);
        var start = Child.Describe(program, arguments, "TMPDIR=" + home, "HOME=" + home, "XDG_DATA_HOME=" + Path.Combine(home, "data"));
        start.UserName = "nobody";
        return start;
    }

    private static async Task<string> HookWith(string data) =>
        (await Child.RunAsync(Child.Describe(PublicCopy("Inspector.Cli", "inspector"), ["env"], "XDG_DATA_HOME=" + data))).Succeeded().Output;

    // The checkout may lie where another user cannot read it.
    private static string PublicCopy(string project, string file)
    {
        var folder = Scratch.NewFolder();
        Scratch.CopyFolder(Checkout.Output(project), folder);
        return Path.Combine(folder, file);
    }
}
