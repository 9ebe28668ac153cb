namespace Inspector.Tests.Sources;

public sealed class SourceTests
{
    [Fact]
    public async Task Every_frame_opens_at_its_statement_in_both_kinds_of_source_and_a_line_leads_back()
    {
        using var traced = await Traced.StartAsync();
        var marks = await Traced.MarksOf(traced.App);
        var finallyLine = marks.Last(mark => mark.Name == "Stacks.Shapes.Iterate(long)").Line;

        Assert.All(marks.Where(mark => mark.Name != "Stacks.Shapes.Unnumbered()"), mark =>
        {
            var (authored, decompiled) = (traced.Library.Locate(mark.Frames[0]), traced.Library.Locate(mark.Frames[0], decompiled: true));
            Assert.Equal((mark.Line, null), (authored.Line, authored.Note));
            Assert.Contains($"\"{mark.Name}\"", traced.LineAt(authored));
            Assert.Equal(SourceOrigin.Decompiled, traced.Library.Read(decompiled.Source).Entry.Origin);

            // The decompiler has no lines for an iterator's finally block, so that opens at its method.
            Assert.Contains(mark.Line == finallyLine ? "Iterate(long count)" : $"\"{mark.Name}\"", traced.LineAt(decompiled));
            Assert.Equal(mark.Line, traced.Symbols.Map(traced.Library.CodeAt(authored.Source, authored.Line)).Source?.Line);
        });
    }

    [Fact]
    public async Task A_file_is_shown_only_while_its_checksum_matches()
    {
        var folder = Traced.Deploy(withPdb: true);
        using var traced = await Traced.StartAsync(folder);
        var frame = (await traced.MarkAsync("Stacks.Shapes.Stream()")).Frames[0];
        SourceEntry Entry(string name) => traced.Library.List(traced.Module("Stacks")).Files.Single(file => file.Name == name);

        Assert.Equal((SourceOrigin.Embedded, SourceOrigin.Missing), (Entry("Places.cs").Origin, Entry("Shapes.cs").Origin));
        Assert.Contains("is not on this machine", traced.Library.Locate(frame).Note);

        var (original, copy) = (File.ReadAllText(Path.Combine(Checkout.Root, "tests/targets/Stacks/Shapes.cs")), Path.Combine(folder, "tests/targets/Stacks/Shapes.cs"));
        Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
        File.WriteAllText(copy, original.ReplaceLineEndings("\r\n"));
        Assert.Equal((SourceOrigin.Disk, original), (Entry("Shapes.cs").Origin, traced.Library.Read(traced.Library.Locate(frame).Source).Text));

        File.WriteAllText(copy, "// edited\n" + original);
        Assert.Equal(SourceOrigin.Changed, Entry("Shapes.cs").Origin);
        Assert.Contains("has changed since", Assert.Throws<InspectorException>(() => traced.Library.Read(Entry("Shapes.cs").Id)).Message);
        var place = traced.Library.Locate(frame);
        Assert.Equal(($"{copy} has changed since Stacks was built.", SourceOrigin.Decompiled), (place.Note, traced.Library.Read(place.Source).Entry.Origin));
    }

    [Fact]
    public async Task Quick_open_finds_files_and_types_with_the_apps_own_first()
    {
        using var traced = await Traced.StartAsync();
        string[] Found(string text, int count = 1) => [.. traced.Library.Find(traced.Modules, text).Take(count).Select(entry => $"{entry.Assembly} {entry.Name}")];

        Assert.Equal(["Stacks Shapes.cs", "Stacks Shapes"], Found("shapes", 2));
        Assert.Equal(["Stacks Cache<TKey, TValue>.Entry<TStamp>"], Found("stacks entry"));
        Assert.Equal(["System.Private.CoreLib StringBuilder"], Found("StrBuilder"));
        Assert.Equal(["System.Private.CoreLib List<T>"], Found("generic list"));
        Assert.Equal(["NodaTime Duration"], Found("NodaTime.Duration"));
        Assert.Equal(["System.Collections.Concurrent ConcurrentDictionary<TKey, TValue>"], Found("ConcDict"));
        Assert.Empty(Found("qqqqq"));
        Assert.All(traced.Library.Find(traced.Modules, ""), entry => Assert.Equal("Stacks", entry.Assembly));
    }

    [Fact]
    public async Task Types_and_delegates_lead_to_their_place_without_running_the_apps_code()
    {
        using var traced = await Traced.StartAsync();
        var statics = (await traced.Target.Target.ResolveAsync("Stacks.Places", await traced.Target.Target.CreatePoolAsync())).Value!.Actor;
        async Task<string> Line(string? path, bool method = false) =>
            traced.LineAt(traced.Library.Locate(await traced.Symbols.LocateAsync(traced.Target, statics, path, method)));

        Assert.Equal("public static class Places", await Line(null));
        Assert.Equal("public sealed record Parcel(string Label);", await Line(".Parcel"));
        Assert.Equal("public sealed record Parcel(string Label);", await Line(".Shelves"));
        Assert.Equal("public interface IShipper;", await Line(".Named"));
        Assert.Equal("public interface IShipper;", await Line(".Proxy"));
        Assert.StartsWith("public sealed class Disguise", await Line(".Disguised"));
        Assert.StartsWith("public class List<T>", await Line(".Numbers"));
        Assert.StartsWith("public delegate TResult Func<", await Line(".Doubled"));
        Assert.EndsWith("number * 2;", await Line(".Doubled", method: true));
        Assert.EndsWith("shipping starts", await Line(".Shipping", method: true));
        Assert.Contains("made at run time", (await Assert.ThrowsAsync<InspectorException>(() => Line(".Compiled", method: true))).Message);
        Assert.Equal(await Line(".Parcel"), await Line(".Parcel", method: true));
        Assert.Equal("0 thrown, 0 touched", await traced.App.AskAsync("status"));
    }
}
