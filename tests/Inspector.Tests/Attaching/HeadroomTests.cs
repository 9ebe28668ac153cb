namespace Inspector.Tests.Attaching;

public sealed class HeadroomTests
{
    private const long MiB = 1024 * 1024;

    [Theory]
    [InlineData("nofile", "file handles, and the agent needs 128 more")]
    [InlineData("as", "MiB of address space, and the agent needs 512 more")]
    [InlineData("nproc", "threads, and the agent needs 32 more")]
    public async Task A_process_at_a_limit_is_left_alone_until_that_is_raised(string resource, string cause)
    {
        using var app = await StartAsync();
        var used = resource switch
        {
            "nofile" => Handles(app),
            "nproc" => Directory.GetDirectories($"/proc/{app.Pid}/task").Length,
            _ => long.Parse(File.ReadAllText($"/proc/{app.Pid}/statm").Split(' ')[0], null) * Environment.SystemPageSize,
        };
        var before = await LimitAsync(app, resource, resource == "as" ? used + (100 * MiB) : used + 2);
        await ObstacleTests.AssertRefused(app, cause, $"prlimit --pid {app.Pid} --{resource}=");
        Assert.Null(LocalProcess.Find(app.Pid)!.LoadedHook);

        await LimitAsync(app, resource, before);
        await AttachTests.AssertReadable(app);
    }

    [Fact]
    public async Task The_room_that_is_asked_for_is_enough_and_an_agent_that_runs_needs_half()
    {
        using var app = await StartAsync();
        await LimitAsync(app, "nofile", Handles(app) + Limits.SpareHandles + 2);
        foreach (var command in (string[][])[["eval", "Tiny.State.Lines.Count"], ["why"], ["watch", "Tiny.Program.Main", "--for", "1ms"]])
            (await Child.RunAsync(Tool.Describe([command[0], app, .. command[1..]], $"{AgentLoader.RiskVariable}=1"))).Succeeded();
        Assert.Empty((await app.StatusAsync()).Log);

        await LimitAsync(app, "nofile", Handles(app) + (Limits.SpareHandles / 4));
        await ObstacleTests.AssertRefused(app, "file handles, and the agent needs 64 more");
        (await Tool.RunAsync("detach", app)).Succeeded();
    }

    [Fact]
    public async Task A_graph_that_is_past_the_limit_on_files_is_refused()
    {
        using var app = await StartAsync();
        var before = await LimitAsync(app, "fsize", 1000);
        var refused = await Tool.RunAsync("why", app);
        Assert.Equal(1, refused.ExitCode);
        Assert.Contains("(ulimit -f)", refused.Error, StringComparison.Ordinal);

        await LimitAsync(app, "fsize", before);
        (await Tool.RunAsync("why", app)).Succeeded();
    }

    /// <summary>Enough for the runtime to load the hook, and not for all that the hook names.</summary>
    [Theory]
    [InlineData(5)]
    [InlineData(7)]
    public async Task A_hook_that_runs_out_of_handles_does_not_end_the_app(int spare)
    {
        using var app = await StartAsync();
        await LimitAsync(app, "nofile", Handles(app) + spare);
        Assert.Equal(3, (await Child.RunAsync(Tool.Describe(["show", app], $"{AgentLoader.RiskVariable}=1"))).ExitCode);
        Assert.Equal("ok", await app.AskAsync("ping"));
    }

    [Theory]
    [InlineData("0::/a/b", "a/pids.max=100|a/pids.current=69|a/b/pids.max=max", "69 of its 100 threads")]
    [InlineData("0::/a/b", "a/pids.max=100|a/pids.current=68", null)]
    [InlineData("8:pids:/gone/a", "pids/pids.max=100|pids/pids.current=99", "99 of its 100 threads")]
    [InlineData("0::/a", "a/memory.max=209715200|a/memory.current=209715200|a/memory.stat=inactive_file 10485760\nactive_file 20971520", "170 of its 200 MiB of memory")]
    [InlineData("0::/a", "a/memory.max=209715200|a/memory.current=209715200|a/memory.stat=inactive_file 10485760\nactive_file 20971520\nslab_reclaimable 20971520", null)]
    [InlineData("0::/a", "a/memory.max=max|a/memory.current=209715200|a/memory.stat=inactive_file 0\nactive_file 0", null)]
    [InlineData("4:memory:/a", "memory/a/memory.limit_in_bytes=104857600|memory/a/memory.usage_in_bytes=104857600|memory/a/memory.stat=active_file 0\ntotal_inactive_file 1048576\ntotal_active_file 0", "99 of its 100 MiB of memory")]
    [InlineData("0::/../other", "pids.max=10|pids.current=10", null)]
    [InlineData("0::/../other", "../../../process/root/sys/fs/cgroup/pids.max=10|../../../process/root/sys/fs/cgroup/pids.current=9", "9 of its 10 threads")]
    [InlineData("0::/", "../../../process/maps=a\nb|../../../proc/sys/vm/max_map_count=2001", "2 of its 2,001 memory mappings")]
    public void The_limits_of_control_groups_and_of_the_system_are_read(string groups, string files, string? cause)
    {
        var root = Scratch.NewFolder();
        foreach (var file in files.Split('|').Append("../../../process/cgroup=" + groups).Select(file => file.Split('=')))
        {
            var path = Path.GetFullPath(file[0], Path.Combine(root, "sys", "fs", "cgroup"));
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, file[1] + "\n");
        }

        var shortage = new Headroom(new ProcFolder(Path.Combine(root, "process")), new ProcFolder(root), hasAgent: false).FindShortage(1);
        Assert.Equal(cause, shortage?.Cause["has used ".Length..].Split(", and")[0]);
    }

    [Fact]
    public async Task An_agent_whose_socket_has_been_removed_opens_another_and_keeps_its_clients()
    {
        using var app = await StartAsync();
        using var earlier = await app.AttachAsync();
        File.Delete(app.Endpoint()!);
        await AttachTests.AssertReadable(app);

        var status = await earlier.Target.StatusAsync();
        Assert.Equal((app.Endpoint(), 0), (status.Endpoint, status.Log.Count));
    }

    // Once it has answered, it has opened all that it needs. Tiering would start and end a thread, which takes handles.
    private static async Task<Child> StartAsync()
    {
        var app = await Apps.StartAsync("Tiny", Apps.DefaultRuntime, "DOTNET_TieredCompilation=0");
        await app.AskAsync("ping");
        return app;
    }

    private static int Handles(Child app) => Directory.GetFileSystemEntries($"/proc/{app.Pid}/fd").Length;

    /// <summary>Sets the soft limit, and returns the one before.</summary>
    private static async Task<string> LimitAsync(Child app, string resource, object limit)
    {
        var before = (await Child.RunAsync(Child.Describe("prlimit", ["--pid", $"{app.Pid}", $"--{resource}", "--output=SOFT", "--noheadings"]))).Succeeded().Output.Trim();
        (await Child.RunAsync(Child.Describe("prlimit", ["--pid", $"{app.Pid}", $"--{resource}={limit}:"]))).Succeeded();
        return before;
    }
}
