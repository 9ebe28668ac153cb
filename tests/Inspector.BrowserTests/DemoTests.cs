using System.Text.RegularExpressions;

namespace Inspector.BrowserTests;

public sealed class DemoTests(Stage stage) : ListTest(stage)
{
    private ILocator Source => Page.Locator(".cm-content:visible");

    [Fact]
    public async Task Each_planted_bug_is_found_from_its_symptom_by_clicks_alone()
    {
        await OpenAsync("demo", "--no-open");

        // Whatever takes time to show is begun first.
        await StartFromAsync("A request is slow");
        await StartFromAsync("Memory grows");
        await Button("Look for a leak").ClickAsync();

        await FindTheSwallowedExceptionAsync();
        await FindTheSlowDependencyAsync();
        await FindTheHungRequestAsync();
        await FindTheDeadlockAsync();
        await FindTheLeakAsync();
    }

    private async Task FindTheSwallowedExceptionAsync()
    {
        await StartFromAsync("Something fails silently");
        await Row("FormatException: The input string '1.5'").Locator(".token-type").ClickAsync();
        await AssertAccessibleAsync();
        await Button("Shop.Loyalty.Award").ClickAsync();
        await Expect(Source).ToContainTextAsync("catch (FormatException)");
    }

    private async Task FindTheSlowDependencyAsync()
    {
        await Tab("Traces").ClickAsync();
        await Button("Slow").ClickAsync();
        var trace = Row("check out").Filter(new() { Has = Page.Locator(".is-slow") }).Filter(new() { HasTextRegex = new(@"[789] spans") }).First;

        // A filter that leaves only one trace has opened it.
        if (await trace.GetAttributeAsync("aria-expanded") == "false") await trace.Locator(".cell-main").ClickAsync();
        await Expect(Row("/payments").Locator(".cell-duration")).ToBeVisibleAsync();
        await Row("/fraud-check").Locator(".is-slow").ClickAsync();
        await Expect(Page.GetByRole(AriaRole.Region, new() { Name = "Span" })).ToContainTextAsync("PaymentGateway.cs:");
    }

    private async Task FindTheHungRequestAsync()
    {
        await Tab("Network").ClickAsync();
        await Button("Pending").ClickAsync();
        await Row("/receipt").Filter(new() { Has = Page.Locator(".direction-incoming") }).First.Locator(".cell-method").ClickAsync();
        await Button("What does it wait for?").ClickAsync();
        await Expect(Rows.And(Page.Locator("[aria-selected=true]"))).ToContainTextAsync(new Regex(@"Receipts.PrintAsync\s+waiting for a semaphore"));
        await Expect(Row("waits for SemaphoreSlim")).ToContainTextAsync("Current Count = 0");
    }

    private async Task FindTheDeadlockAsync()
    {
        await Button("Show the threads").ClickAsync();
        await Page.GetByRole(AriaRole.Checkbox, new() { Name = "Repeat" }).CheckAsync();
        await Expect(Rows.First).ToContainTextAsync(new Regex("""Deadlock of 2 threads: \d+ "Restocking", \d+ "Returns"""));

        await ToggleAsync("#1: Shelf");
        var taken = await Page.Locator(".threads-taken").TextContentAsync();
        await AssertAccessibleAsync();
        await Expect(Page.Locator(".threads-taken")).Not.ToHaveTextAsync(taken!);
        await Expect(Row("Name: \"front\"")).ToBeVisibleAsync();
        await Row("\"Restocking\" waits").Locator(".frame-link").ClickAsync();
        await Expect(Source).ToContainTextAsync("lock (to)");
    }

    private async Task FindTheLeakAsync()
    {
        await Tab("Memory").ClickAsync();
        await Page.GetByRole(AriaRole.Button, new() { NameRegex = new(@"^ProductPage \+\d+$") }).ClickAsync();
        await Expect(Rows.First).ToContainTextAsync(new Regex(@"event Offers.Reduced\s+subscription"));
    }

    private async Task StartFromAsync(string symptom)
    {
        await Tab("Objects").ClickAsync();
        await Button(symptom).ClickAsync();
    }
}
