using Inspector.Tests.Values;

namespace Inspector.Tests.Scripts;

public sealed class ConsoleTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(10)]
    [InlineData(11)]
    public async Task Real_CSharp_runs_with_the_app_s_private_parts_and_its_variables_last(int runtime)
    {
        using var app = await Apps.StartAsync("Getters", runtime);
        using var prompt = await Prompt.OpenAsync(app);
        await prompt.ExpectAsync("""
            1 + 1 → 2
            $_ * 3 → 6
            $"$0 {$_}" + "$_" → $0 6$_
            var lines = collections._lines;
            lines.Where(line => line.Sku == "tea").Sum(line => line.Price * line.Quantity) → 16.0
            (from line in lines orderby line.Price select new { line.Sku }).First().Sku → tea
            lines.Select(line => new { line.Sku }) // the names → Results
            new { All = $_.ToList() } → anonymous
            $_.All[1].Sku → cup
            $_.Length → 3
            lines.AsQueryable().Count(line => line.Quantity > 1) → 2
            lines._size → 3
            var loop = new Hostile.NosyCulture();
            loop → Hostile.NosyCulture
            Program.Roots.Length → 9
            int Twice(int n) => n * 2;
            record Spot(int X) { public int Next => X + 1; }
            new Spot(Twice(2)) → Submission…
            $_.Next → 5
            using System.Numerics;
            BigInteger.Pow(2, 70).ToString() → 1180591620717411303424
            await Task.Delay(1); await Task.Run(() => 7) → 7
            async Task<int> Later() { await Task.Yield(); return 8; } Later().Result → 8
            int.TryParse("9", out var nine);
            nine → 9
            var computing = "hidden"; computing → hidden
            computing → hidden
            JsonSerializer.Serialize(new Point(1, 2)) → {"X":1,"Y":2}
            Console.Out.Flush()
            (string)null → null
            var half = 1; throw new FormatException(); → threw FormatException
            half → 1
            nine.Missing → CS1061 at 1,6
            using System.Text; var x = ; → CS1525 at 1,28
            $0 → CS0103 at 1,1
            """);
        Assert.Equal("CS0103 at 3,3", await prompt.RunAsync("var a = texts;\r\n\r\n  nowhere"));
    }

    [Fact]
    public async Task The_checks_that_are_compiled_in_change_no_meaning()
    {
        using var app = await Apps.StartAsync("Getters");
        using var prompt = await Prompt.OpenAsync(app);
        await prompt.ExpectAsync("""
            var sum = 0; foreach (var (a, b) in new[] { (1, 2) }) sum += a + b; do sum++; while (sum < 5); sum → 5
            switch (sum) { case 5: goto case 6; case 6: sum = 9; break; } sum → 9
            var turns = 0; { again: if (++turns < 3) goto again; } turns → 3
            IEnumerable<int> Evens() { for (var n = 0; ; n += 2) yield return n; } Evens().Take(3).Sum() → 6
            var add = static (int a, int b = 2) => a + b; add(1) → 3
            Action bump = () => turns++; bump(); turns → 4
            Func<Task> wait = async () => await Task.Delay(1); await wait(); 1 → 1
            Func<int> fail = () => throw new TimeoutException(); fail() → threw TimeoutException
            int[] cells = [1]; ref int First() => ref cells[0]; First() = 7; cells[0] → 7
            System.Linq.Expressions.Expression<Func<int[], int>> tree = all => all.Count(n => n > 1); tree.Body.NodeType → Call
            class Box(int n) { List<int> all = new() { n }; readonly int[] few = new[] { 1 }; public Box() : this(4) => all.Add(1); public int this[int i] => all[i]; public int Size { get => all.Count; set => all.Add(value); } }
            new Box { Size = 3 }[2] + new Box().Size → 5
            struct Cell { public int N; public static Cell operator +(Cell a, Cell b) => new() { N = a.N + b.N }; } (new Cell { N = 1 } + new Cell { N = 2 }).N → 3
            interface INamed { string Name => "default"; } class Named : INamed { } ((INamed)new Named()).Name → default
            static int Thrice(this int n) => n * 3; 2.Thrice() → 6
            int Stacked() { Span<int> few = stackalloc int[2]; using var stream = new MemoryStream(); few[1] = 4; return few[1]; } Stacked() → 4
            const int Two = 2; if (Two == 2) return "early"; "late" → early
            string Log() { var log = ""; try { throw new Exception(); } catch { log += "c"; } finally { log += "f"; log += "g"; } return log; } Log() → cfg
            // only a comment
            """);
    }

    [Fact]
    public async Task Rows_become_variables_of_their_real_type_and_inspect_gives_a_path()
    {
        using var app = await Apps.StartAsync("Getters");
        using var prompt = await Prompt.OpenAsync(app);
        await prompt.Session.BindAsync("$0", (await prompt.Browser.GripAsync("dispatch._puppy")).Actor, null);
        Assert.Equal("temp1", await prompt.Session.BindAsync(null, null, "computing.Money"));
        await prompt.Session.BindAsync("$1", null, "displayed.Query");
        await prompt.Session.BindAsync("cell", (await prompt.Browser.GripAsync("collections._numbers")).Actor, "[4]");
        await prompt.ExpectAsync("""
            cell * 2 → 10
            $0.Sound → hidden
            temp1 + 1 → 6.86
            $1.Skip(5).First() → 5
            """);
        var reveal = (await prompt.Session.EvaluateAsync(new() { Code = "inspect(new Line(\"x\", 1, 2));" }, prompt.Browser.Pool.Id)).Reveal;
        Assert.Equal("x", (await prompt.Browser.GripAsync(reveal + ".Sku")).Text);
    }

    [Fact]
    public async Task It_sees_single_file_apps_other_load_contexts_and_services()
    {
        using var single = await Apps.StartAsync(Child.Describe(await Apps.PublishTinyAsync("For=net10.0", "SelfContained=true", "PublishSingleFile=true"), []));
        using (var prompt = await Prompt.OpenAsync(single)) await prompt.ExpectAsync("new[] { typeof(Program) }.Select(type => type.Assembly.GetName().Name).Single() → Tiny");

        using var app = await Apps.StartAsync("Getters");
        using (var prompt = await Prompt.OpenAsync(app))
        {
            await prompt.ExpectAsync("1 → 1");
            await app.AskAsync("load");
            await prompt.ExpectAsync("guest.Hours.Sum() + Dormant.Sleeper.Answer() → 57");
        }

        await Wait.Until(async () => await app.AskAsync("unload") == "gone");
        using var hosted = await Apps.StartAsync("Hosted");
        using (var prompt = await Prompt.OpenAsync(hosted))
        {
            await prompt.ExpectAsync("Service<IHostEnvironment>().ApplicationName → Hosted", new() { Code = "", Safe = true });
            await prompt.ExpectAsync("Service<Uri>() → threw InvalidOperationException");
        }
    }

    [Theory]
    [InlineData(8, false)]
    [InlineData(10, true)]
    [InlineData(11, false)]
    public async Task Under_the_guard_code_gives_values_and_changes_nothing(int runtime, bool isReadOnly)
    {
        using var app = await Apps.StartAsync("Getters", runtime, $"INSPECTOR_READ_ONLY={(isReadOnly ? 1 : 0)}");
        using var prompt = await Prompt.OpenAsync(app);
        await prompt.ExpectAsync(
            """
            var total = collections._lines.Sum(line => line.Price);
            total + await Task.FromResult(1) → 15.5
            var lost = hostile._count++; → The code was not run…
            lost → CS0103 at 1,1
            File.WriteAllText("x", "") → The code was not run…
            while (true) { } → The code was not run…
            await Task.Yield(); → The code was not run…
            int.Parse("x") → threw FormatException
            args.GetProperty("n").GetInt32() → 4
            """,
            new() { Code = "", Safe = !isReadOnly, Arguments = """{ "n": 4 }""" });
        await prompt.ExpectAsync("var peeked = 1; peeked → 1\npeeked → CS0103 at 1,1\n$_ → 4", new() { Code = "", Peeks = true });
        Assert.Equal("[]", await app.AskAsync("changes"));
    }

    [Fact]
    public async Task Runaway_code_is_stopped_or_abandoned_and_the_console_goes_on()
    {
        using var app = await Apps.StartAsync("Getters");
        using var prompt = await Prompt.OpenAsync(app);
        await prompt.ExpectAsync("""
            void Spin() { while (true) try { for (;;) { } } catch { } }
            int Down(int n) => Down(n + 1) + 1; Down(0) → threw InsufficientExecutionStackException
            Func<int> f = null; f = () => f() + 1; f() → threw InsufficientExecutionStackException
            class Nest { Nest inner = new(); public int P => P; } new Nest() → threw InsufficientExecutionStackException
            class Self { public int P => P + 1; } new Self().P → threw InsufficientExecutionStackException
            async void Fire() { await Task.Yield(); throw new Exception(); } Fire();
            var gate = new SemaphoreSlim(0); var after = 0;
            """);
        foreach (var code in (string[])["Spin()", "again: goto again;", "Enumerable.Range(0, int.MaxValue).SelectMany(n => Enumerable.Range(0, n)).Count(n => n < 0)", "await Task.Run(Spin)"])
            Assert.StartsWith("The code took over 0.2 s", await prompt.RunAsync(new Submission { Code = code, Milliseconds = 200 }));
        Assert.Contains("abandoned", await prompt.RunAsync(new Submission { Code = "gate.Wait(); after = 1;", Milliseconds = 200 }));
        await prompt.ExpectAsync("gate.Release();");

        using var cancellation = new CancellationTokenSource();
        var spinning = prompt.RunAsync(new Submission { Code = "Program.Trip(\"spinning\"); Spin();", Milliseconds = 600_000 }, cancellation.Token);
        await Wait.Until(async () => (await app.AskAsync("changes")).Contains("spinning"));
        await cancellation.CancelAsync();
        Assert.StartsWith("The code was cancelled", await spinning);

        await Wait.Until(() => Directory.GetDirectories($"/proc/{app.Pid}/task").All(thread => !IsScript(thread)));
        await prompt.ExpectAsync("after → 0");

        static bool IsScript(string thread)
        {
            try
            {
                return File.ReadAllText(thread + "/comm").StartsWith("Inspector scr", StringComparison.Ordinal);
            }
            catch (IOException)
            {
                return false;
            }
        }
    }

    [Fact]
    public async Task Only_entries_that_hold_a_thread_count_against_the_limit_on_abandoned_ones()
    {
        using var app = await Apps.StartAsync("Tiny");

        // Each entry waits out its time and a second's grace, and one console runs one at a time.
        var prompts = await Task.WhenAll(Enumerable.Range(0, Limits.AbandonedCalls / 2).Select(_ => Prompt.OpenAsync(app)));
        foreach (var code in (string[])["await Task.Delay(-1);", "Thread.Sleep(-1);"])
        {
            var answers = await Task.WhenAll(prompts.Concat(prompts).Select(prompt => prompt.RunAsync(new Submission { Code = code, Milliseconds = 500 })));
            Assert.All(answers, answer => Assert.Contains("abandoned", answer));
        }

        Assert.Equal(ErrorCode.Limit, await Browser.CodeOf(prompts[0].RunAsync("1")));
        foreach (var prompt in prompts) prompt.Dispose();
    }

    [Fact]
    public async Task An_open_console_keeps_no_exposed_object_alive()
    {
        using var zoo = await Apps.StartAsync("Zoo");
        using var prompt = await Prompt.OpenAsync(zoo);
        await zoo.AskAsync("expose guest");
        Assert.Equal("99", await prompt.RunAsync("guest.Id"));
        await zoo.AskAsync("drop");
        await Wait.Until(async () => await zoo.AskAsync("collected") == "yes");
    }

    [Fact]
    public async Task Rows_can_be_assigned_to_except_on_a_read_only_connection()
    {
        using var app = await Apps.StartAsync("Getters");
        using var prompt = await Prompt.OpenAsync(app);
        foreach (var (owner, name, code, expected) in new[]
        {
            ("computing", "_price", "1 + 1", "2"), ("computing._pair", "Text", "null ?? \"new\"", "new"), ("computing._line", "Quantity", "9", "9"), ("computing", "_maybe", "6", "6"),
            ("collections._numbers", "[3]", "-1", "-1"), ("collections._stock", "[\"tea\"]", "7", "7"), ("Getters.Hostile", "_shared", "3", "3"), ("computing", "_three", "\"text\"", null),
        })
        {
            var answer = await Assign(prompt, owner, name, code);
            if (expected is null) Assert.StartsWith("CS", answer);
            else Assert.Equal(expected, (await prompt.Browser.GripAsync(owner + (name[0] == '[' ? "" : ".") + name)).Text);
        }

        Assert.Equal(ErrorCode.Refused, await Browser.CodeOf(Assign(prompt, "computing", "Money", "1")));
        using var reading = await Prompt.OpenAsync(app, new AttachOptions { ReadOnly = true });
        Assert.Equal(ErrorCode.Refused, await Browser.CodeOf(Assign(reading, "computing", "_three", "1")));

        static async Task<string> Assign(Prompt prompt, string owner, string name, string code) =>
            await prompt.RunAsync(new Submission { Code = code, AssignTo = new() { Owner = (await prompt.Browser.GripAsync(owner)).Actor!, Name = name } });
    }

    [Fact]
    public async Task Completion_knows_variables_private_members_extensions_and_signatures()
    {
        using var app = await Apps.StartAsync("Getters");
        using var prompt = await Prompt.OpenAsync(app);
        await prompt.ExpectAsync("var mine = 1; mine → 1");
        foreach (var (code, first) in new[]
        {
            ("collec", "collections"), ("min", "mine"), ("$", "$_"), ("collections._li", "_lines"), ("collections._lines.SelectM", "SelectMany"), ("collections._lines[0]?.Qu", "Quantity"),
            ("Math.Ro", "Round"), ("collections._lines.Sum(line => line.Pr", "Price"), ("System.Coll", "Collections"), ("\"collec", null), ("forea", "foreach"),
        })
        {
            Assert.Equal((code, first), (code, (await prompt.Session.CompleteAsync(code, code.Length)).Items is [var item, ..] ? item.Label : null));
        }

        Assert.Contains("string Substring(int startIndex, int length)", (await prompt.Session.CompleteAsync("\"a\".Substring(1, ", 17)).Signatures);
    }

    [Fact]
    public async Task A_console_leaves_no_assembly_and_no_running_code_behind()
    {
        using var app = await Apps.StartAsync("Getters");
        using (var prompt = await Prompt.OpenAsync(app))
        {
            await prompt.ExpectAsync("record Spot(int X); _ = Task.Run(async () => { while (true) await Task.Delay(1); });");
            for (var i = 0; i < 70; i++) Assert.Equal($"{i}", await prompt.RunAsync(new Submission { Code = i % 10 == 0 ? $"var v{i} = new Spot({i}); v{i}.X" : $"new Spot({i}).X", Peeks = i % 10 > 0 }));
            Assert.NotEqual("0", await app.AskAsync("entries"));
        }

        await Wait.Until(async () => await app.AskAsync("entries") == "0");
    }
}
