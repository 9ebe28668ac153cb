using Inspector.BrowserTests;
using Microsoft.Playwright;

namespace Inspector.Crawl;

/// <summary>The viewer in Chromium, on one program. A script error or an error bar in any panel is a fault.</summary>
internal sealed class PanelTour(Chromium chromium, RunningViewer viewer, IPage page, Findings findings, string folder) : IAsyncDisposable
{
    // Views inside a panel that ask the agent for something of their own.
    private const string Threads = "Threads", Largest = "Largest";

    public static async Task<PanelTour> StartAsync(Child program, Findings findings, string folder)
    {
        var chromium = new Chromium();
        await chromium.InitializeAsync();
        var page = await chromium.NewPageAsync();
        page.PageError += (_, error) => findings.Error("The page threw", error);
        await page.SetViewportSizeAsync(1400, 800);
        return new(chromium, await Tool.OpenViewerAsync("attach", program, "--no-open"), page, findings, folder);
    }

    /// <summary>Whichever the page has, so that a new one is not missed.</summary>
    public async Task<List<string>> PanelsAsync()
    {
        await page.GotoAsync(viewer.Url.ToString());
        await page.GetByRole(AriaRole.Treeitem).First.WaitForAsync();
        return [.. (await page.GetByRole(AriaRole.Tablist).First.GetByRole(AriaRole.Tab).AllInnerTextsAsync()).Select(tab => string.Concat(tab.Trim().TakeWhile(char.IsLetter))), Threads, Largest];
    }

    public Task OpenAsync(string panel) => page.GetByRole(AriaRole.Tab, new() { Name = panel switch { Threads => "Tasks", Largest => "Memory", _ => panel } }).First.ClickAsync();

    /// <summary>Does what a user does first there, and waits for the answer.</summary>
    public async Task UseAsync(string panel)
    {
        switch (panel)
        {
            case "Console":
                await page.GetByRole(AriaRole.Textbox, new() { Name = "C# code" }).FillAsync("Enumerable.Range(1, 1000).Sum()");
                await page.Keyboard.PressAsync("Enter");
                await page.GetByText("500500").First.WaitForAsync();
                break;
            case "Metrics":
                await page.GetByText("No samples yet").WaitForAsync(new() { State = WaitForSelectorState.Hidden });
                break;
            case "Tasks":
                await Shown(".status-bar:visible:has-text('async method')");
                break;
            case Threads:
                await page.GetByRole(AriaRole.Button, new() { Name = Threads, Exact = true }).ClickAsync();
                await Shown(".threads-taken:visible");
                break;
            case "Memory":
                await page.GetByRole(AriaRole.Button, new() { Name = "Take a census" }).First.ClickAsync();
                await Shown(".memory-summary:visible");
                break;
            case Largest:
                await page.GetByRole(AriaRole.Group, new() { Name = "Views" }).GetByText(Largest).ClickAsync();
                await page.GetByRole(AriaRole.Button, new() { Name = "Find the largest objects" }).ClickAsync();
                await Shown(".largest-holder:visible");
                break;
        }
    }

    public async Task CheckAsync(string panel)
    {
        await page.ScreenshotAsync(new() { Path = Path.Combine(folder, panel + ".png") });
        foreach (var error in await page.Locator(".bar-error:visible").AllInnerTextsAsync()) findings.Error($"The {panel} panel", error);
        findings.Visited(panel);
    }

    public async ValueTask DisposeAsync()
    {
        await chromium.DisposeAsync();
        viewer.Dispose();
    }

    private Task Shown(string selector) => page.Locator(selector + ", .bar-error:visible").First.WaitForAsync();
}
