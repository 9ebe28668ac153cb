using Inspector.Analysis.Symbols;

namespace Inspector.Tests.Sources;

public sealed class FrameTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(10)]
    public async Task Every_shape_of_method_has_its_authored_name_and_the_compilers_line(int runtime)
    {
        using var traced = await Traced.StartAsync(runtime: runtime);
        var marks = await Traced.MarksOf(traced.App);

        Assert.InRange(marks.Count, 29, 99);
        Assert.All(marks, mark =>
        {
            var frame = traced.Symbols.Map(mark.Frames[0]);
            Assert.Equal((mark.Name, mark.File, mark.Line, mark.Hidden, "Stacks"), (frame.Name, frame.Source?.File, frame.Source?.Line, frame.Hidden, frame.Assembly));
        });
    }

    [Fact]
    public async Task The_defaults_leave_the_apps_own_frames_each_once()
    {
        using var traced = await Traced.StartAsync();
        var frames = (await traced.MarkAsync("Stacks.Shapes.Overloaded(int)")).Frames.ConvertAll(traced.Symbols.Map);

        Assert.Equal(["Stacks.Shapes.Overloaded(int)", "Stacks.Shapes.RunAsync()", "top-level statements"], frames.Where(frame => !IgnoreList.Defaults.Hides(frame)).Select(frame => frame.Name));
        Assert.Contains(frames, frame => frame is { Name: "System.Runtime.CompilerServices.AsyncMethodBuilderCore.Start<TStateMachine>(ref TStateMachine)", Owner: CodeOwner.Framework });

        // What the runtime says where optimised code has lost the place.
        var waiting = frames.First(frame => frame is { Name: "Stacks.Shapes.RunAsync()", Hidden: false });
        Assert.NotNull(waiting.Source);
        Assert.Null(traced.Symbols.Map(waiting.Code with { Offset = 0 }).Source);
    }

    [Fact]
    public async Task The_deps_file_decides_whose_code_a_module_is()
    {
        var folder = Traced.Deploy(withPdb: true);
        var deps = Path.Combine(folder, "Stacks.deps.json");
        File.WriteAllText(deps, File.ReadAllText(deps).Replace("\"project\"", "\"other\"").Replace("\"package\"", "\"project\"").Replace("\"other\"", "\"package\""));
        using var traced = await Traced.StartAsync(folder);

        Assert.Equal([("NodaTime", CodeOwner.App), ("Stacks", CodeOwner.Package)], traced.Modules.Where(module => module.Owner != CodeOwner.Framework).Select(module => (module.Name, module.Owner)));
    }

    [Fact]
    public async Task A_stack_still_maps_after_the_app_has_ended_and_was_rebuilt()
    {
        var folder = Traced.Deploy(withPdb: true);
        using var traced = await Traced.StartAsync(folder);
        var marks = await Traced.MarksOf(traced.App);
        traced.Symbols.Map(marks[0].Frames[0]);
        await traced.App.EndAsync();

        // Opening with no sharing fails while the store has the file open.
        foreach (var name in (string[])["Stacks.dll", "Stacks.pdb"]) new FileStream(Path.Combine(folder, name), FileMode.Truncate, FileAccess.Write, FileShare.None).Dispose();

        Assert.All(marks, mark => Assert.Equal(mark.Line, traced.Symbols.Map(mark.Frames[0]).Source?.Line));
        Assert.Contains("Trace.Here(\"Stacks.Local.Run()\"", traced.LineAt(traced.Library.Locate(marks.Single(mark => mark.Name == "Stacks.Local.Run()").Frames[0])));
    }

    [Fact]
    public async Task Modules_without_their_file_are_named_from_the_targets_metadata()
    {
        var folder = Traced.Deploy(withPdb: true);
        var app = await Apps.StartAsync(Child.Describe(Checkout.DotNet, [Path.Combine(folder, "Stacks.dll")]));
        var loaded = (await app.AskAsync("load " + Apps.Dll("Tiny"))).Split(' ');
        File.Delete(Path.Combine(folder, "Stacks.dll"));
        File.Copy(Apps.Dll("Zoo"), Path.Combine(folder, "Stacks.dll"));
        using var traced = await Traced.FollowAsync(app);

        var marks = await Traced.MarksOf(app);
        Assert.All(marks, mark => Assert.Equal((mark.Name, null), (traced.Symbols.Map(mark.Frames[0]).Name, traced.Symbols.Map(mark.Frames[0]).Source)));
        Assert.Contains("has changed or gone", Assert.Throws<InspectorException>(() => traced.Library.Locate(marks[0].Frames[0])).Message);

        var main = new CodeLocation { Module = loaded[0], Token = int.Parse(loaded[1], null) };
        Assert.Equal("Tiny.Program.Main(string[])", traced.Symbols.Map(main).Name);
        Assert.Contains("in memory", Assert.Throws<InspectorException>(() => traced.Library.Locate(main)).Message);
    }

    [Fact]
    public async Task A_single_file_app_is_read_from_its_bundle()
    {
        using var traced = await Traced.FollowAsync(await Apps.StartAsync(Child.Describe(await Apps.PublishTinyAsync("For=net10.0", "SelfContained=true", "PublishSingleFile=true"), [])));

        var main = traced.Library.CodeAt(traced.Library.Find(traced.Modules, "Program.cs")[0].Id, 13);
        Assert.Equal(("Tiny.Program.Main(string[])", 13), (traced.Symbols.Map(main).Name, traced.Symbols.Map(main).Source?.Line));
        Assert.Equal("State.Lines.Add(\"started\");", traced.LineAt(traced.Library.Locate(main, decompiled: true)));
        Assert.Contains("public sealed class Version", traced.Library.Read(traced.Library.Find(traced.Modules, "System.Version")[0].Id).Text);
    }

    [Fact]
    public async Task Any_location_gives_a_frame_and_every_method_of_the_base_library_a_readable_name()
    {
        using var traced = await Traced.StartAsync();
        var random = new Random(5);
        foreach (var module in (string[])["", "unknown", traced.Module("Stacks")])
        {
            for (var i = 0; i < 2_000; i++) Assert.NotEmpty(traced.Symbols.Map(new CodeLocation { Module = module, Token = (random.Next(-1, 8) << 24) | random.Next(300), Offset = random.Next(-9, 999) }).Name);
        }

        var names = Enumerable.Range(1, 30_000).Select(row => traced.Symbols.Map(new CodeLocation { Module = traced.Module("System.Private.CoreLib"), Token = 0x06000000 + row }).Name);
        Assert.DoesNotContain(names, name => name.StartsWith("method 0x", StringComparison.Ordinal) || name.Contains('`') || name.Contains(">b__") || name.Contains(">d__") || name.Contains(">g__"));
    }
}
