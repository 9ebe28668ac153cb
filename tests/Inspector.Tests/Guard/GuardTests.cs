using Inspector.Tests.Values;

namespace Inspector.Tests.Guard;

public sealed class GuardTests
{
    private static readonly string[] Ordinary = ["computing", "texts", "collections", "flow", "dispatch", "runtime"];

    private static readonly (string Reason, string Getters)[] Refusals =
    [
        ("would write `_cache` in `Hostile.get_Cache`", "Cache"),
        ("would write `_count`", "Counter ByReference OutArgument Interlock CompareExchange VolatileWrite Invoke InLambda WritesUnderLock CatchesAborts"),
        ("would write `_pair`", "StructField StructMethod Cleared"),
        ("would write `_version` in `List<int>.Add`, called from `Hostile.get_ListAdd`", "ListAdd"),
        ("would write", "Static ThreadStatic Element GridElement Box SpanArgument Span SpanFill SpanClear SpanCopy Exchange ArrayCopy ArrayClear ArraySort ArraySetValue BlockCopy Unaligned Text SetValue "
            + "MapAdd GetOrAdd Append StreamRead MoveNext Random Culture ConsumesValueTask Pointer PastItsOwnArray Semaphore"),
        ("would create a lazy value", "Lazy"),
        ("would change", "Subscribe Variable"),
        ("would ask an object which interfaces it has", "DynamicCast"),
        ("would use the", "WritesFile OpensFile Prints Socket"),
        ("would call native code", "Native"),
        ("would start work", "StartsTask StartsThread Queues Timer"),
        ("would wait", "Sleeps Waits Contended"),
        ("would hold a lock", "LoopsUnderLock"),
        ("would run the static constructor", "FieldInitialiser StaticConstructor Constructs"),
        ("would load the assembly `Dormant`", "LoadsAssembly NamesAssembly"),
        ("would end a process", "Exits FailsFast Kills"),
        ("would run the garbage collector", "Collects"),
        ("recurses too deep", "Recursion SelfReference"),
        ("would take too much stack", "HugeStack"),
        ("would allocate over 16 MB", "HugeArray HugeGrid HugeString HugeFormat Growing Doubling"),
        ("takes over", "Forever"),
        ("would read native memory", "Dangling DanglingSpan"),
        ("would call", "Compiled FunctionPointer HalfMadeWeak"),
        ("would clone a weak reference", "ClonedWeak"),
        ("would", "Retargets"),
    ];

    public static TheoryData<string, int> Builds => new() { { "Getters", 8 }, { "Getters", 9 }, { "Getters", 10 }, { "Getters", 11 }, { "GettersDebug", 8 }, { "GettersDebug", 9 }, { "GettersDebug", 10 }, { "GettersDebug", 11 } };

    [Theory]
    [MemberData(nameof(Builds))]
    public async Task Ordinary_code_gives_what_it_gives_for_real_and_changes_nothing(string build, int runtime)
    {
        using var app = await Apps.StartAsync(build, runtime);
        using var browser = await Browser.OpenAsync(app);
        Dictionary<string, List<Member>> guarded = [];
        foreach (var root in Ordinary) guarded[root] = await browser.Target.GettersAsync(root);

        Rows.None(guarded.Values.SelectMany(rows => rows).Where(row => row.Value is null).Select(row => $"{row.Path} {row.Refused?.Reason}"));
        Assert.Equal("[]", await app.AskAsync("changes"));
        Assert.True(await browser.Target.Target.StatusAsync() is { Log: [], Shortcomings: [] });
        foreach (var (root, rows) in guarded)
        {
            Assert.True(rows.Count > 8);
            var front = await browser.FindAsync(root);
            foreach (var row in rows)
            {
                var real = await front.RunGetterAsync(row.Name, browser.Pool.Id);
                Assert.Equal(Rows.Describe(row.Name, real.Value, real.Threw), Rows.Describe(row.Name, row.Value, row.Threw));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Builds))]
    public async Task No_hostile_getter_has_an_effect_and_each_is_refused_for_its_reason(string build, int runtime)
    {
        using var app = await Apps.StartAsync(build, runtime);
        using var target = await app.AttachAsync();
        var expected = Refusals.SelectMany(group => group.Getters.Split(' ').Select(name => (name, group.Reason))).ToDictionary();
        var rows = await target.GettersAsync("hostile");

        Assert.Equal(expected.Keys.Order(), rows.Select(row => row.Name).Order());
        Rows.None(rows.Where(row => row.Refused?.Reason.StartsWith(expected[row.Name], StringComparison.Ordinal) != true).Select(row => $"{row.Name} {row.Refused?.Reason}"));
        Assert.Equal("[]", await app.AskAsync("changes"));
        Assert.Equal("True", await app.AskAsync("free"));
        Assert.Equal("42", await app.AskAsync("consume"));
        Assert.Equal(new Ended(0, "", ""), await app.EndAsync());
    }

    [Fact]
    public async Task The_tripwires_fire_when_a_getter_runs_for_real()
    {
        using var app = await Apps.StartAsync("Getters");
        using var browser = await Browser.OpenAsync(app);
        var hostile = await browser.FindAsync("hostile");
        foreach (var name in (string[])["Counter", "Static", "StaticConstructor", "LoadsAssembly"]) await hostile.RunGetterAsync(name, browser.Pool.Id);
        await (await browser.FindAsync("flow")).RunGetterAsync("Throws", browser.Pool.Id);
        await (await browser.FindAsync("runtime")).RunGetterAsync("Finalizable", browser.Pool.Id);
        Assert.Equal("[Hostile._count, outside, static constructor, loaded Dormant, module initialiser, heard of InvalidOperationException, finalizer]", await app.AskAsync("changes"));

        // What was cut off at a type that is ready by now is compiled again.
        Assert.Equal("42", (await browser.GripAsync("hostile.LoadsAssembly")).Text);
        Assert.Equal("1", (await browser.GripAsync("hostile.StaticConstructor")).Text);
    }

