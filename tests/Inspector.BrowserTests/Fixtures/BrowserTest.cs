using System.Collections.Concurrent;
using Deque.AxeCore.Commons;

namespace Inspector.BrowserTests;

/// <summary>Gives each test a page of its own, and fails it if the page throws or breaks its content security policy.</summary>
[Collection(nameof(Stage))]
public abstract class BrowserTest(Stage stage) : IAsyncLifetime
{
    // A flash that began in the other theme would keep its colour.
    private const string FindViolations = """
        async rules => {
            for (const flash of document.querySelectorAll(".changed")) flash.getAnimations().forEach(animation => animation.finish());
            const { violations } = await axe.run({ resultTypes: ["violations"], runOnly: rules ?? undefined });
            return violations.flatMap(rule => rule.nodes.map(node => `${rule.id}: ${node.html}`));
        }
        """;

    private static readonly string[] ColourRules = ["color-contrast", "link-in-text-block"];

    private readonly ConcurrentQueue<string> _faults = new();
    private readonly List<IDisposable> _started = [];

    protected static string Preferences => Path.Combine(Scratch.Root, "data", "inspector", "viewer");

    protected IPage Page { get; private set; } = null!;

    /// <summary>Shared, and only to be looked at, until the test starts its own.</summary>
    protected Child Zoo { get; private set; } = stage.Zoo;

    /// <summary>Words of the faults that a test causes on purpose.</summary>
    protected string? ExpectedFault { get; set; }

    protected ObjectsPanel Objects => new(Page);

    protected ILocator Alert => Page.GetByRole(AriaRole.Alert);

    public async Task InitializeAsync()
    {
        if (Directory.Exists(Preferences)) Directory.Delete(Preferences, recursive: true);
        Page = await stage.Chromium.NewPageAsync();
        Page.PageError += (_, error) => _faults.Enqueue(error);
        Page.Console += (_, message) =>
        {
            if (message.Text.Contains("Content Security Policy", StringComparison.Ordinal)) _faults.Enqueue(message.Text);
        };
    }

    public async Task DisposeAsync()
    {
        await Page.CloseAsync();
        foreach (var started in _started) started.Dispose();
        Assert.DoesNotContain(_faults, fault => ExpectedFault is null || !fault.Contains(ExpectedFault, StringComparison.Ordinal));
    }

    /// <summary>Ends it when the test ends.</summary>
    protected T Own<T>(T started) where T : IDisposable
    {
        _started.Add(started);
        return started;
    }

    protected async Task StartOwnZooAsync() => Zoo = Own(await Apps.StartAsync("Zoo"));

    /// <summary>Runs the tool, and opens the address that it prints.</summary>
    protected async Task<RunningViewer> OpenAsync(params object[] arguments)
    {
        var viewer = Own(await Tool.OpenViewerAsync(arguments));
        await Page.GotoAsync(viewer.Url.ToString());
        return viewer;
    }

    /// <summary>Returns once the roots are shown, down to the Zoo's types.</summary>
    protected async Task AttachAsync(params object[] options)
    {
        if (Zoo == stage.Zoo && options is [])
            await Page.GotoAsync(stage.Viewer.Url.ToString());
        else
            await OpenAsync(["attach", Zoo, "--no-open", .. options]);
        await Expect(Objects.Row("Live")).ToBeVisibleAsync();
    }

    protected async Task ShowAsync(string path, params object[] options)
    {
        await AttachAsync(options);
        await Objects.GoToAsync(path);
    }

    /// <summary>Axe finds nothing, in either theme.</summary>
    protected async Task AssertAccessibleAsync()
    {
        // Loaded once: RunAxe would load it twice for each run, which takes most of the time.
        if (await Page.EvaluateAsync<bool>("!window.axe")) await Page.EvaluateAsync(new BundledAxeScriptProvider().GetScript());
        foreach (var scheme in (ColorScheme[])[ColorScheme.Light, ColorScheme.Dark])
        {
            await Page.EmulateMediaAsync(new() { ColorScheme = scheme });

            // A theme changes only colours.
            var found = await Page.EvaluateAsync<string[]>(FindViolations, scheme == ColorScheme.Light ? null : ColourRules);
            Assert.True(found is [], $"{scheme}:\n{string.Join('\n', found)}");
        }
    }

    protected ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name });

    protected ILocator Heading(string name) => Page.GetByRole(AriaRole.Heading, new() { Name = name });

    protected async Task PressAsync(params string[] keys)
    {
        foreach (var key in keys) await Page.Keyboard.PressAsync(key);
    }
}
