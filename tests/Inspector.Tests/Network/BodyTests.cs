using System.Net;
using System.Net.Sockets;
using Inspector.Agent.Network;
using Inspector.Agent.Network.Bodies;
using Inspector.Tests.Resources;

namespace Inspector.Tests.Network;

public sealed class BodyTests : IDisposable
{
    private static readonly SessionChange Bodies = Watching.Add(SessionList.Switches, SessionData.Bodies);

    private readonly Origin _origin = new();

    public void Dispose() => _origin.Dispose();

    [Theory]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(10)]
    [InlineData(11)]
    public async Task Bodies_are_captured_and_the_app_sees_what_it_saw_without(int runtime)
    {
        string[] calls = ["Json /echo", "Sync /echo", "Upload /echo", "Unzip /packed/gzip", "Unzip /packed/br", "Unzip /packed/deflate", "Hash /packed/gzip"];
        calls = [.. calls.Select(call => call.Replace(" ", " " + _origin.Url)), $"Two {_origin.Http2Url}/echo"];
        using var app = await Apps.StartAsync("Caller", runtime);
        List<string> without = [];
        foreach (var call in calls) without.Add(await app.AskAsync(call));

        using var http = await Watching.StartAsync(app, ResourceKind.Request, Bodies);
        List<RequestEntry> seen = [];
        foreach (var (call, answer) in calls.Zip(without))
        {
            Assert.Equal(answer, await app.AskAsync(call));
            seen.Add((await RuleTests.NextAsync(http)).Request!);
        }

        var json = new CapturedBody { Size = 35, Text = """{"user":"ada","password":"[masked]"}""", Secret = """{"user":"ada","password":"hunter2"}""" };
        Assert.Equal((json, json), (seen[0].RequestBody, seen[0].ResponseBody));
        Assert.Equal(("in step", "in step", "over two", "over two"), (seen[1].RequestBody!.Text, seen[1].ResponseBody!.Text, seen[7].RequestBody!.Text, seen[7].ResponseBody!.Text));
        var noise = new CapturedBody { Size = 300_000, Base64 = Convert.ToBase64String([.. Enumerable.Range(0, Limits.BodyBytes).Select(i => (byte)(i * 7))]), Note = "Only the first 128 KiB are kept." };
        Assert.Equal((noise, noise), (seen[2].RequestBody, seen[2].ResponseBody));
        Assert.Equal(["gzip", "br", "deflate", "gzip"], seen[3..7].Select(request => request.ResponseBody!.Decoded));
        Assert.All(seen[3..7], request => Assert.Equal((null, Origin.Poem, null), (request.RequestBody, request.ResponseBody!.Text, request.ResponseBody.Note)));
        await app.AskAsync($"Hash {_origin.Url}/packed/zstd");
        var newest = (await RuleTests.NextAsync(http)).Request!.ResponseBody!;
        Assert.Equal(runtime >= 11 ? ("ok", null) : (null, "It could not be decompressed as zstd."), (newest.Text, newest.Note));
        Assert.Empty((await app.StatusAsync()).Log);
    }

    [Fact]
    public async Task A_stream_reaches_the_app_piece_by_piece_and_only_the_client_that_wants_bodies_waits_for_it()
    {
        using var app = await Apps.StartAsync("Caller");
        using var http = await Watching.StartAsync(app, ResourceKind.Request, Bodies);
        using var plain = await Watching.StartAsync(app, ResourceKind.Request);
        _origin.Drops.Writer.TryWrite("one");
        Assert.Equal("one", await app.AskAsync($"Open {_origin.Url}/drip"));
        Assert.Null((await RuleTests.NextAsync(plain)).Request!.ResponseBody);
        Assert.True((await http.NextAsync()).Request!.Pending);
        _origin.Drops.Writer.TryWrite("two");
        Assert.Equal("two", await app.AskAsync("Read"));
        await app.AskAsync("Close");
        Assert.Equal(new CapturedBody { Size = 6, Text = "onetwo", Note = "The app closed it after reading this much." }, (await RuleTests.NextAsync(http)).Request!.ResponseBody);

        await app.AskAsync($"Hash {_origin.Url}/swelling");
        var swollen = (await RuleTests.NextAsync(http)).Request!.ResponseBody!;
        Assert.Equal((Limits.BodyBytes, "Only the first 128 KiB are kept."), (swollen.Text!.Length, swollen.Note));
    }

    [Fact]
    public async Task Past_the_limit_a_request_says_that_it_has_no_bodies_and_an_ending_app_sends_those_that_wait()
    {
        using var app = await Apps.StartAsync("Caller");
        using var http = await Watching.StartAsync(app, ResourceKind.Request, Bodies);
        await app.AskAsync($"Hoard {_origin.Url}/");
        Assert.StartsWith("Not captured: 200 other requests", (await RuleTests.NextAsync(http)).Request!.ResponseBody!.Note);
        var ending = app.EndAsync();
        for (var i = 0; i < Limits.OpenBodies; i++) Assert.Equal(new CapturedBody { Size = 0, Note = "The app had read this much when the record was made." }, (await RuleTests.NextAsync(http)).Request!.ResponseBody);
        (await ending).Succeeded();
    }

    [Fact]
    public async Task A_real_failure_has_no_frame_of_ours()
    {
        // Bound and not listening, so it refuses, and nobody else can take the port.
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        using var app = await Apps.StartAsync("Caller");
        using var http = await Watching.StartAsync(app, ResourceKind.Request);
        await http.ChangeAsync(Bodies, RuleTests.Rules("* set-header=X-Extra:1"));
        var trace = await app.AskAsync($"Trace http://{closed.LocalEndPoint}/");
        Assert.Contains("System.Net.Http.HttpRequestException: Connection refused", trace);
        Assert.DoesNotContain("Inspector", trace);
    }

    [Theory]
    [InlineData("""{ "a": "token", "access_token" : "x\"y", "b": [{"Password":"p"}] }""", "", """{ "a": "token", "access_token" : "[masked]", "b": [{"Password":"[masked]"}] }""")]
    [InlineData("""{"secret":"cut sho""", "", """{"secret":"[masked]""")]
    [InlineData("""{"token":"","tokens":3,"a""", "", """{"token":"","tokens":3,"a""")]
    [InlineData("grant_type=code&client_secret=x", "application/x-www-form-urlencoded", "grant_type=code&client_secret=masked")]
    public void Credentials_in_a_body_are_masked(string text, string type, string shown) => Assert.Equal(shown, Credentials.Body(text, type));

    [Theory]
    [InlineData("61C3A4", 3, null, null, "aä")]
    [InlineData("61C3", 9, null, null, "a")]
    [InlineData("61F09F98", 9, null, null, "a")]
    [InlineData("61C3", 2, null, null, null)]
    [InlineData("61E4", 2, "text/plain; charset=ISO-8859-1", null, "aä")]
    [InlineData("6100E400", 4, "text/plain; charset=utf-16", null, "aä")]
    [InlineData("4B4C0200", 4, null, "deflate", "ab")]
    [InlineData("61626364", 4, null, "gzip", null)]
    [InlineData("61626364", 4, null, "snappy", null)]
    public void Bytes_are_text_only_where_they_can_be_read_as_that(string hex, long size, string? type, string? encoding, string? text)
    {
        var body = BodyDecoder.Describe(Convert.FromHexString(hex), size, new BodyFormat(type, encoding), null);
        Assert.Equal((text, text is null ? Convert.ToBase64String(Convert.FromHexString(hex)) : null), (body.Text, body.Base64));
    }
}
