namespace Inspector.Tests.Resources;

public sealed class LogTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(10)]
    [InlineData(11)]
    public async Task A_late_attach_hears_every_origin_runs_no_app_code_and_leaves_nothing(int runtime)
    {
        using var app = await Apps.StartAsync("Talker", runtime);
        var fittings = await app.AskAsync("Fittings");
        using (var logs = await Watching.StartAsync(app, ResourceKind.Log))
        {
            Assert.NotEqual(fittings, await app.AskAsync("Fittings"));
            await app.DoAsync("Whisper unheard", "Place");
            var placed = await logs.NextAsync();
            Assert.Equal(
                new LogEntry
                {
                    Origin = LogOrigin.Logger,
                    Level = Severity.Warning,
                    Category = "Talker.Orders",
                    Message = """Placed Order { Id = 7, State = "new" } for 3.50 with   SKU-A1 {sic} (null) a, b""",
                    Template = "Placed {Order} for {Price:0.00} with {Sku,8} {{sic}} {Nothing} {Tags}",
                    EventId = 41,
                    EventName = "Placed",
                },
                placed.Log);
            Assert.Equal(["Basket=12", "=\"Basket 12\"", "Tenant=\"north\""], placed.Values!.Where(value => value.Scope).Select(Talk.Line));
            Assert.Equal("""Order=Order { Id = 7, State = "new" }""", placed.Values![0].Line());
            Assert.Equal("""Order { Id = 7, State = "paid" }""", await logs.OpenAsync(placed, 0));
            Assert.Equal(("Talker.Logs.Place()", "Logs.cs"), (logs.FramesOf(placed)[0].Name, Path.GetFileName(logs.FramesOf(placed)[0].Source?.File)));

            await app.DoAsync("Generated", "Trip", "Print", "Another one", "Long");
            var rest = await logs.RestAsync();
            Assert.Equal(
                [
                    "Logger 1 2 3 4 5 6 seven", "Logger sum 5", "Logger Tripwire Tripwire { Size = 3 }", "Logger Tripwire { Size = 3 }", "ConsoleError in 2 pieces",
                    "ConsoleError by an \u001b[31mearlier writer", "Trace traced 5", "Trace a trace line", "Logger Another one", $"Logger Long {new string('x', Limits.LongStringHeadChars)}…",
                ],
                rest.Select(record => $"{record.Log!.Origin} {record.Log.Message}"));
            Assert.Equal("0", await app.AskAsync("Trips"));
        }

        await Wait.Until(async () => await app.AskAsync("Fittings") == fittings);
        Assert.Empty((await app.StatusAsync()).Log);
        Assert.Equal("in 2 pieces\nby an \u001b[31mearlier writer\n", (await app.EndAsync()).Error);
    }

    [Fact]
    public async Task A_raised_level_holds_for_one_client_outlasts_a_reload_and_changes_nothing_that_the_app_writes()
    {
        using var app = await Apps.StartAsync("Talker");
        using var plain = await Watching.StartAsync(app, ResourceKind.Log);
        using var raised = await Watching.StartAsync(app, ResourceKind.Log, Watching.Add(SessionList.LogLevels, "talker", "debug"));
        await app.DoAsync("Whisper one", "Reload");
        await Wait.Until(async () => await app.AskAsync("IsDebugOn") == "True");
        await app.DoAsync("Whisper two", "Say three");
        Assert.Contains("Talker.Orders", await raised.Front.ListLogCategoriesAsync());

        await raised.ChangeAsync(new SessionChange { Verb = SessionVerb.Clear, List = SessionList.LogLevels });
        Assert.Equal("False", await app.AskAsync("IsDebugOn"));
        Assert.Equal(["Whispered one", "Whispered two", "Said three"], (await raised.RestAsync()).Select(record => record.Log!.Message));
        Assert.Equal(["Said three"], (await plain.RestAsync()).Select(record => record.Log!.Message));
        Assert.Equal("1", await app.AskAsync("Written"));
    }

    [Theory]
    [InlineData(8)]
    [InlineData(11)]
    public async Task A_held_program_is_heard_from_the_first_line_of_Main(int runtime)
    {
        using var app = await Talk.StartHeldAsync("Talker", "early", runtime);
        using var logs = await Watching.StartAsync(app, ResourceKind.Log);
        Assert.Equal(("the first line of Main", "the first log"), ((await logs.NextAsync()).Log!.Message, (await logs.NextAsync(record => record.Note is null)).Log!.Message));
    }

    [Fact]
    public async Task Serilog_behind_ILogger_is_heard_once_with_live_arguments_and_raised_levels()
    {
        using var app = await Apps.StartAsync(Talk.Describe("Ledger", "serilog"));
        using (var logs = await Watching.StartAsync(app, ResourceKind.Log, Watching.Add(SessionList.LogLevels, "Ledger.Account", "debug")))
        {
            await app.DoAsync("log");
            var records = await logs.RestAsync();
            Assert.Equal(
                ["Logger Debug Ledger.Account Checking 3", """Logger Information Ledger.Account Booked Account { Id = 3, Owner = "north" }""", "Serilog Warning Ledger.Named Balance 2.3", "ConsoleError Error  printed"],
                records.Select(record => $"{record.Log!.Origin} {record.Log.Level} {record.Log.Category} {record.Log.Message.Split(" of ")[0]}"));
            Assert.All(records[..3], record => Assert.Equal("Year=2026", Assert.Single(record.Values!, value => value.Scope).Line()));
            Assert.Equal((9, "System.FormatException"), (records[2].Log!.EventId, records[2].Errors![0].Type));
            Assert.Contains("""["Owner"] = "north" """, records[2].Log!.Message);
        }

        await app.DoAsync("log");
        var printed = (await app.EndAsync()).Error;
        Assert.Equal((3, 1), (printed.Split("Booked").Length, printed.Split("Checking").Length));
    }

    [Theory]
    [InlineData("serilog")]
    [InlineData("console")]
    public async Task A_factory_that_is_made_in_Main_loses_no_line(string logger)
    {
        using var app = await Talk.StartHeldAsync("Ledger", logger);
        using var logs = await Watching.StartAsync(app, ResourceKind.Log);
        Assert.Equal("Opened", (await logs.NextAsync(record => record.Note is null)).Log!.Message);
    }

    [Fact]
    public async Task Another_container_is_no_obstacle_the_console_logger_is_not_heard_twice_and_Inspect_Log_keeps_its_objects()
    {
        using var app = await Apps.StartAsync(Talk.Describe("Ledger", "autofac"));
        await app.DoAsync("inspect");
        using var logs = await Watching.StartAsync(app, ResourceKind.Log);
        await app.DoAsync("log", "inspect");
        var inspected = await logs.NextAsync(record => record.Log?.Origin == LogOrigin.Inspect);
        Assert.Equal("""account Account { Id = 3, Owner = "north" } 5""", inspected.Log!.Message);
        Assert.Equal([false, true, false], inspected.Values!.Select(value => value.Opens));

        await app.DoAsync("log");
        Assert.Contains("Booked", (await app.EndAsync()).Error);
        Assert.Equal([LogOrigin.Logger, LogOrigin.Logger, LogOrigin.ConsoleError], (await logs.RestAsync()).Select(record => record.Log!.Origin));
    }
}