    [Theory]
    [InlineData("Recursion")]
    [InlineData("Exits")]
    [InlineData("FailsFast")]
    public async Task What_would_end_the_app_is_not_run_even_on_request(string getter)
    {
        using var app = await Apps.StartAsync("Getters");
        using var browser = await Browser.OpenAsync(app);
        Assert.Equal(ErrorCode.Refused, await Browser.CodeOf((await browser.FindAsync("hostile")).RunGetterAsync(getter, browser.Pool.Id)));
        Assert.Equal("[]", await app.AskAsync("changes"));
    }

    [Fact]
    public async Task Every_entry_of_the_trust_list_serves_an_ordinary_getter_on_some_runtime()
    {
        IEnumerable<string>? unused = null;
        foreach (var runtime in (int[])[8, 11])
        {
            using var app = await Apps.StartAsync("Getters", runtime);
            using var target = await app.AttachAsync();
            var all = (await app.AskAsync("unused")).Split(" | ");
            Assert.True(all.Length > 50);
            foreach (var root in Ordinary) await target.GettersAsync(root);
            unused = (unused ?? all).Intersect((await app.AskAsync("unused")).Split(" | "));
        }

        Assert.Empty(unused!);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(11)]
    public async Task Evaluations_run_side_by_side_while_the_app_locks_and_the_GC_compacts(int runtime)
    {
        using var app = await Apps.StartAsync("Getters", runtime);
        await app.AskAsync("churn");
        var balances = await Task.WhenAll(Enumerable.Range(0, 3).Select(async _ =>
        {
            using var target = await app.AttachAsync();
            var seen = 0;
            for (var round = 0; round < 25 || seen == 0; round++)
            {
                var rows = (await target.GettersAsync("churn")).ToDictionary(row => row.Name);
                Assert.Equal("6321,6364,6407,6450,6493,6536,6279", rows["Built"].Value?.Text);
                Assert.Equal(RefusalCause.Effect, rows["Writes"].Refused?.Cause);
                Assert.Equal("0", rows["Kept"].Value?.Text);
                Assert.True(rows["Balance"] is { Value.Text: "0" } or { Refused.Cause: RefusalCause.Busy });
                if (rows["Balance"].Value is not null) seen++;
            }

            return seen;
        }));
        Assert.DoesNotContain(0, balances);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(10)]
    public async Task Copies_outlast_a_client_but_never_keep_an_unloadable_assembly_or_survive_a_detach(int runtime)
    {
        using var app = await Apps.StartAsync("Getters", runtime);
        await app.AskAsync("load");
        Assert.Equal("guest.Total = \"15 hours\"\n", (await Tool.RunAsync("show", app, "guest.Total")).Output);
        await Wait.Until(async () => await app.AskAsync("unload") == "gone");

        (await Tool.RunAsync("show", app, "dispatch")).Succeeded();
        await Wait.Until(async () => (await app.StatusAsync()).Connections == 1);
        Assert.NotEqual("0", await app.AskAsync("copies"));
        using var last = await app.AttachAsync();
        await last.DetachAsync();
        await Wait.Until(async () => await app.AskAsync("copies") == "0");
    }

    [Fact]
    public async Task A_type_that_names_a_missing_assembly_still_shows_what_it_can()
    {
        var folder = Scratch.NewFolder();
        foreach (var file in Directory.GetFiles(Checkout.Output("Getters")).Where(file => !file.Contains("Dormant") && !file.EndsWith("deps.json", StringComparison.Ordinal))) File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
        using var app = await Apps.StartAsync(Child.Describe(Checkout.DotNet, [Path.Combine(folder, "Getters.dll")]));
        Assert.Contains("Inner is not initialised yet", (await Tool.RunAsync("show", app, "Getters.Stranded.Inner")).Succeeded().Output);
        Assert.Contains("  NamesAssembly = (not run: would load the assembly `Dormant`)", (await Tool.RunAsync("show", app, "hostile")).Succeeded().Lines);
    }

    [Fact]
    public async Task A_listing_brings_the_fields_at_once_and_leaves_slow_getters_to_be_asked_for()
    {
        using var app = await Apps.StartAsync("Getters");
        using var browser = await Browser.OpenAsync(app);
        var hostile = await browser.FindAsync("hostile");
        Assert.True((await hostile.ListAsync(browser.Pool.Id)).Members.All(row => row.Kind == MemberKind.Getter ? row.Pending : row.Value is not null));

        Assert.Equal(RefusalCause.Budget, (await hostile.ComputeAsync("Forever", browser.Pool.Id)).Refused?.Cause);
        Assert.True((await hostile.ListAsync(browser.Pool.Id)).Members.Single(row => row.Name == "Forever").Pending);

        Assert.True(await (await browser.FindAsync("computing")).ComputeAsync("Arithmetic", browser.Pool.Id) is { Value.Text: "52" });
        await Wait.Until(async () => (await browser.ListAsync("computing")).Members.Single(row => row.Name == "Arithmetic") is { Pending: false, Value.Text: "52" });
        Assert.Equal(ErrorCode.NotFound, await Browser.CodeOf(hostile.ComputeAsync("_count", browser.Pool.Id)));
    }
}
