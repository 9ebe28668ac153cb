using Inspector.Analysis.Probes;
using Inspector.Analysis.Symbols;
using Inspector.Tests.Resources;
using static Inspector.Tests.Probes.Marks;

namespace Inspector.Tests.Probes;

public sealed class LineTests
{
    private const string Removed = "<unreadable: removed by the compiler>";

    // What "All 2" passes. Where Release differs, a variable is given as name=debug|removed.
    private static readonly (string Mark, string Passes)[] Expected =
    [
        ("loop", "this count=2 total=0 i=1; this count=2 total=1 i=2"),
        ("label", "this count=2 total=3"),
        ("sum", "this count=2 total=3 label=\"front:3\""),
        ("brief", "count=2 twice=4|removed"),
        ("async", "this amount=2 kept=39 spent=6|removed fresh=40"),
        ("iterator", "count=2 step=0; count=2 step=1"),
        ("again", "count=2 back=1|removed"),
        ("lambda", "this offset=12 seed=3 extra=5"),
        ("both", "factor=2; factor=2 item=7"),
        ("catch", "divisor=2 error"),
        ("outer", "start=2 bonus=3"),
        ("local", "more=4 bonus=3 start=2"),
        ("generic", "first=2 second=\"x\" copy=2 pair; first=\"y\" second=2 copy=\"y\" pair"),
        ("arm", "score=2"),
    ];

    [Theory]
    [InlineData("Lined", 8)]
    [InlineData("LinedDebug", 9)]
    [InlineData("LinedDebug", 10)]
    [InlineData("Lined", 11)]
    public async Task A_line_has_the_locals_that_its_source_has(string name, int runtime)
    {
        using var probing = await Probing.AttachAsync(await Apps.StartAsync(name, runtime));
        var answer = await probing.App.AskAsync("All 2");

        // Only Debug has statements for the arms of a switch expression.
        var marks = Array.FindAll(Expected, one => name != "Lined" || one.Mark != "arm");
        await probing.SetLinesAsync([.. marks.Select(one => Log(one.Mark))]);
        Assert.Equal(answer, await probing.App.AskAsync("All 2"));
        Assert.Equal(marks.Select(one => (int?)Line(one.Mark)), (await probing.Front.ReportAsync()).Probes.Select(status => status.Line));

        var hits = (await probing.Hits.RestAsync()).ToLookup(hit => marks[int.Parse(hit.Hit!.Probe, null)].Mark);
        Assert.All(marks, one => Assert.Equal(
            $"{one.Mark}: {string.Join("; ", one.Passes.Split("; ").Select(pass => string.Join(' ', pass.Split(' ').Select(InBuild).Order())))}",
            $"{one.Mark}: {string.Join("; ", hits[one.Mark].Select(hit => string.Join(' ', hit.Values!.Select(Brief).Order())))}"));
        Assert.All(hits, passes => Assert.All(passes, hit => Assert.Equal(Line(passes.Key), probing.Hits.FramesOf(hit, hit.Hit!.Place).Single().Source?.Line)));
        await probing.AssertNoFaultAsync();

        string InBuild(string variable) => variable.Split('|') is [var debug, _] ? name == "Lined" ? $"{debug.Split('=')[0]}={Removed}" : debug : variable;
        static string Brief(RecordedValue value) => value.Name is "this" or "error" or "pair" && value.Value.Kind is not (ValueKind.Null or ValueKind.Unreadable) ? value.Name : value.Line();
    }

    [Theory]
    [InlineData("Lined", 10)]
    [InlineData("LinedDebug", 8)]
    public async Task With_a_probe_on_every_line_the_app_does_the_same(string name, int runtime)
    {
        using var probing = await Probing.AttachAsync(await Apps.StartAsync(name, runtime));
        string[] answers = [await probing.App.AskAsync("All 2"), await probing.App.AskAsync("All 3")];
        await probing.SetLinesAsync([.. Enumerable.Range(1, Line("arm") - 3).Select(line => Log("sum") with { Line = line })]);
        Assert.Equal(answers, (string[])[await probing.App.AskAsync("All 2"), await probing.App.AskAsync("All 3")]);
        Assert.All((await probing.Front.ReportAsync()).Probes, status => Assert.Equal((ProbeState.Armed, null), (status.State, status.Problem)));
        await probing.AssertNoFaultAsync();
    }

