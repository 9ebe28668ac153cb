using System.Text.Json;
using Inspector.Analysis.Sources;
using Inspector.Analysis.Symbols;

namespace Inspector.Tests.Sources;

/// <summary>A stack that the app noted, with what it knows of its top frame.</summary>
internal sealed record Mark(string Name, bool Hidden, string File, int Line, List<CodeLocation> Frames);

/// <summary>A running app whose modules a store knows.</summary>
internal sealed record Traced(Child App, AttachedTarget Target, SymbolStore Symbols, IReadOnlyList<ModuleInfo> Modules) : IDisposable
{
    public static string Pdb => Path.ChangeExtension(Apps.Dll("Stacks"), ".pdb");

    public SourceLibrary Library { get; } = new(Symbols);

    public static async Task<Traced> StartAsync(string? folder = null, int runtime = Apps.DefaultRuntime) =>
        await FollowAsync(await Apps.StartAsync(Child.Describe(Runtimes.Host(runtime), [folder is null ? Apps.Dll("Stacks") : Path.Combine(folder, "Stacks.dll")])));

    public static async Task<Traced> FollowAsync(Child app)
    {
        var (target, symbols) = (await app.AttachAsync(), new SymbolStore());
        return new(app, target, symbols, await symbols.ListModulesAsync(target));
    }

    /// <summary>A copy of the app away from its sources, with its PDB or without.</summary>
    public static string Deploy(bool withPdb)
    {
        var folder = Scratch.NewFolder("deployed");
        Scratch.CopyFolder(Checkout.Output("Stacks"), folder);
        if (!withPdb) File.Delete(Path.Combine(folder, "Stacks.pdb"));
        return folder;
    }

    public static async Task<List<Mark>> MarksOf(Child app) => JsonSerializer.Deserialize<List<Mark>>(await app.AskAsync("trace"))!;

    public async Task<Mark> MarkAsync(string name) => (await MarksOf(App)).First(mark => mark.Name == name);

    public string Module(string name) => Modules.Single(module => module.Name == name).Id;

    public string LineAt(SourcePlace place) => Library.Read(place.Source).Text.Split('\n')[place.Line - 1].Trim();

    public void Dispose()
    {
        Symbols.Dispose();
        Target.Dispose();
        App.Dispose();
    }
}
