namespace Inspector.Benchmarks;

/// <summary>The first answer from a process with three million objects.</summary>
internal static class ColdShow
{
    public static Task RunAsync() => Crowded.RaceAsync(
        7,
        ("inspector show", ["people"], async app => Race.Require((await Tool.RunAsync("show", app, "Crowd.State.People[999999]")).Succeeded().Output.Contains("person 999999"), "show")),
        ("dotnet-dump collect, analyze (dumpheap -stat)", ["people"], app => DumpAsync(app, "dumpheap -stat", "Crowd.Person")),
        ("dotnet-dump collect, analyze (name2ee)", ["people"], app => DumpAsync(app, "name2ee Crowd.dll Crowd.State", "MethodTable")));

    private static async Task DumpAsync(Child app, string command, string expected) => Race.Require((await Crowded.AnalyzeAsync(app, command)).Contains(expected), command);
}
