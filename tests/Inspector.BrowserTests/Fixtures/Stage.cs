namespace Inspector.BrowserTests;

/// <summary>What is started once: the browser, and a Zoo with its viewer for the tests that change neither.</summary>
public sealed class Stage : IAsyncLifetime
{
    public Chromium Chromium { get; } = new();

    public Child Zoo { get; private set; } = null!;

    public RunningViewer Viewer { get; private set; } = null!;

    public async Task InitializeAsync()
    {
        await Chromium.InitializeAsync();
        Zoo = await Apps.StartAsync("Zoo");
        Viewer = await Tool.OpenViewerAsync("attach", Zoo, "--no-open");

        // An idle page keeps the renderer that all pages of this address share, so that no test pays for starting one.
        await (await Chromium.NewPageAsync()).GotoAsync(Viewer.Origin);
    }

    public async Task DisposeAsync()
    {
        Viewer?.Dispose();
        Zoo?.Dispose();
        await Chromium.DisposeAsync();
    }
}

/// <summary>One test at a time, since they share the clipboard and the preferences.</summary>
[CollectionDefinition(nameof(Stage))]
public sealed class OnStage : ICollectionFixture<Stage>;
