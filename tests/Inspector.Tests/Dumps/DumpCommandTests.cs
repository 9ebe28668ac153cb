using System.Runtime.Versioning;
using System.Text.Json;
using Inspector.Analysis.Dumps;

namespace Inspector.Tests.Dumps;

[SupportedOSPlatform("linux")]
public sealed class DumpCommandTests
{
    [Fact]
    public async Task A_dump_is_its_owner_s_alone_replaces_no_file_unasked_and_loads_no_agent()
    {
        using var app = await Apps.StartAsync("Dumped");
        var folder = Scratch.NewFolder("100%p full ");
        var ended = (await Tool.RunAsync("dump", app, "--output", folder, "--json")).Succeeded();
        var json = JsonDocument.Parse(ended.Output).RootElement;
        var path = json.GetProperty("path").GetString()!;

        Assert.Matches($@"^A dump pauses Dumped \({app.Pid}\) for about [\d.]+ s and writes about \d+ MiB\.", ended.Error);
        Assert.Matches($@"/Dumped-{app.Pid}-\d{{8}}-\d{{6}}\.dmp$", path);
        Assert.Equal([path], Directory.GetFileSystemEntries(folder));
        Assert.Equal((UnixFileMode.UserRead | UnixFileMode.UserWrite, new FileInfo(path).Length), (File.GetUnixFileMode(path), json.GetProperty("bytes").GetInt64()));
        Assert.InRange(new FileInfo(path).Length, DumpCost.Of(app.Pid).Bytes / 2, DumpCost.Of(app.Pid).Bytes);
        Assert.Null(await AttachedTarget.ConnectAsync(app.Pid));

        File.WriteAllText(path, "notes");
        var again = await Tool.RunAsync("dump", app, "-o", path);
        Assert.Equal((1, true, "notes"), (again.ExitCode, again.Error.Contains("--force", StringComparison.Ordinal), File.ReadAllText(path)));
        Assert.Equal([path], (await Tool.RunAsync("dump", app, "-o", path, "--force", "--type", "mini")).Succeeded().Lines);
        Assert.True(DumpTarget.IsDump(path));
    }

    [Fact]
    public async Task An_interrupted_dump_leaves_no_file_and_the_app_goes_on()
    {
        // The runtime starts the createdump beside it. This one writes a little, and then waits for the test.
        var (root, folder) = (Scratch.NewFolder(), Scratch.NewFolder());
        var gate = Path.Combine(root, "gate");
        Scratch.CopyFolder(Path.GetDirectoryName(Runtimes.Host(8))!, root);
        File.WriteAllText(Directory.GetFiles(root, "createdump", SearchOption.AllDirectories).Single(), $"#!/bin/sh\necho part > \"$2\"\nuntil [ -e {gate} ]; do sleep 0.05; done\necho late > \"$2\"\n");

        using var app = await Apps.StartAsync(Child.Describe(Path.Combine(root, "dotnet"), [Apps.Dll("Dumped")]));
        using var tool = new Child(Tool.Describe(["dump", app, "-o", folder]));
        await Wait.Until(() => Directory.GetFiles(folder, "dump", SearchOption.AllDirectories) is [var draft] && new FileInfo(draft).Length > 0);
        await tool.SignalAsync("TERM");
        Assert.Contains("no file is left", (await tool.EndAsync()).Error);

        File.WriteAllText(gate, "");
        using var target = await app.AttachAsync();
        Assert.Empty(Directory.GetFileSystemEntries(folder));
    }

    [Fact]
    public void A_draft_is_private_before_its_first_byte()
    {
        using var draft = Draft.In(Scratch.NewFolder());
        Assert.Equal((UnixFileMode.UserRead | UnixFileMode.UserWrite, 0), (File.GetUnixFileMode(draft.File), new FileInfo(draft.File).Length));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute, File.GetUnixFileMode(draft.Folder));
    }

    [Fact]
    public void A_draft_removes_what_a_killed_tool_has_left_and_no_draft_that_is_in_use()
    {
        var folder = Scratch.NewFolder();
        var left = Directory.CreateDirectory(Path.Combine(folder, ".inspector-dump-left")).FullName;
        foreach (var name in (string[])["claim", "dump"]) File.WriteAllText(Path.Combine(left, name), "1");

        using var first = Draft.In(folder);
        using var second = Draft.In(folder);
        Assert.Equal(new[] { first.Folder, second.Folder }.Order(), Directory.GetFileSystemEntries(folder).Order());
    }

    [Fact]
    public async Task A_process_that_is_writing_a_dump_is_waited_for_and_not_called_stopped()
    {
        using var app = await Apps.StartAsync("Tiny");
        var (process, pipe) = (LocalProcess.Find(app.Pid)!, Path.Combine(Scratch.NewFolder(), "pipe"));
        (await Child.RunAsync(Child.Describe("mkfifo", [pipe]))).Succeeded();
        using var port = await process.OpenDiagnosticsAsync(CancellationToken.None);
        var dump = port!.Client.WriteDumpAsync(Microsoft.Diagnostics.NETCore.Client.DumpType.Normal, pipe, false, CancellationToken.None);
        await Wait.Until(() => new ProcFolder($"/proc/{app.Pid}").Stat() is ["t", ..]);

        Assert.Equal((false, true), (process.IsStopped, process.IsWorkingForUs));
        var attaching = app.AttachAsync();
        (await Child.RunAsync(Child.Describe("cp", [pipe, pipe + ".read"]))).Succeeded();
        using var target = await attaching;
        await dump;
    }

    [Fact]
    public async Task Missing_ptrace_rights_are_told()
    {
        using var app = await Apps.StartAsync("Dumped");
        await app.AskAsync("sandbox");
        var folder = Scratch.NewFolder();
        var ended = await Tool.RunAsync("dump", app, "-o", folder);

        Assert.Equal((3, true), (ended.ExitCode, ended.Error.Contains("without the right to ptrace", StringComparison.Ordinal)));
        Assert.Empty(Directory.GetFileSystemEntries(folder));
    }

    [Fact]
    public async Task Threads_that_keep_ending_do_not_fail_a_dump()
    {
        using var app = await Apps.StartAsync("Knots", 8);
        await app.AskAsync("Churn");
        Assert.True(DumpTarget.IsDump((await DumpWriter.WriteAsync(app.Pid, Path.Combine(Scratch.NewFolder(), "busy.dmp"), DumpKind.Mini)).Path));
    }

    [Fact]
    public void A_dump_that_would_not_fit_is_refused() =>
        Assert.Contains("needs about 1048576 GiB", Assert.Throws<InspectorException>(() => new DumpCost("Shop (1)", 1L << 50).CheckRoom(Scratch.Root)).Message);

    [Fact]
    public async Task A_viewer_on_a_live_process_does_not_load_ClrMD()
    {
        using var app = await Apps.StartAsync("Dumped");
        using var viewer = await Tool.OpenViewerAsync("attach", app, "--no-open");
        using var page = await Viewer.Page.OpenAsync(viewer);
        await page.ReadAsync(await page.NextTargetAsync(), "Keep.Plain");
        Assert.DoesNotContain("Microsoft.Diagnostics.Runtime.dll", File.ReadAllText($"/proc/{viewer.Process.Pid}/maps"));
    }
}