    [Fact]
    public async Task Messages_and_conditions_see_locals_and_say_what_they_cannot()
    {
        using var probing = await Probing.AttachAsync(await Apps.StartAsync("Lined"));
        var moved = await probing.SetLinesAsync(
            Log("comment", "{Name} has {total + i} after {{{i}}} at {_fee}", when: "i > 1 && total < count"),
            Log("label", "{label}"),
            Log("brief", "{twice}"),
            Log("async", "{kept} {Name.ToUpperInvariant()}", when: "fresh == 40 && amount == 2"),
            Log("lambda", "{offset + extra + _fee} {offset / 8.0:0.00} {seed > 2 ? extra : 0:D3} {Name + \":\"}", when: "seed == 3"),
            Log("sum", when: "total.Nope"));
        Assert.Equal((ProbeState.Armed, Line("loop")), (moved.State, moved.Line));

        await probing.App.AskAsync("All 2");
        Assert.Collection((await probing.Hits.RestAsync()).Select(hit => hit.Hit!.Message),
            message => Assert.Equal("front has 3 after {2} at 1", message),
            message => Assert.Contains("a probe runs before its line", message),
            message => Assert.Contains("removed by the compiler", message),
            message => Assert.Equal("39 FRONT", message),
            message => Assert.Equal("18 1.50 005 front:", message));
        var (counted, failed) = (await probing.StatusAsync(), await probing.StatusAsync(5));
        Assert.Equal((2, 1, 1), (counted.Calls, counted.Hits, failed.Undecided));
    }

    [Fact]
    public async Task A_file_is_named_by_any_tail_and_a_wrong_name_gets_its_cause()
    {
        using var app = await Apps.StartAsync("Lined");
        using var target = await app.AttachAsync();
        using var symbols = new SymbolStore();
        var lines = new LineProbes(symbols, target);
        foreach (var file in (string[])["North/Depot.cs", @"lined\north\depot.cs", "./North/Depot.cs", "/_/tests/targets/Lined/North/Depot.cs", Path.Combine(Checkout.Root, "tests/targets/Lined/North/Depot.cs")])
            Assert.Equal("Lined.North.Depot.Count(int)", symbols.Map(Assert.Single((await lines.FindAsync(file, 1)).Sites).Code).Name);

        Assert.All((await lines.FindAsync("Till.cs", Line("continued"))).Sites.DefaultIfEmpty(), moved => Assert.Equal(Line("both"), moved?.Line));

        var copy = Path.Combine(Scratch.NewFolder(), "Till.cs");
        File.Copy(Path.Combine(Checkout.Root, "tests/targets/Lined/Till.cs"), copy);
        var site = Assert.Single((await lines.FindAsync(copy, Line("sum"))).Sites);
        File.AppendAllText(copy, "// An edit.");
        Assert.Same(site, Assert.Single((await lines.FindAsync(copy, Line("sum"))).Sites));

        foreach (var (file, line, cause) in new[]
        {
            ("Depot.cs", 5, "could be North/Depot.cs or South/Depot.cs"), ("th/Depot.cs", 5, "Did you mean /_/tests/targets/Lined/North/Depot.cs or "), ("Tlil.cs", 5, "Did you mean Till.cs?"),
            ("North/Depot.cs", 6, "Its last is at line 5."), ("Till.cs", 0, "a line from 1 on"), ("", 1, "a file's name"), ("a\0/Till.cs", 1, "No file"),
        })
        {
            Assert.Contains(cause, (await lines.FindAsync(file, line)).Problem);
        }
    }

    [Fact]
    public async Task An_assembly_that_is_not_loaded_yet_has_its_first_pass_recorded()
    {
        using var probing = await Probing.AttachAsync(await Apps.StartAsync("Lined"));
        var waiting = await probing.SetLinesAsync(Log("tariff"));
        Assert.Equal((ProbeState.Waiting, Line("tariff")), (waiting.State, waiting.Line));
        Assert.Equal("8", await probing.App.AskAsync("Late 4"));
        Assert.Equal("Tariff.Apply(amount=4)", Probing.Tell(Assert.Single(await probing.Hits.RestAsync())));
    }

    [Fact]
    public void Every_statement_of_a_real_library_binds_and_each_slot_is_a_name_in_its_source()
    {
        var module = new ModuleInfo { Id = "", Name = "Inspector.Analysis", Path = typeof(LineProbes).Assembly.Location, Owner = CodeOwner.App };
        var pdb = ModuleImage.TryRead(module, keepBytes: false)!.Embedded!;
        var (lines, count) = (new ModuleLines(module, pdb), 0);
        foreach (var method in pdb.Reader.MethodDebugInformation.GroupBy(handle => pdb.Reader.GetMethodDebugInformation(handle).Document).Where(file => !file.Key.IsNil && !pdb.PathOf(file.Key).Contains("/obj/", StringComparison.Ordinal))
            .Select(file => (Source: new SourceScopes(lines.Files.Read(file.Key).Text, []), File: file)).SelectMany(one => one.File.Select(handle => (one.Source, Handle: handle.ToDefinitionHandle()))))
        {
            var slots = pdb.Reader.GetLocalScopes(method.Handle).Select(pdb.Reader.GetLocalScope).SelectMany(scope => scope.GetLocalVariables()).Select(local => pdb.Reader.GetString(pdb.Reader.GetLocalVariable(local).Name));
            var names = pdb.PointsOf(method.Handle).Select(point => method.Source.At(point.StartLine, point.StartColumn)!).SelectMany(found => found.Declared.Concat(found.Later)).ToList();
            Assert.Empty(slots.Where(slot => !slot.Contains('$') && slot != "_").Except(names));
            count += names.Count;
        }

        Assert.InRange(count, 1000, int.MaxValue);
    }
}
