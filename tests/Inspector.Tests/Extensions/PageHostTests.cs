using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using Page = Inspector.Tests.Viewer.Page;

namespace Inspector.Tests.Extensions;

public sealed class PageHostTests(PageHostTests.Host host) : IClassFixture<PageHostTests.Host>
{
    [Fact]
    public async Task Files_are_served_only_while_enabled_and_only_under_their_own_address()
    {
        var (first, second) = (await host.AddAsync("first"), await host.AddAsync("second"));
        Assert.Null(first.Address);
        (first, second) = (await host.EnableAsync(first), await host.EnableAsync(second));

        using var page = await host.GetAsync(first.Address + "first.html");
        Assert.Equal("first", await FileInAsync(page, "first.html"));
        Assert.Matches("^sandbox allow-scripts allow-forms; default-src 'none'; script-src 'sha256-[^']+' blob:;", page.Headers.GetValues("Content-Security-Policy").Single());
        Assert.DoesNotContain(page.Headers, header => header.Key.StartsWith("Access-Control", StringComparison.OrdinalIgnoreCase));

        foreach (var path in (string[])["second.html", $"..%2f{Path.GetFileName(second.Folder)}%2fsecond.html", $"../{Path.GetFileName(second.Folder)}/second.html", second.Folder + "/second.html"])
            Assert.Equal(HttpStatusCode.NotFound, (await host.GetAsync(first.Address + path)).StatusCode);
        Assert.Equal(HttpStatusCode.Forbidden, (await host.GetAsync(first.Address + "first.html", ("Origin", "null"))).StatusCode);
        Assert.Equal(HttpStatusCode.Forbidden, (await host.GetAsync(first.Address + "first.html", ("Host", "localhost"))).StatusCode);

        Assert.False((await host.EnableAsync(first, false)).Enabled);
        Assert.Equal(HttpStatusCode.NotFound, (await host.GetAsync(first.Address + "first.html")).StatusCode);
    }

    [Fact]
    public async Task A_folder_stays_enabled_through_edits_until_it_asks_for_more()
    {
        var enabled = await host.EnableAsync(await host.AddAsync("growing"));
        File.WriteAllText(Path.Combine(enabled.Folder, "growing.html"), "edited");
        var edited = await host.FindAsync(enabled.Key);
        Assert.Equal("edited", await FileInAsync(await host.GetAsync(edited.Address + "growing.html"), "growing.html"));

        Host.WriteManifest(enabled.Folder, "growing", "\"execute\"");
        await Assert.ThrowsAsync<InspectorException>(() => host.EnableAsync(edited));
        var grown = await host.FindAsync(enabled.Key);
        Assert.Equal((false, null, "It now also asks for: execute. It is off until you enable it again."), (grown.Enabled, grown.Address, grown.Notice));
        Assert.NotNull((await host.EnableAsync(grown)).Address);

        Host.WriteManifest(enabled.Folder, "growing", "oops");
        Assert.StartsWith("inspector-extension.json, line 1: This is not JSON", (await host.FindAsync(enabled.Key)).Problem);
    }

    [Fact]
    public async Task An_assembly_that_loads_later_is_found_and_other_files_under_its_name_are_not_enabled()
    {
        var demo = await File.ReadAllBytesAsync(Apps.Dll("Inspector.Demo"));
        Assert.DoesNotContain((await host.ListAsync()).Extensions, found => found.Assembly is not null);
        await LoadAsync(host.App, demo);
        var till = await host.EnableAsync(Assert.Single((await host.ListAsync()).Extensions, found => found.Assembly == "Inspector.Demo"));
        Assert.Equal(
            await File.ReadAllTextAsync(Path.Combine(Checkout.Root, "src", "Inspector.Demo", "Extension", "till.js")),
            await FileInAsync(await host.GetAsync(till.Address + "till.html"), "till.js"));

        using var other = await Apps.StartAsync("Tiny");
        demo[demo.AsSpan().IndexOf("const shownSales"u8)] = (byte)'C';
        await LoadAsync(other, demo);
        var namesake = (await host.Front.ListAsync((await host.AttachAsync(other)).Actor)).Extensions.Single(found => found.Key == till.Key);
        Assert.Equal((false, null), (namesake.Enabled, namesake.Address));
        Assert.StartsWith("Its files are not the ones that you enabled.", namesake.Notice);

        static async Task LoadAsync(Child app, byte[] assembly)
        {
            var path = Path.Combine(Scratch.NewFolder(), "late.dll");
            await File.WriteAllBytesAsync(path, assembly);
            (await Tool.RunAsync("eval", app, $"System.Reflection.Assembly.LoadFile(\"{path}\").IsDynamic")).Succeeded();
        }
    }

