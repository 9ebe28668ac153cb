using Inspector.Analysis.Probes;
using Inspector.Analysis.Symbols;

namespace Inspector.Tests.Probes;

/// <summary>The lines of the Lined app, by the marks in their comments.</summary>
internal static class Marks
{
    private static readonly Dictionary<string, (string File, int Line)> All = (
        from file in (string[])["Lined/Till.cs", "Lined/Program.cs", "LinedLate/Tariff.cs"]
        from line in File.ReadLines(Path.Combine(Checkout.Root, "tests", "targets", file)).Index()
        where line.Item.Contains("// @", StringComparison.Ordinal)
        select (line.Item.Split("// @")[1], (Path.GetFileName(file), line.Index + 1))).ToDictionary();

    public static int Line(string mark) => All[mark].Line;

    public static string Place(string mark) => $"{All[mark].File}:{Line(mark)}";

    public static Probe Log(string mark, string? message = null, string? when = null) => new() { Kind = ProbeKind.Log, File = All[mark].File, Line = Line(mark), Message = message, When = when };

    public static Probe Pause(string mark, string? when = null) => Log(mark, when: when) with { Kind = ProbeKind.Pause };

    public static SessionChange Setting(params Probe[] probes) =>
        new() { Verb = SessionVerb.Set, List = SessionList.Probes, Items = [.. probes.Select((probe, index) => new SessionItem { Key = $"{index}", Probe = probe })] };

    /// <summary>Binds them as the tool does, and gives the status of the first.</summary>
    public static async Task<ProbeStatus> SetLinesAsync(this Probing probing, params Probe[] probes)
    {
        using var symbols = new SymbolStore();
        await probing.Hits.ChangeAsync([.. await new LineProbes(symbols, probing.Hits.Target).BindAsync([Setting(probes)])]);
        return await probing.StatusAsync();
    }

    /// <summary>A copy of the app without one of its files, away from its sources.</summary>
    public static Task<Child> StartWithoutAsync(string file, params string[] variables)
    {
        var folder = Scratch.NewFolder();
        Scratch.CopyFolder(Checkout.Output("Lined"), folder);
        File.Delete(Path.Combine(folder, file));
        return Apps.StartAsync(Child.Describe(Checkout.DotNet, [Path.Combine(folder, "Lined.dll")], variables));
    }
}
