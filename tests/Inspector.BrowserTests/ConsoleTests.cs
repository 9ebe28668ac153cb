namespace Inspector.BrowserTests;

public sealed class ConsoleTests(Stage stage) : BrowserTest(stage)
{
    private ILocator Prompt => Page.GetByRole(AriaRole.Textbox, new() { Name = "C# code" });

    private ILocator Results => Page.GetByRole(AriaRole.Tree, new() { Name = "Results" });

    // The Zoo's answers are its standard output, so they show among the results as logs.
    private ILocator Last => Results.GetByRole(AriaRole.Treeitem).Filter(new() { HasNot = Page.Locator(".level") }).Last;

    private ILocator Hints => Page.GetByRole(AriaRole.Note, new() { Name = "Preview" });

    [Fact]
    public async Task Values_exceptions_and_errors_look_different_and_a_value_opens_and_stays_live()
    {
        await OpenConsoleAsync();
        await EnterAsync("var id = order.Id; id * 6", "42");
        await EnterAsync("throw new FormatException(\"<b>bad</b>\");", "threw FormatException: <b>bad</b>");
        await EnterAsync("id.Missing", "(1,4) CS1061");
        await EnterAsync("order.Lines", "List<Line>(3)");
        await Last.Locator(".twisty").ClickAsync();
        await Zoo.AskAsync("bump");
        await Expect(Last).ToContainTextAsync("[3]: Line { Sku = \"more\"");
        await AssertAccessibleAsync();

        await Prompt.PressAsync("ArrowUp");
        await Prompt.PressAsync("ArrowUp");
        await Expect(Prompt).ToHaveTextAsync("id.Missing");
    }

    [Fact]
    public async Task Typing_completes_and_previews_but_changes_nothing_until_Enter()
    {
        await OpenConsoleAsync();
        await Prompt.PressSequentiallyAsync("order.Li");
        await Expect(Page.GetByRole(AriaRole.Option).Filter(new() { HasText = "Lines" })).ToContainTextAsync("List<Line>");
        await PressAsync("Tab");
        await Prompt.PressSequentiallyAsync(".GetRange(0, ");
        await Expect(Page.GetByRole(AriaRole.Note, new() { Name = "Signatures" })).ToContainTextAsync("GetRange(int index, int count)");
        await PressAsync("Enter");
        await Prompt.PressSequentiallyAsync("2)");
        await Expect(Hints).ToContainTextAsync("List<Line>(2)");
        await Expect(Prompt.Locator(".cm-line")).ToHaveCountAsync(2);

        await Prompt.FillAsync("++Live.Counter");
        await Expect(Hints).ToContainTextAsync("No preview: it would write Counter");
        await PressAsync("Enter");
        await Expect(Last).ToHaveTextAsync("1");
    }

    [Fact]
    public async Task The_drawer_works_with_the_tree_s_selection_stores_reveals_and_edits()
    {
        await StartOwnZooAsync();
        await ShowAsync("order");
        await Objects.SelectAsync("Lines");
        await PressAsync("Control+`");
        await Expect(Prompt).ToBeFocusedAsync();
        await EnterAsync("$0[1].Sku", "\"cup\"");

        await Objects.ChooseAsync("Id", "Store as variable");
        await Expect(Results).ToContainTextAsync("temp1");
        await EnterAsync("inspect(order.Lines[temp1 - 6]);", "Done");
        await Expect(Objects.Value("Sku")).ToHaveTextAsync("\"cup\"");

        await Objects.ChooseAsync("Quantity", "Edit value");
        var field = Page.GetByRole(AriaRole.Textbox, new() { Name = "New value" });
        await field.FillAsync("\"many\"");
        await PressAsync("Enter");
        await Expect(Alert).ToContainTextAsync("cannot convert from 'string' to 'int'");
        await field.FillAsync("temp1 * 2");
        await PressAsync("Enter");
        await Expect(Objects.Value("Quantity")).ToHaveTextAsync("14");
    }

    [Fact]
    public async Task A_live_expression_follows_the_app_and_the_stop_button_ends_a_loop()
    {
        await OpenConsoleAsync();
        await Prompt.FillAsync("Live.Counter + 100");
        await Button("Pin the code").ClickAsync();
        await Zoo.AskAsync("bump");
        await Expect(Page.GetByRole(AriaRole.List, new() { Name = "Live expressions" })).ToContainTextAsync("101");

        await EnterAsync("Tripwires.Trip(\"spin\"); while (true) { }", "Running");
        await Wait.Until(async () => await Zoo.AskAsync("tripped") == "[spin]");
        await Button("Stop the running code").ClickAsync();
        await Expect(Last).ToContainTextAsync("cancelled");
        await EnterAsync("1 + 1", "2");
    }

    [Fact]
    public async Task A_snippet_is_saved_and_the_palette_runs_it_with_arguments_in_every_process()
    {
        var other = Own(await Apps.StartAsync("Tiny"));
        await OpenConsoleAsync();
        await Prompt.FillAsync("order.Id + args.GetInt32()");
        await RunCommandAsync("save snippet");
        await Page.GetByRole(AriaRole.Textbox, new() { Name = "Snippet name" }).FillAsync("sum");
        await PressAsync("Enter");
        await Expect(Page.GetByText("Saved the snippet 'sum'.")).ToBeVisibleAsync();
        Assert.Equal("10 (int)\n", (await Tool.RunAsync("eval", Zoo, "--snippet", "sum", "--args", 3)).Output);

        await RunCommandAsync("attach to another");
        await Page.Locator(".picker input").FillAsync($"{other.Pid}");
        await Expect(Page.Locator(".picker")).ToContainTextAsync("Tiny");
        await PressAsync("Enter");
        await Page.GetByRole(AriaRole.Tab, new() { Name = "Console" }).ClickAsync();
        await Page.GetByRole(AriaRole.Textbox, new() { Name = "Arguments" }).FillAsync("5");
        await RunCommandAsync("all processes sum");
        await Expect(Results).ToContainTextAsync($"Zoo ({Zoo.Pid}): 12");
        await Expect(Results).ToContainTextAsync($"Tiny ({other.Pid}): (1,1) CS0103");
    }

    [Fact]
    public async Task A_read_only_console_computes_and_refuses_to_write()
    {
        await OpenConsoleAsync("--read-only");
        await EnterAsync("order.Lines.Count * 2", "6");
        await EnterAsync("Live.Counter = 5", "The code was not run on this read-only connection");
    }

    private async Task OpenConsoleAsync(params object[] options)
    {
        await StartOwnZooAsync();
        await AttachAsync(options);
        await Page.GetByRole(AriaRole.Tab, new() { Name = "Console" }).ClickAsync();
    }

    private async Task EnterAsync(string code, string answer)
    {
        await Prompt.FillAsync(code);
        await PressAsync("Enter");
        await Expect(Results).ToContainTextAsync(code);
        await Expect(Last).ToContainTextAsync(answer);
    }

    private async Task RunCommandAsync(string words)
    {
        await PressAsync("Control+Shift+P");
        await Page.GetByRole(AriaRole.Combobox, new() { Name = "Command" }).FillAsync(words);
        await PressAsync("Enter");
    }
}
