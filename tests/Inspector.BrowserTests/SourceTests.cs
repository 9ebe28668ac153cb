namespace Inspector.BrowserTests;

public sealed class SourceTests(Stage stage) : ListTest(stage)
{
    private ILocator Code => Page.Locator(".source-holder");

    [Fact]
    public async Task A_frame_leads_to_its_line_and_quick_open_finds_authored_and_deployed_code()
    {
        await AttachTalkerAsync();
        await Tab("Exceptions").ClickAsync();
        await AskUntilAsync("Miss", "KeyNotFoundException");
        await Row("KeyNotFoundException").First.Locator(".frame-link").ClickAsync();
        await Expect(Code.GetByText("\"absent\"")).ToBeInViewportAsync();
        await Expect(Status).ToContainTextAsync("On disk, with a matching checksum");
        await AssertAccessibleAsync();

        await PressAsync("Control+p");
        await Field("File or type").PressSequentiallyAsync("System.Version");
        await Expect(Page.GetByRole(AriaRole.Option, new() { Selected = true }).Last).ToContainTextAsync("Version System");
        await PressAsync("Enter");
        await Expect(Status).ToContainTextAsync("Decompiled");
        await Expect(Code).ToContainTextAsync("sealed class Version");
    }

    [Fact]
    public async Task A_rule_of_the_ignore_list_moves_an_exception_s_place_and_is_saved()
    {
        await AttachTalkerAsync();
        await Tab("Exceptions").ClickAsync();
        await AskUntilAsync("Miss", "KeyNotFoundException");
        await Expect(Row("KeyNotFoundException").First).ToContainTextAsync("Faults.cs:");

        await Tab("Sources").ClickAsync();
        await Button("Ignore list").ClickAsync();
        await Page.GetByLabel("Pattern").FillAsync("Talker.Faults");
        await PressAsync("Enter");
        await Tab("Exceptions").ClickAsync();
        await Expect(Row("KeyNotFoundException").First).ToContainTextAsync("Program.cs:");
        var saved = Path.Combine(Preferences, "ignore-list.json");
        await Wait.Until(() => File.Exists(saved) && File.ReadAllText(saved).Contains("Talker.Faults"));
    }

    [Fact]
    public async Task A_pdb_that_is_chosen_later_gives_lines_and_another_is_refused()
    {
        var (built, folder) = (Path.GetDirectoryName(Apps.Dll("Talker"))!, Scratch.NewFolder());
        foreach (var file in Directory.GetFiles(built).Where(file => Path.GetExtension(file) != ".pdb")) File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
        var app = Own(await Apps.StartAsync(Child.Describe(Checkout.DotNet, [Path.Combine(folder, "Talker.dll")])));
        await OpenAsync("attach", app, "--no-open");
        await Tab("Exceptions").ClickAsync();
        await Wait.Until(async () => await app.AskAsync("Miss") == "done" && await Row("KeyNotFoundException").CountAsync() > 0);
        await Expect(Row("KeyNotFoundException").First).ToContainTextAsync("Faults.Miss");

        await Tab("Sources").ClickAsync();
        await Button("Symbols").ClickAsync();
        var chooser = Page.Locator(".source-sheet input[type=file]");
        await chooser.SetInputFilesAsync(Path.ChangeExtension(Apps.Dll("Stacks"), ".pdb"));
        await Expect(Alert).ToContainTextAsync("matches no module");
        await chooser.SetInputFilesAsync(Path.Combine(built, "Talker.pdb"));
        await Tab("Exceptions").ClickAsync();
        await Expect(Row("KeyNotFoundException").First).ToContainTextAsync("Faults.cs:");
    }
}
