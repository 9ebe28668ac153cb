using System.Text.Json;

namespace Inspector.BrowserTests;

public sealed class NetworkTests(Stage stage) : ListTest(stage)
{
    private const string Secret = "hunter2";

    private ILocator Details => Page.GetByRole(AriaRole.Region, new() { Name = "Request" });

    [Fact]
    public async Task Requests_show_with_masked_credentials_and_their_export_opens_without_a_process()
    {
        await AttachTalkerAsync();
        await Tab("Network").ClickAsync();
        await AskUntilAsync("Get /hello", "/hello");
        await Field("Filter requests").FillAsync("/held direction:in");
        await Talker.AskAsync("Hold");
        await Expect(Rows).ToContainTextAsync(["pending"]);
        await Talker.AskAsync("Release");
        await Expect(Rows.Locator(".cell-status")).ToHaveTextAsync(["200"]);

        await Talker.AskAsync("Echo");
        await Field("Filter requests").FillAsync("method:post direction:out");
        await Row("/echo").Locator(".cell-method").ClickAsync();
        await Expect(Details).ToContainTextAsync("Calls.cs:");
        await Expect(Details).ToContainTextAsync("X-Shelf: top");
        Assert.DoesNotContain(Secret, await Page.ContentAsync());
        await Button("Copy as curl").ClickAsync();
        Assert.DoesNotContain(Secret, await CopiedAsync("the curl command"));
        await AssertAccessibleAsync();

        await Button("Reveal credentials").ClickAsync();
        await Expect(Details).ToContainTextAsync("Authorization: Bearer " + Secret);
        var har = await File.ReadAllTextAsync(await ExportAsync("all requests as HAR"));
        Assert.Contains(JsonDocument.Parse(har).RootElement.GetProperty("log").GetProperty("entries").EnumerateArray(), entry => entry.GetProperty("request").GetProperty("method").GetString() == "POST");
        var exported = await ExportAsync("filtered requests as JSON");
        Assert.DoesNotContain(Secret, har + await File.ReadAllTextAsync(exported));

        await OpenAsync("--no-open");
        await OpenFileAsync(new() { Name = "cut.json", MimeType = "application/json", Buffer = (await File.ReadAllBytesAsync(exported))[..^40] });
        await Expect(Alert).ToContainTextAsync("Could not open cut.json. It is cut short");
        await OpenFileAsync(new() { Name = "whole.json", MimeType = "application/json", Buffer = await File.ReadAllBytesAsync(exported) });
        await Rows.Locator(".cell-method").ClickAsync();
        await Expect(Details).ToContainTextAsync("Calls.cs:");
        await Expect(Button("Reveal credentials")).ToHaveCountAsync(0);
    }

    private async Task OpenFileAsync(FilePayload file)
    {
        await Expect(Heading("Choose a process")).ToBeVisibleAsync();
        await (await Page.RunAndWaitForFileChooserAsync(() => Button("Open an exported list").ClickAsync())).SetFilesAsync(file);
    }
}
