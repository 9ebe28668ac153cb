using Inspector.Tests.Values;

namespace Inspector.Tests.Guard;

public sealed class FormatterTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(10)]
    public async Task Headers_make_the_lines_and_each_bad_formatter_is_reported_once(int runtime)
    {
        using var app = await Apps.StartAsync("Getters", runtime);
        var shown = (await Tool.RunAsync("show", app, "formatted")).Succeeded();
        Assert.Equal(
            [
                "  Invoice = Invoice #7 for N.",
                "  Empty = Invoice #8 for K.",
                "  Passed = Note taken by the first",
                "  Throws = Note { Text = \"throw\" }",
                "  ThrowsAgain = Note { Text = \"throw\" }",
                @"  Hostile = Note <img src=x onerror=alert(1)>\u001b[31m",
                "  Knot = Knot { }",
                "  Tally = Tally { Looks = 0 }",
            ],
            shown.Lines[1..]);
        Assert.Collection(
            shown.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries),
            line => Assert.Matches(@"^The formatter 'notes' \(Formatted.cs:\d+\) threw FormatException: bad note\. The default view", line),
            line => Assert.Matches(@"^The formatter 'Knot' \(Formatted.cs:\d+\) returned objects embedded over 20 deep\.", line),
            line => Assert.Matches(@"^The formatter 'Tally' \(Formatted.cs:\d+\) was stopped: it would write `Looks`", line));
        Assert.Equal("[]", await app.AskAsync("changes"));
    }

    [Fact]
    public async Task A_body_is_plain_text_and_what_it_embeds_can_be_opened_with_its_config()
    {
        using var app = await Apps.StartAsync("Getters");
        Assert.Equal(
            ["formatted.Invoice = Invoice #7 for N.", "  tea     4", "  teapot  1", "  1. first Line { Sku = \"tea\", Price = 2.5, Quantity = 4 }", "  2. - inner"],
            (await Tool.RunAsync("show", app, "formatted.Invoice")).Lines);
        Assert.Equal(["formatted.Invoice.@1 = Client N.", "  Name = \"Night Bakery\""], (await Tool.RunAsync("show", app, "formatted.Invoice.@1")).Lines);
        Assert.Equal("formatted.Invoice.Client = Client client Night Bakery", (await Tool.RunAsync("show", app, "formatted.Invoice.Client")).Lines[0]);
        Assert.Contains("  Number = 8 (int)", (await Tool.RunAsync("show", app, "formatted.Empty")).Lines);
    }

    [Fact]
    public async Task Formatters_can_be_turned_off_or_run_unguarded_but_not_on_a_read_only_connection()
    {
        using var app = await Apps.StartAsync("Getters");
        Assert.Equal(new Ended(0, "formatted.Passed = Note { Text = \"pass\" }\n  Text = \"pass\"\n", ""), await Tool.RunAsync("show", app, "formatted.Passed", "--formatters", "off"));
        Assert.Equal(2, (await Tool.RunAsync("show", app, "--formatters", "sometimes")).ExitCode);
        using var browser = await Browser.OpenAsync(app, new AttachOptions { ReadOnly = true });
        Assert.Equal(ErrorCode.Refused, await Browser.CodeOf(browser.Target.Target.SetFormattersAsync(FormatterMode.Unguarded)));
        Assert.Equal("[]", await app.AskAsync("changes"));

        Assert.Equal("formatted.Tally = Tally look 1\n", (await Tool.RunAsync("show", app, "formatted.Tally", "--depth", 0, "--formatters", "unguarded")).Output);
    }
}
