using System.Text.Json;

namespace Inspector.Tests.Heap;

public sealed class HeapCommandTests
{
    [Fact]
    public async Task A_census_is_filtered_sorted_and_compared_and_equals_that_of_a_dump()
    {
        using var app = await Apps.StartAsync("Leaks");

        // Naming the heap's types makes hundreds of Type objects, which are not the app's growth.
        Assert.All(
            (await JsonAsync("heap", app, "--for", "1ms", "--filter", "RuntimeType")).GetProperty("types").EnumerateArray().Where(type => type.GetProperty("name").GetString() == "System.RuntimeType"),
            type => Assert.InRange(type.GetProperty("change").GetProperty("count").GetInt32(), 0, 150));

        var lines = (await Tool.RunAsync("heap", app, "--mine", "--filter", "leaks -[] -<", "--sort", "count", "--top", 2)).Succeeded().Lines;
        Assert.Equal(["BYTES COUNT TYPE", "3.13 KiB 100 Leaks.Listed", "1.95 KiB 50 Leaks.Linked"], lines[..3].Select(line => string.Join(' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries))));
        Assert.Contains("more types", lines[3], StringComparison.Ordinal);
        Assert.Matches(@"^Garbage is included.*paused for [\d.]+ ms\.$", lines[^1]);

        var dump = Path.Combine(Scratch.NewFolder(), "before.dmp");
        (await Tool.RunAsync("dump", app, "--output", dump)).Succeeded();
        Assert.Equal(await TypesAsync(dump, "--filter", "Leaks. -closure"), await TypesAsync(app, "--filter", "Leaks. -closure"));

        await app.AskAsync("grow");
        var grown = (await JsonAsync("heap", app, "--since", dump, "--mine", "--filter", "Leaks.")).GetProperty("types").EnumerateArray().Single();
        Assert.Equal(("Leaks.Listed", 110, 10), (grown.GetProperty("name").GetString(), grown.GetProperty("count").GetInt32(), grown.GetProperty("change").GetProperty("count").GetInt32()));
        Assert.Matches(@"\nOf the app's types, these grew most: .*Leaks\.Listed \+10\b", (await Tool.RunAsync("heap", app, "--since", dump, "--top", 1)).Succeeded().Output);
        Assert.Equal(0, (await JsonAsync("heap", app, "--for", "1ms", "--mine", "--collect")).GetProperty("types").GetArrayLength());

        Assert.Equal(2, (await Tool.RunAsync("heap", app, "--for", "1s", "--since", dump)).ExitCode);
        Assert.Equal((1, "--collect could change the app, and --read-only forbids that.\n"), await FailureAsync("heap", app, "--collect", "--read-only"));
    }

    [Fact]
    public async Task The_first_hunt_for_a_leak_in_an_idle_app_finds_none()
    {
        using var app = await Apps.StartAsync("Tiny");
        var output = (await Tool.RunAsync("heap", app, "--for", "1ms", "--collect", "--top", 8)).Succeeded().Output;
        Assert.DoesNotContain("<nint>", output, StringComparison.Ordinal);
        Assert.Matches(@"more types, with a change of [-+]?[\d.]+ \w*B;", output);
        Assert.Contains("No type of the app's among these has more objects.", output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Find_previews_instances_and_says_how_many_there_are()
    {
        using var app = await Apps.StartAsync("Leaks");
        var lines = (await Tool.RunAsync("find", app, "Mapped", "--take", 2)).Succeeded().Lines;
        Assert.All(lines[..2], line => Assert.Matches(@"^\[[01]\] = Mapped \{ Id = \d+, ", line));
        Assert.Equal("20 instances of Leaks.Mapped, 2 listed; --take lists more.", lines[2]);

        var found = await JsonAsync("find", app, "IParcel", "--where", "it is Leaks.Local", "--depth", 1);
        Assert.Equal((207, 7), (found.GetProperty("tried").GetInt32(), found.GetProperty("instances").EnumerateArray().Single().GetProperty("members")[0].GetProperty("value").GetInt32()));
        Assert.Equal((1, "The heap has no object of a type called 'Nothing'. A census lists the types that it has.\n"), await FailureAsync("find", app, "Nothing"));
    }

    [Fact]
    public async Task Without_the_profiler_library_a_dump_serves_and_tasks_are_followed_from_the_roots()
    {
        using var app = await Apps.StartWithoutLibraryAsync("Waiter");
        await app.AskAsync("Leaves");
        var census = (await Tool.RunAsync("heap", app, "--filter", "SemaphoreSlim")).Succeeded();
        Assert.Contains("no profiler library for this system. A dump is read instead, which pauses", census.Error, StringComparison.Ordinal);
        Assert.Contains("System.Threading.SemaphoreSlim", census.Output, StringComparison.Ordinal);

        var tasks = (await Tool.RunAsync("tasks", app)).Succeeded().Output;
        Assert.Contains("may be incomplete", tasks, StringComparison.Ordinal);
        Assert.All(["EnterAsync", "SleepAsync", "ReceiveAsync"], method => Assert.Contains(method, tasks, StringComparison.Ordinal));
    }

    private static async Task<JsonElement> JsonAsync(params object[] arguments) => JsonDocument.Parse((await Tool.RunAsync([.. arguments, "--json"])).Succeeded().Output).RootElement;

    private static async Task<(int, string)> FailureAsync(params object[] arguments) => await Tool.RunAsync(arguments) is var ended ? (ended.ExitCode, ended.Error) : default;

    private static async Task<List<string>> TypesAsync(params object[] arguments) =>
        [.. (await JsonAsync(["heap", .. arguments])).GetProperty("types").EnumerateArray().Select(type => $"{type.GetProperty("name")} {type.GetProperty("owner")} {type.GetProperty("count")} {type.GetProperty("bytes")}")];
}
