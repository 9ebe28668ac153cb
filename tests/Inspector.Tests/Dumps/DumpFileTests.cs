using System.Net;
using Inspector.Analysis.Dumps;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Inspector.Tests.Dumps;

[Collection(nameof(SavedDump))]
public sealed class DumpFileTests(SavedDump saved)
{
    [Fact]
    public async Task A_file_that_is_no_whole_dump_gets_its_cause()
    {
        var folder = Scratch.NewFolder();
        var head = new byte[1 << 20];
        using (var whole = File.OpenRead(saved.Path)) whole.ReadExactly(head);

        Assert.Contains("There is no file", await Refusal(Path.Combine(folder, "missing.dmp")));
        Assert.Contains("is a folder", await Refusal(folder));
        Assert.Contains("is a program", await Refusal(Tool.Program));
        Assert.Contains("is empty", await RefusalOf([]));
        Assert.Contains("is compressed", await RefusalOf([0x1f, 0x8b, 8, 0]));
        Assert.Contains("neither a core file", await RefusalOf("Some notes."u8.ToArray()));
        Assert.Contains("may be damaged", await RefusalOf([.. "MDMP"u8, .. new byte[100]]));
        foreach (var length in (int[])[20, 100, 5_000, head.Length]) Assert.Contains("is cut off", await RefusalOf(head[..length]));

        var ended = await Tool.RunAsync("threads", Path.Combine(folder, "file"));
        Assert.Equal((3, true), (ended.ExitCode, ended.Error.Contains("is cut off: it has 1 MiB", StringComparison.Ordinal)));

        Task<string> RefusalOf(byte[] bytes)
        {
            File.WriteAllBytes(Path.Combine(folder, "file"), bytes);
            return Refusal(Path.Combine(folder, "file"));
        }
    }

    [Fact]
    public async Task A_crash_s_small_dump_has_its_threads_and_says_that_it_has_no_heap()
    {
        var path = Path.Combine(Scratch.NewFolder(), "crash");
        using (var app = await Apps.StartAsync("Dumped", 10, "DOTNET_DbgEnableMiniDump=1", "DOTNET_DbgMiniDumpType=1", "DOTNET_DbgMiniDumpName=" + path))
        {
            app.WriteLine("crash");
            await app.EndAsync();
        }

        var threads = (await Tool.RunAsync("threads", path)).Succeeded().Output;
        Assert.Contains("has thrown InvalidOperationException: The till is empty.", threads);
        Assert.Matches(@"at Dumped\.Program\.Crash\(\) in .*Program\.cs:\d+", threads);
        Assert.Contains("at Dumped.Keep.Hold()", threads);
        Assert.Contains("no deadlock", threads);

        var shown = await Tool.RunAsync("show", path);
        Assert.Equal((1, true), (shown.ExitCode, shown.Error.Contains("was written without its heap", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_single_file_app_s_dump_opens()
    {
        using var app = await Apps.StartAsync(Child.Describe(await Apps.PublishTinyAsync("For=net10.0", "SelfContained=true", "PublishSingleFile=true"), []));
        using var dump = await DumpTarget.SnapshotAsync(app.Pid);
        Assert.Equal(("Tiny", "started"), (dump.Info.Name, (await ValueReader.ReadAsync(dump, "State.Lines[1]")).Member.Value!.Text));
    }

    [Fact]
    public async Task A_DAC_is_loaded_only_from_where_the_user_trusts_and_downloaded_only_when_asked()
    {
        var (path, stranger) = (Path.Combine(Scratch.NewFolder(), "eight.dmp"), Scratch.NewFolder());
        using (var app = await Apps.StartAsync("Dumped", 8)) (await Tool.RunAsync("dump", app, "-o", path)).Succeeded();
        var dac = Directory.GetFiles(Path.GetDirectoryName(Runtimes.Host(8))!, DacFinder.DacName, SearchOption.AllDirectories).Single();

        var (asked, served) = (new List<string>(), (string?)null);
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        await using var server = builder.Build();
        server.Run(context =>
        {
            asked.Add(context.Request.Path);
            context.Response.StatusCode = served is null ? 404 : 200;
            return served is null ? Task.CompletedTask : context.Response.SendFileAsync(served);
        });
        await server.StartAsync();
        var url = server.Urls.Single() + "/symbols";

        // The user who wrote the dump needs nothing. Another has neither that runtime nor its package.
        (await Child.RunAsync(Tool.Describe(["show", path, "Keep.Plain"], "NUGET_PACKAGES=" + stranger))).Succeeded();
        Assert.Contains($"if you trust it, add --dac {dac}", (await AsStranger()).Error);
        Assert.Contains("Crate", (await AsStranger("--dac", Path.GetDirectoryName(dac)!)).Succeeded().Output);
        Assert.Contains("is not the DAC of .NET 8", (await AsStranger("--dac", Path.GetDirectoryName(typeof(object).Assembly.Location)!)).Error);
        Assert.Empty(asked);

        Assert.Contains("has no DAC", (await AsStranger("--symbol-server", url)).Error);
        Assert.Matches("^/symbols/libmscordaccore.so/elf-buildid-coreclr-[0-9a-f]{40}/libmscordaccore.so$", asked.Single());
        served = Tool.Program;
        Assert.Contains("is not the DAC", (await AsStranger("--symbol-server", url)).Error);
        served = dac;
        Assert.Contains("Crate", (await AsStranger("--symbol-server", url)).Succeeded().Output);
        (await AsStranger()).Succeeded();
        Assert.Equal(3, asked.Count);
        File.Delete(path);

        Task<Ended> AsStranger(params string[] options) =>
            Child.RunAsync(Tool.Describe(["show", path, "Keep.Plain", .. options], "NUGET_PACKAGES=" + stranger, "XDG_DATA_HOME=" + stranger, "HOME=" + stranger, "_NT_SYMBOL_PATH=srv*" + url));
    }

    private static async Task<string> Refusal(string path) => (await Assert.ThrowsAsync<InspectorException>(() => DumpTarget.OpenAsync(path))).Message;
}
