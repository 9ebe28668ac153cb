namespace Inspector.BrowserTests;

/// <summary>The system's Chromium, started once for all tests.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private const string Variable = "INSPECTOR_CHROMIUM";

    // The headless shell comes first because it draws no browser around each page.
    private static readonly string[] Names = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];

    private static readonly string[] Flags =
        ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync", "--process-per-site"];

    private IPlaywright? _playwright;
    private IBrowser? _browser;
    private IBrowserContext? _context;

    public async Task InitializeAsync()
    {
        SetDefaultExpectTimeout((float)Wait.Patience.TotalMilliseconds);
        _playwright = await Playwright.CreateAsync();
        _browser = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = Find(), Args = Flags });

        // One context will do, since the page keeps nothing in the browser.
        _context = await _browser.NewContextAsync(new() { ViewportSize = new() { Width = 1000, Height = 700 }, Permissions = ["clipboard-read", "clipboard-write"] });
        _context.SetDefaultTimeout((float)Wait.Patience.TotalMilliseconds);
    }

    public Task<IPage> NewPageAsync() => (_context ?? throw new InvalidOperationException("Chromium has not started.")).NewPageAsync();

    public async Task DisposeAsync()
    {
        if (_browser is not null) await _browser.DisposeAsync();
        _playwright?.Dispose();
    }

    private static string Find()
    {
        if (Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } chosen) return chosen;
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return Names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists)
            ?? throw new InvalidOperationException($"There is no Chromium on the PATH. Install one, or set {Variable} to its executable.");
    }
}
