using Inspector.Benchmarks;

var benchmarks = new Dictionary<string, Func<Task>>
{
    ["cold"] = ColdShow.RunAsync,
    ["open"] = OpenObject.RunAsync,
    ["getters"] = OpenGetters.RunAsync,
    ["console"] = ConsoleStart.RunAsync,
    ["hook"] = HookStart.RunAsync,
    ["idle"] = Idle.RunAsync,
    ["load"] = UnderLoad.RunAsync,
    ["export"] = SpanExport.RunAsync,
    ["flood"] = Flood.RunAsync,
    ["tags"] = Tagging.RunAsync,
    ["extensions"] = ExtensionCost.RunAsync,
    ["scrolling"] = Scrolling.RunAsync,
    ["tasks"] = PendingTasks.RunAsync,
    ["threads"] = ThreadStacks.RunAsync,
    ["probes"] = ProbeCost.RunAsync,
    ["heap"] = HeapCensus.RunAsync,
    ["paging"] = LastPage.RunAsync,
    ["refusals"] = Refusals.RunAsync,
};

if (args.Except(benchmarks.Keys).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"There is no benchmark '{unknown}'. There are: {string.Join(", ", benchmarks.Keys)}.");
    return 2;
}

Console.WriteLine($"{Environment.ProcessorCount} cores, {Checkout.Rid}, .NET {Environment.Version}, {Checkout.Configuration}");
foreach (var name in args.Length > 0 ? args : [.. benchmarks.Keys])
{
    Console.WriteLine($"\n{name}");
    await benchmarks[name]();
}

return 0;
