namespace Inspector.Benchmarks;

/// <summary>One round trip that lists 20 fields, two of them objects with previews, and decodes the reply.</summary>
internal static class OpenObject
{
    private const string SameObject = """
        globalThis.twenty = { a: 1, b: 2, c: 3, d: 4, e: 5, f: 6, g: 7, h: 8, i: 1.5, j: 2.5, k: 3.5, l: true, m: false,
            n: 'one', o: 'two', p: 'three', q: 'four', r: 'five', s: { id: 1, name: 's', scores: [1] }, t: { id: 2, name: 't', scores: [2] } }
        """;

    public static async Task RunAsync()
    {
        using var app = await Apps.StartAsync("Crowd");
        using var target = await app.AttachAsync();
        var pool = await target.Target.CreatePoolAsync();
        var twenty = new ObjectFront(target.Connection, (await target.Target.ResolveAsync("Crowd.State.Twenty", pool)).Value?.Actor ?? "");

        using var node = await NodeInspector.StartAsync(SameObject);
        var objectId = (await node.AskAsync("Runtime.evaluate", new { expression = "twenty" })).GetProperty("objectId").GetString();

        await Race.RunAsync(2000, 2001, ("Node, Runtime.getProperties", () => Properties(false)), ("Node, with previews", () => Properties(true)),
            ("Inspector, list with previews", () => Race.TimeAsync(async () => Race.Require((await twenty.ListAsync(pool)).Members.Count == 20, "list"))));

        Task<double> Properties(bool generatePreview) => Race.TimeAsync(async () =>
            Race.Require((await node.AskAsync("Runtime.getProperties", new { objectId, ownProperties = true, generatePreview })).GetArrayLength() == 20, "getProperties"));
    }
}
