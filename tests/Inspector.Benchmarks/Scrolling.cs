using Inspector.BrowserTests;
using Microsoft.Playwright;

namespace Inspector.Benchmarks;

/// <summary>The time between frames while the console's list scrolls, over 100,000 rows and over 1,000.</summary>
internal static class Scrolling
{
    private const string Scroll = """
        async list => {
          const frame = () => new Promise(requestAnimationFrame);
          const scroller = [list, ...list.querySelectorAll("*")].find(element => element.scrollHeight > 2 * element.clientHeight && element.clientHeight > 0);
          scroller.scrollTop = scroller.scrollHeight / 3;
          const times = [];
          for (let i = 0, last = await frame(); i < 300; i++) {
            scroller.scrollTop += i % 100 < 50 ? 120 : -120;
            const now = await frame();
            times.push(now - last);
            last = now;
          }
          return times.sort((a, b) => a - b);
        }
        """;

    public static async Task RunAsync()
    {
        var chromium = new Chromium();
        await chromium.InitializeAsync();
        try
        {
            using var app = await Apps.StartAsync("Talker");
            using var viewer = await Tool.OpenViewerAsync("attach", app, "--no-open");
            var page = await chromium.NewPageAsync();
            await page.GotoAsync(viewer.Url.ToString());
            await page.GetByRole(AriaRole.Tab, new() { Name = "Console" }).ClickAsync();
            await Wait.Until(async () => await app.AskAsync("Say ready") == "done" && await CountAsync(page) > 0);

            foreach (var rows in (int[])[1_000, 100_000])
            {
                for (int count; (count = await CountAsync(page)) < rows;)
                {
                    var more = Math.Min(rows - count, 10_000);
                    await app.AskAsync($"Flood {more}");
                    await Wait.Until(async () => await CountAsync(page) >= count + more);
                }

                var times = await page.Locator(".lines:visible").EvaluateAsync<double[]>(Scroll);
                Race.Print($"{rows} rows, 120 pixels a frame", $"median {times[times.Length / 2]:0.0} ms, 99th percentile {times[times.Length * 99 / 100]:0.0} ms");
            }
        }
        finally
        {
            await chromium.DisposeAsync();
        }
    }

    private static Task<int> CountAsync(IPage page) => page.Locator(".status-bar:visible").EvaluateAsync<int>(@"bar => Number(bar.innerText.replaceAll(',', '').match(/\d+/)?.[0] ?? 0)");
}
