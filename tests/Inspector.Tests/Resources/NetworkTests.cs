using Inspector.Agent.Network;

namespace Inspector.Tests.Resources;

public sealed class NetworkTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(10)]
    [InlineData(11)]
    public async Task Both_ends_of_a_request_are_seen_with_credentials_masked_and_bodies_untouched(int runtime)
    {
        using var app = await Apps.StartAsync("Talker", runtime);
        var address = await app.AskAsync("Where");
        using var http = await Watching.StartAsync(app, ResourceKind.Request);
        Assert.Equal("2 the body", await app.AskAsync("Echo"));
        var echo = await FinishedAsync(http, 2);
        foreach (var request in echo.Select(record => record.Request!))
        {
            Assert.Equal(("POST", $"{address}/echo?page=2&access_token=masked", 200, "HTTP/1.1"), (request.Method, request.Url, request.Status, request.Protocol));
            Assert.EndsWith("access_token=hunter2", request.SecretUrl);
            Assert.Contains(new HeaderLine { Name = "Authorization", Value = "Bearer [masked]", Secret = "Bearer hunter2" }, request.RequestHeaders!);
            Assert.Contains(new HeaderLine { Name = "X-Shelf", Value = "top" }, request.RequestHeaders!);
            Assert.Equal(3, request.RequestHeaders!.Concat(request.ResponseHeaders!).Count(header => header.Secret?.Contains("hunter2") == true && !header.Value.Contains("hunter2")));
            Assert.All(request.Phases!, phase => Assert.InRange(phase.Start + phase.Duration, 0, request.Duration));
        }

        Assert.Equal([RequestPhase.Wait, RequestPhase.Receive], echo[0].Request!.Phases!.Select(phase => phase.Phase));
        Assert.Equal([RequestPhase.Queue, RequestPhase.Connect, RequestPhase.Send, RequestPhase.Wait], echo[1].Request!.Phases!.Select(phase => phase.Phase).Where(phase => phase != RequestPhase.Dns));
        Assert.StartsWith("Talker.Calls.EchoAsync(", http.FramesOf(echo[0])[0].Name);
        Assert.Equal("Talker.Calls.Echo()", http.FramesOf(echo[1])[0].Name);

        await app.DoAsync("Get /moved", "Get /broken", "Refused");
        var rest = await FinishedAsync(http, 7);
        Assert.Equal(
            ["Incoming /moved 302 ", "Incoming /hello 200 ", "Incoming /broken 500 NotSupportedException", "Outgoing /moved 302 ", "Outgoing /hello 200 ", "Outgoing /broken 500 ", "Outgoing / 0 HttpRequestException"],
            rest.Select(record => $"{record.Request!.Direction} {new Uri(record.Request.Url).AbsolutePath} {record.Request.Status} {record.Errors?[0].Type.Split('.')[^1]}"));
        Assert.Equal(RequestPhase.Receive, rest[4].Request!.Phases![^1].Phase);
        Assert.Empty((await app.StatusAsync()).Log);
    }

    [Fact]
    public async Task A_request_that_hangs_is_seen_before_it_ends()
    {
        using var app = await Apps.StartAsync("Talker");
        using var http = await Watching.StartAsync(app, ResourceKind.Request);
        await app.DoAsync("Hold");
        var pending = await http.NextAsync(record => record.Request is { Direction: RequestDirection.Incoming });
        Assert.Equal((true, 0), (pending.Request!.Pending, pending.Request.Status));
        await app.DoAsync("Release");
        Assert.Equal((false, 200), (await http.NextAsync(record => record.Id == pending.Id)).Request is { } done ? (done.Pending, done.Status) : default);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(10)]
    public async Task Watching_adds_no_header_to_the_apps_requests_and_leaves_no_listener(int runtime)
    {
        using var app = await Apps.StartAsync(Talk.Describe("Talker", "silent", runtime));
        Assert.Equal("200 Host", await app.AskAsync("Get /relay"));
        var fittings = await app.AskAsync("Fittings");
        using (await Watching.StartAsync(app, new AttachOptions(), SessionData.Watching(ResourceKind.Request, ResourceKind.Log))) Assert.Equal("200 Host", await app.AskAsync("Get /relay"));
        await Wait.Until(async () => await app.AskAsync("Fittings") == fittings);
    }

    [Fact]
    public async Task Database_commands_come_with_their_text_and_initiator_and_without_their_parameters()
    {
        using var app = await Apps.StartAsync(Talk.Describe("Ledger", "console"));
        using var http = await Watching.StartAsync(app, ResourceKind.Request);
        await app.DoAsync("query", "report");
        var commands = (await http.RestAsync()).FindAll(record => !record.Request!.Pending);
        Assert.Equal(
            ["EF Core CREATE ", "EF Core SELECT ", "EF Core DELETE Microsoft.Data.Sqlite.SqliteException", "SqlClient UPDATE ", "Npgsql SELECT 57014"],
            commands.Select(record => $"{record.Request!.Url} {record.Request.Method} {record.Errors?[0].Type}{record.Request.Failure}"));
        Assert.Matches("""(?s)^-- by owner.*"Owner" = @owner$""", commands[1].Request!.Statement);
        Assert.Contains(http.FramesOf(commands[1]), frame => frame.Name == "Ledger.Program.Query()");
    }

    [Theory]
    [InlineData("https://user:p@ss@host/a@b?Api%5FKey=1&q=2&sig=3#access_token=4&x=5", "https://masked@host/a@b?Api%5FKey=masked&q=2&sig=masked#access_token=masked&x=5")]
    [InlineData("http://user@host", "http://masked@host")]
    [InlineData("http://host/?author=me&token=&keyboard=1", "http://host/?author=me&token=&keyboard=1")]
    [InlineData("/next?password=%&%zz=1", "/next?password=masked&%zz=1")]
    [InlineData("://", "://")]
    public void Credentials_in_a_url_are_masked(string url, string shown) => Assert.Equal(shown, Credentials.Url(url));

    [Theory]
    [InlineData("authorization", "secret-without-a-scheme", "[masked]")]
    [InlineData("Proxy-Authorization", "Basic dTpw", "Basic [masked]")]
    [InlineData("Authorization", "key=secret and more", "[masked]")]
    [InlineData("Ocp-Apim-Subscription-Key", "1", "[masked]")]
    [InlineData("X-Amz-Security-Token", "1", "[masked]")]
    [InlineData("Location", "/cb?code=1", "/cb?code=masked")]
    [InlineData("WWW-Authenticate", "Bearer", "Bearer")]
    public void Credentials_in_a_header_are_masked(string name, string value, string shown) => Assert.Equal(shown, Credentials.Header(name, value).Value);

    /// <summary>Incoming ones first, each direction in the order that they began.</summary>
    private static async Task<List<Resource>> FinishedAsync(Watching http, int count)
    {
        List<Resource> records = [];
        while (records.Count < count) records.Add(await http.NextAsync(record => !record.Request!.Pending));
        return [.. records.OrderBy(record => (record.Request!.Direction, record.Id))];
    }
}
