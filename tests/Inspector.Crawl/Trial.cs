using Inspector.Crawl.Programs;

namespace Inspector.Crawl;

/// <summary>Runs a program twice with the same work: once while it is inspected, and once alone.</summary>
internal static class Trial
{
    private const int Values = 100_000, Rounds = 20;

    public static async Task<Findings> RunAsync(Subject subject, string folder)
    {
        var findings = new Findings();
        try
        {
            var inspected = await InspectAsync(subject, findings, folder);
            using var alone = await subject.Start();
            List<string> expected = [];
            while (expected.Count < inspected.Count - 1) expected.Add(await alone.WorkAsync());
            expected.Add(await alone.EndAsync());
            findings.Compare(expected, inspected);
        }
        catch (Exception failure) when (failure is InspectorException or TimeoutException or InvalidOperationException or IOException or Microsoft.Playwright.PlaywrightException)
        {
            findings.Error("The run was cut short", failure.Message);
        }

        return findings;
    }

    private static async Task<List<string>> InspectAsync(Subject subject, Findings findings, string folder)
    {
        using var program = await subject.Start();
        List<string> output = [await program.WorkAsync()];
        using (var target = await program.Process.AttachAsync())
        {
            var crawler = await Crawler.StartAsync(target, findings);
            for (var round = 1; round <= Rounds; round++) await BesideWork(() => crawler.ReadAsync(subject.Heart, Values * round / Rounds));
        }

        await using (var tour = await PanelTour.StartAsync(program.Process, findings, folder))
        {
            foreach (var panel in await tour.PanelsAsync())
            {
                await tour.OpenAsync(panel);
                await BesideWork(() => tour.UseAsync(panel));
                await tour.CheckAsync(panel);
            }
        }

        foreach (var line in (await program.Process.StatusAsync()).Log) findings.Error("The agent's log", line);
        return [.. output, await program.EndAsync()];

        async Task BesideWork(Func<Task> look)
        {
            var work = program.WorkAsync();
            await look();
            output.Add(await work);
        }
    }
}
