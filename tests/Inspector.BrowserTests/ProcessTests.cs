namespace Inspector.BrowserTests;

public sealed class ProcessTests(Stage stage) : ListTest(stage)
{
    [Fact]
    public async Task A_launched_program_and_its_child_are_heard_from_their_first_lines_until_the_crash()
    {
        var tool = (await OpenAsync("run", "--no-open", "--wait", "--", Checkout.DotNet, Apps.Dll("Talker"), "early")).Process;
        await Tab("Console").ClickAsync();
        await Expect(Row("the first log")).ToHaveCountAsync(1);
        tool.WriteLine("Spawn");
        await Expect(Row("the first line of Main")).ToHaveCountAsync(2);
        await Expect(Row("has exited with exit code 0")).ToBeVisibleAsync();
        Assert.Equal(2, (await Row("the first line of Main").Locator(".cell-process").AllInnerTextsAsync()).Distinct().Count());

        await Tab("Exceptions").ClickAsync();
        tool.WriteLine("Throw 3");
        await Expect(Row("InvalidOperationException: boom 2").Locator(".row-count")).ToHaveTextAsync("3");
        await ToggleAsync("InvalidOperationException");
        await ToggleAsync("boom 1");
        await Expect(Row("Caused by System.FormatException: inner")).ToBeVisibleAsync();
        await ToggleAsync("exception: InvalidOperationException");
        await Expect(Row("as it is now")).ToBeVisibleAsync();
        await Field("Filter exceptions").FillAsync("type:InvalidData");

        tool.WriteLine("Crash");
        await Expect(Alert).ToContainTextAsync("InvalidDataException");
        await Expect(Row("InvalidDataException: fatal").Locator(".unhandled")).ToBeVisibleAsync();
        await AssertAccessibleAsync();
        await Tab("Console").ClickAsync();
        await Expect(Row("Said last words")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_restart_takes_the_old_process_s_place_and_its_rows_stay_only_when_preserved()
    {
        const string ThreeRuns = """for run in 1 2 3; do read -r line; printf 'Say run %s\n' $run | { cat; read -r line <&3; } | "$0" "$1"; done 3<&0""";
        var tool = (await OpenAsync("run", "--no-open", "--wait", "--", "sh", "-c", ThreeRuns, Checkout.DotNet, Apps.Dll("Talker"))).Process;
        tool.WriteLine("start");
        await Tab("Console").ClickAsync();
        await Expect(Row("Said")).ToContainTextAsync(["run 1"]);

        await RestartAsync();
        await Expect(Row("Said run 2")).ToBeVisibleAsync();
        await Expect(Row("Said")).ToHaveCountAsync(1);

        await Page.GetByRole(AriaRole.Checkbox, new() { Name = "Preserve" }).CheckAsync();
        await RestartAsync();
        await Expect(Row("Said")).ToContainTextAsync(["run 2", "run 3"]);
        await Expect(Page.GetByLabel("Process", new() { Exact = true }).Locator("option")).ToHaveCountAsync(1);
        await Expect(Alert).ToHaveCountAsync(0);

        async Task RestartAsync()
        {
            tool.WriteLine("end");
            await Expect(Alert).ToContainTextAsync("has exited with exit code 0");
            tool.WriteLine("start");
        }
    }
}
