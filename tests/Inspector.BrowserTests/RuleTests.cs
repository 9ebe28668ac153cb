using System.Text;
using System.Text.Json.Nodes;

namespace Inspector.BrowserTests;

public sealed class RuleTests(Stage stage) : ListTest(stage)
{
    private ILocator Rules => Page.GetByRole(AriaRole.Region, new() { Name = "Network rules" });

    private ILocator Details => Page.GetByRole(AriaRole.Region, new() { Name = "Request" });

    [Fact]
    public async Task A_rule_is_made_from_a_request_marks_the_next_and_goes_with_the_page()
    {
        await AttachTalkerAsync();
        await Tab("Network").ClickAsync();
        await Page.GetByLabel("Bodies").CheckAsync();
        await Field("Filter requests").FillAsync("direction:out \"the body\"");
        await AskUntilAsync("Echo", "/echo");
        await Rows.Last.Locator(".cell-method").ClickAsync();
        await Expect(Details.Locator(".body-text").First).ToHaveTextAsync("the body");

        await Field("Filter requests").FillAsync("direction:out");
        await AskUntilAsync("Get /hello", "/hello");
        var real = await Talker.AskAsync("Get /hello");
        await Row("/hello").First.Locator(".cell-method").ClickAsync();
        await Button("Make a rule").ClickAsync();
        await Rules.GetByLabel("Status").FillAsync("99");
        await Rules.GetByLabel("Response body").FillAsync("""{"why":"<b>busy</b>","token":"hunter2"}""");
        await Button("Save").ClickAsync();
        await Expect(Alert).ToContainTextAsync("A status is from 200 to 599");
        await AssertAccessibleAsync();
        await Rules.GetByLabel("Status").FillAsync("503");
        await PressAsync("Enter");
        await Expect(Page.Locator(".rules-sign")).ToContainTextAsync("1 rule is on");
        Assert.NotEqual(real, await Talker.AskAsync("Get /hello"));
        await Expect(Rules).ToContainTextAsync("1 request");
        await Row("503").Locator(".rule-mark").ClickAsync();
        await Expect(Details).ToContainTextAsync("/hello status=503");
        await Expect(Details).ToContainTextAsync("\"why\": \"<b>busy</b>\"");
        await AssertAccessibleAsync();

        await Field("Filter requests").FillAsync("rule:any");
        await Expect(Rows).ToHaveCountAsync(1);
        foreach (var format in (string[])["HAR", "JSON"])
        {
            var exported = await File.ReadAllTextAsync(await ExportAsync("filtered requests as " + format));
            Assert.Equal((true, true, false), (exported.Contains("status=503"), exported.Contains("busy"), exported.Contains("hunter2")));
        }

        await Tab("Objects").ClickAsync();
        await Button("1 rule on").ClickAsync();
        await Button("Turn off").ClickAsync();
        await Expect(Button("1 rule on")).ToHaveCountAsync(0);
        Assert.Equal(real, await Talker.AskAsync("Get /hello"));
        await Button("Turn on").ClickAsync();
        await Expect(Button("1 rule on")).ToBeVisibleAsync();
        Assert.NotEqual(real, await Talker.AskAsync("Get /hello"));
        await Page.GotoAsync("about:blank");
        await Wait.Until(async () => await Talker.AskAsync("Get /hello") == real);
    }

    [Fact]
    public async Task Imported_rules_reach_a_process_that_is_attached_later_and_are_exported_again()
    {
        await AttachTalkerAsync();
        await Tab("Network").ClickAsync();
        await Button("Rules").ClickAsync();
        await ImportAsync("{ \"version\": 1, \"rules\": [\r\n{ \"url\": \"*\", \"staus\": 503 } ] }");
        await Expect(Alert).ToContainTextAsync("mine.json, line 2: A rule has no \"staus\"");
        await ImportAsync("// Mine\r\n{ \"version\": 1, \"rules\": [ { \"url\": \"/x\", \"fail\": true, \"enabled\": false }, { \"url\": \"/hello\", \"status\": 418, \"delay\": \"5ms\" }, ] }");
        await Expect(Rules.Locator(".rule-text")).ToHaveTextAsync(["/x fail", "/hello wait 5 ms, answer 418"]);
        await Button("Move rule 2 up").ClickAsync();
        await Expect(Rules.Locator(".rule-text").First).ToContainTextAsync("/hello");
        var download = await Page.RunAndWaitForDownloadAsync(() => Rules.GetByRole(AriaRole.Button, new() { Name = "Export" }).ClickAsync());
        Assert.Equal(
            """{"version":1,"rules":[{"url":"/hello","delay":"5ms","status":418},{"url":"/x","enabled":false,"fail":true}]}""",
            JsonNode.Parse(await File.ReadAllTextAsync(await download.PathAsync()))!.ToJsonString());

        var later = Own(await Apps.StartAsync("Talker"));
        var frozen = Own(await Apps.StartAsync("Talker", Apps.DefaultRuntime, "INSPECTOR_READ_ONLY=1"));
        foreach (var app in (Child[])[later, frozen])
        {
            await Button("Attach to another process").ClickAsync();
            await Page.Locator($"#process-{app.Pid}").ClickAsync();
            await Tab("Network").ClickAsync();
        }

        await Expect(Alert).ToContainTextAsync($"({frozen.Pid}): Rules and the capture of bodies have no effect in this process, because it is inspected read-only");
        Assert.Contains("418", await later.AskAsync("Get /hello"));
        Assert.DoesNotContain("418", await frozen.AskAsync("Get /hello"));
    }

    private async Task ImportAsync(string text)
    {
        var chooser = await Page.RunAndWaitForFileChooserAsync(() => Button("Import").ClickAsync());
        await chooser.SetFilesAsync(new FilePayload { Name = "mine.json", MimeType = "application/json", Buffer = Encoding.Unicode.GetBytes("\uFEFF" + text) });
    }
}