    [Theory]
    [InlineData("""{ "version": 2 }""", "It comes from a newer Inspector.")]
    [InlineData("""{ "version": 1, "folders": [null], "enabled": {} }""", "It is damaged.")]
    public async Task Choices_that_cannot_be_read_enable_nothing_and_are_kept(string stored, string cause)
    {
        var extension = await host.AddAsync("unread");
        var before = await File.ReadAllTextAsync(host.Choices);
        await File.WriteAllTextAsync(host.Choices, stored);
        try
        {
            Assert.Contains(cause, Assert.Single((await host.ListAsync()).Problems));
            Assert.Contains(cause, (await Assert.ThrowsAsync<InspectorException>(() => host.EnableAsync(extension))).Message);
            Assert.Equal(stored, await File.ReadAllTextAsync(host.Choices));
        }
        finally
        {
            await File.WriteAllTextAsync(host.Choices, before);
        }
    }

    private static async Task<string> FileInAsync(HttpResponseMessage page, string path)
    {
        var files = JsonNode.Parse((await page.Content.ReadAsStringAsync()).Split('<', '>')[4])!.AsArray();
        return Encoding.UTF8.GetString(Convert.FromBase64String((string)files.Single(file => (string?)file!["path"] == path)!["base64"]!));
    }

    public sealed class Host : IAsyncLifetime
    {
        private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

        private readonly string _data = Scratch.NewFolder();
        private string _target = "";

        public Child App { get; private set; } = null!;

        public RunningViewer Viewer { get; private set; } = null!;

        public string Choices => Path.Combine(_data, "inspector", "viewer", "extensions.json");

        public PageExtensionsFront Front => new(Page.Connection, PageExtensionsSpec.WellKnownId);

        private Page Page { get; set; } = null!;

        public static void WriteManifest(string folder, string id, string permissions = "") => File.WriteAllText(
            Path.Combine(folder, ExtensionManifest.FileName), $$"""{ "version": 1, "id": "{{id}}", "permissions": [{{permissions}}], "panels": [{ "title": "P", "page": "{{id}}.html" }] }""");

        public async Task InitializeAsync()
        {
            App = await Apps.StartAsync("Tiny");
            var child = new Child(Tool.Describe(["--no-open"], "XDG_DATA_HOME=" + _data));
            Viewer = new RunningViewer(child, new Uri(await child.ReadLineAsync()));
            Page = await Page.OpenAsync(Viewer);
            _target = (await AttachAsync(App)).Actor;
        }

        public Task DisposeAsync()
        {
            Page.Dispose();
            Viewer.Dispose();
            App.Dispose();
            return Task.CompletedTask;
        }

        public Task<TargetInfo> AttachAsync(Child app) => Page.Processes.AttachAsync(app.Pid);

        public Task<FoundExtensions> ListAsync() => Front.ListAsync(_target);

        public async Task<PageExtension> FindAsync(string key) => (await ListAsync()).Extensions.Single(found => found.Key == key);

        public async Task<PageExtension> AddAsync(string id)
        {
            var folder = Scratch.NewFolder();
            WriteManifest(folder, id);
            await File.WriteAllTextAsync(Path.Combine(folder, id + ".html"), id);
            await Front.AddFolderAsync(folder);
            return await FindAsync("folder:" + folder);
        }

        public async Task<PageExtension> EnableAsync(PageExtension extension, bool enabled = true)
        {
            await Front.SetEnabledAsync(_target, extension.Key, extension.Digest, enabled);
            return await FindAsync(extension.Key);
        }

        public async Task<HttpResponseMessage> GetAsync(string path, params (string Name, string Value)[] headers)
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, new Uri(Viewer.Origin + path, new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true }));
            foreach (var (name, value) in headers) request.Headers.Add(name, value);
            return await Http.SendAsync(request);
        }
    }
}
