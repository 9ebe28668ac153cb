using Inspector.Tests.Resources;

namespace Inspector.Tests.Probes;

/// <summary>A Probed app with a client on its probes.</summary>
internal sealed class Probing(Child app, Watching hits, ProbesFront front) : IDisposable
{
    public Child App => app;

    public Watching Hits => hits;

    public ProbesFront Front => front;

    public static async Task<Probing> StartAsync(int runtime = Apps.DefaultRuntime, bool readOnly = false, params string[] variables) => await AttachAsync(await Apps.StartAsync("Probed", runtime, variables), readOnly);

    public static async Task<Probing> AttachAsync(Child app, bool readOnly = false)
    {
        var hits = await Watching.StartAsync(app, new AttachOptions { ReadOnly = readOnly }, SessionData.Watching(ResourceKind.Hit));
        return new Probing(app, hits, new ProbesFront(hits.Target.Connection, await hits.Target.Target.GetProbesAsync()));
    }

    public static Probe Watch(string method, string? when = null) => new() { Kind = ProbeKind.Watch, Method = method, When = when };

    /// <summary>Such as "Shapes.Over(number=1) -> result="int 1"".</summary>
    public static string Tell(Resource hit)
    {
        var values = (hit.Values ?? []).Select(value => value.Line()).ToList();
        var given = values.Count - hit.Hit!.Outcomes;
        return $"{hit.Hit.Method}({string.Join(", ", values[..given])}){(given < values.Count ? " -> " + string.Join(", ", values[given..]) : "")}";
    }

    /// <summary>In place of any other, under the keys "0", "1" and so on. Gives the status of the first.</summary>
    public async Task<ProbeStatus> SetAsync(params Probe[] probes)
    {
        await hits.ChangeAsync(new SessionChange { Verb = SessionVerb.Set, List = SessionList.Probes, Items = [.. probes.Select((probe, index) => new SessionItem { Key = $"{index}", Probe = probe })] });
        return probes is [] ? null! : await StatusAsync();
    }

    public async Task<ProbeStatus> StatusAsync(int index = 0) => (await front.ReportAsync()).Probes.Single(status => status.Key == $"{index}");

    public async Task<List<Resource>> NextAsync(long count)
    {
        List<Resource> read = [];
        while (read.Count < count) read.Add(await hits.NextAsync());
        return read;
    }

    public async Task AssertNoFaultAsync() => Assert.Empty((await hits.Target.Target.StatusAsync()).Log);

    public void Dispose()
    {
        hits.Dispose();
        app.Dispose();
    }
}
