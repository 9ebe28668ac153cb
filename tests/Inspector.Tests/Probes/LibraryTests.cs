using static Inspector.Tests.Probes.Probing;

namespace Inspector.Tests.Probes;

public sealed class LibraryTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(10)]
    public async Task A_whole_library_is_probed_as_it_loads_and_gives_the_same_bytes(int runtime)
    {
        using var bare = await Apps.StartAsync("Probed", runtime);
        using var probing = await StartAsync(runtime);
        Assert.Equal(ProbeState.Waiting, (await probing.SetAsync(Watch("Newtonsoft.Json.*.*"))).State);

        // The loading thread waits only so long, so the first run may not be probed throughout.
        var expected = await bare.AskAsync("Work");
        Assert.Equal(expected, await probing.App.AskAsync("Work"));
        var before = await probing.StatusAsync();
        Assert.Equal(expected, await probing.App.AskAsync("Work"));

        var status = await probing.StatusAsync();
        Assert.Empty(status.Notes);
        Assert.InRange(status.Methods, 3_000, Limits.ProbedMethods);
        Assert.InRange(status.Calls - before.Calls, 50_000, long.MaxValue);
        Assert.InRange(status.Threw, 2, 100);
        await probing.AssertNoFaultAsync();
    }

    [Theory]
    [InlineData(8)]
    [InlineData(11)]
    public async Task Probes_come_and_go_while_it_works(int runtime)
    {
        using var probing = await StartAsync(runtime);
        await probing.App.AskAsync("Toil");
        foreach (var probes in (Probe[][])[[], [Watch("Newtonsoft.Json.JsonText*.*")], [Watch("Newtonsoft.Json.JsonTextReader.*", "duration < 0"), Watch("JToken.*")], []])
        {
            await probing.SetAsync(probes);
            var before = await RoundsAsync();
            await Wait.Until(async () => await RoundsAsync() > before + 1);
            Assert.All((await probing.Front.ReportAsync()).Probes, status => Assert.InRange(status.Calls, 100, long.MaxValue));
        }

        Assert.Equal("1", await probing.App.AskAsync("Outcomes"));
        await probing.AssertNoFaultAsync();

        async Task<long> RoundsAsync() => long.Parse(await probing.App.AskAsync("Rounds"), null);
    }
}
