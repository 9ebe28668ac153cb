using System.Text.Json.Nodes;
using Inspector.Analysis.Network;
using Inspector.Tests.Resources;

namespace Inspector.Tests.Network;

public sealed class RuleTests : IDisposable
{
    private const string Real = "200 [origin] real";

    private readonly Origin _origin = new();

    public void Dispose() => _origin.Dispose();

    internal static SessionChange Rules(params string[] rules) => NetworkRules.Setting(rules.Select(rule => RuleWords.Parse(rule).Value));

    [Theory]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(10)]
    [InlineData(11)]
    public async Task Rules_reach_clients_from_before_the_attach_and_go_with_the_connection(int runtime)
    {
        using var app = await Apps.StartAsync("Caller", runtime);
        Assert.Equal(Real, await CallAsync(app, "Get", "/pay"));
        using (var http = await Watching.StartAsync(app, ResourceKind.Request, Rules(
            "*/pay set-response-header=X-Seen:rule", "GET */pay status=503 body=busy", "POST /pay delay=20ms status=402", "*/down fail", "*/slow delay=1h", "*/late delay=50ms",
            "*/moved set-header=X-Extra:secret", "*/headers?edit* set-header=X-Extra:a b remove-header=x-tenant remove-response-header=X-Seen")))
        {
            Assert.Null((await http.Front.ReportRulesAsync()).Problem);
            foreach (var verb in (string[])["Get", "Signed", "Silent"])
            {
                Assert.Equal("503 [rule] busy", await CallAsync(app, verb, "/pay?n=1"));
                var answered = (await NextAsync(http)).Request!;
                Assert.Equal((503, "*/pay set-response-header=X-Seen|GET */pay status=503"), (answered.Status, string.Join('|', answered.Rules!)));
            }

            Assert.Equal("402 [rule] ", await CallAsync(app, "Sync", "/pay"));
            foreach (var verb in (string[])["Get", "Sync", "Silent"]) Assert.Equal("HttpRequestException ConnectionError", await CallAsync(app, verb, "/down"));
            foreach (var verb in (string[])["Hasty", "HastySync"]) Assert.Equal("TaskCanceledException TimeoutException", await CallAsync(app, verb, "/slow"));
            Assert.Equal("TaskCanceledException True", await CallAsync(app, "Cancel", "/slow"));
            Assert.Equal(["/pay"], _origin.Paths);
            Assert.Contains("Inspector rule", (await NextAsync(http, "/down")).Errors![0].Message);

            Assert.Equal(Real, await CallAsync(app, "Get", "/late"));
            var late = (await NextAsync(http, "/late")).Request!.Phases!;
            Assert.Equal((RequestPhase.Delay, true, true), (late[0].Phase, late[0].Duration > 40_000, late[1].Start >= late[0].Duration));

            Assert.Equal("200 [] tenant= extra=a b", await CallAsync(app, "Get", "/headers?edit=1"));
            Assert.Contains(new HeaderLine { Name = "X-Extra", Value = "a b" }, (await NextAsync(http)).Request!.RequestHeaders!);
            Assert.Equal("200 [origin] tenant=north extra=", await CallAsync(app, "Get", "/moved"));
            Assert.Null((await NextAsync(http, "/headers")).Request!.Rules);
            Assert.Equal([4, 3, 1, 3], (await http.Front.ReportRulesAsync()).Counts.Take(4).Select(count => count.Requests));
            Assert.Equal("begun", await CallAsync(app, "Begin", "/slow"));
        }

        Assert.Equal(Real, await app.AskAsync("End"));
        Assert.Equal(Real, await CallAsync(app, "Get", "/pay"));
        Assert.Empty((await app.StatusAsync()).Log);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(11)]
    public async Task Rules_wait_for_HttpClient_without_loading_it_and_meet_its_first_request(int runtime)
    {
        using var app = await Apps.StartAsync("Caller", runtime);
        using var http = await Watching.StartAsync(app, ResourceKind.Request, Rules("* status=418"), Watching.Add(SessionList.Switches, SessionData.Bodies));
        Assert.True((await http.Front.ReportRulesAsync()).Waiting);
        Assert.Equal("False", await app.AskAsync("HasHttp"));
        Assert.Equal("418 [] ", await CallAsync(app, "Get", "/"));
        Assert.False((await http.Front.ReportRulesAsync()).Waiting);
        Assert.Equal(["* status=418"], (await NextAsync(http)).Request!.Rules!);
    }

    [Fact]
    public async Task A_hot_client_meets_the_rules_of_two_connections_until_each_takes_its_own_away()
    {
        using var app = await Apps.StartAsync("Caller");
        Assert.Equal("200", await CallAsync(app, "Heat", "/"));
        using var first = await app.AttachAsync();
        using var second = await app.AttachAsync();
        await first.Watcher.UpdateSessionAsync([Rules("* status=500")]);
        await second.Watcher.UpdateSessionAsync([Rules("* status=501")]);
        Assert.Equal("500", await CallAsync(app, "Heat", "/"));
        await first.Watcher.UpdateSessionAsync([NetworkRules.Setting([new NetworkRule { Url = "*", Status = 500, Disabled = true }])]);
        Assert.Equal("501 [] ", await CallAsync(app, "Get", "/"));
        await second.Watcher.UpdateSessionAsync([Rules()]);
        Assert.Equal(Real, await CallAsync(app, "Get", "/"));
        await second.Watcher.UpdateSessionAsync([Rules("* status=502")]);
        Assert.Equal("502 [] ", await CallAsync(app, "Get", "/"));
    }

    [Fact]
    public async Task The_command_marks_requests_and_its_rules_die_with_it()
    {
        using var app = await Apps.StartAsync("Caller");
        var file = Path.Combine(Scratch.NewFolder(), "rules.json");
        await File.WriteAllTextAsync(file, """{ "version": 1, "rules": [ { "url": "/pay", "status": 503, "body": { "token": "hunter2" } } ] }""");
        using var text = await StreamTests.StartAsync("http", app, "--rules", file, "--rule", "*/never fail", "--bodies", "--count", "1");
        using var json = await StreamTests.StartAsync("http", app, "--rule", "*/slow delay=1h", "--json", "--filter", "rule:any");
        await CallAsync(app, "Get", "/pay");
        Assert.Collection((await text.EndAsync()).Succeeded().Lines,
            line => Assert.Contains("/pay  [rule: /pay status=503]", line),
            line => Assert.EndsWith("< (body, 19 B)", line),
            line => Assert.EndsWith("""< {"token":"[masked]"}""", line),
            line => Assert.Equal("Rule off after 0 requests: */never fail", line),
            line => Assert.Equal("Rule off after 1 request: /pay status=503", line));
        var marked = JsonNode.Parse(await json.ReadLineAsync())!;
        Assert.Equal(("/pay status=503", null), ((string?)marked["rules"]![0], marked["responseBody"]));

        Assert.Equal("begun", await CallAsync(app, "Begin", "/slow"));
        await json.SignalAsync("KILL");
        Assert.Equal(Real, await app.AskAsync("End"));
        Assert.Equal(Real, await CallAsync(app, "Get", "/slow"));
    }

    [Fact]
    public async Task Read_only_is_refused_by_the_command_and_by_the_agent()
    {
        using var app = await Apps.StartAsync("Caller");
        var ended = await Tool.RunAsync("http", app, "--read-only", "--rule", "* fail");
        Assert.Equal((1, true), (ended.ExitCode, ended.Error.Contains("read-only")));

        using var http = await Watching.StartAsync(app, new AttachOptions { ReadOnly = true }, Rules("* fail"), Watching.Add(SessionList.Switches, SessionData.Bodies), SessionData.Watching(ResourceKind.Request));
        Assert.Contains("read-only", (await http.Front.ReportRulesAsync()).Problem);
        Assert.Equal(Real, await CallAsync(app, "Get", "/"));
        Assert.Null((await NextAsync(http)).Request!.ResponseBody);
    }

    [Fact]
    public async Task A_process_whose_code_cannot_be_rewritten_says_why()
    {
        using var app = await Apps.StartAsync("Caller", Apps.DefaultRuntime, "DOTNET_ProfAPI_RejitOnAttach=0");
        var ended = await Tool.RunAsync("http", app, "--rule", "* fail");
        Assert.Equal((1, true), (ended.ExitCode, ended.Error.Contains("because DOTNET_ProfAPI_RejitOnAttach is 0")));
    }

    [Theory]
    [InlineData("--rule", "* staus=503", "'staus' is no action")]
    [InlineData("--rules", "missing.json", "missing.json cannot be read")]
    public async Task A_bad_rule_is_refused_before_anything_is_attached(string option, string value, string cause)
    {
        var ended = await Tool.RunAsync("http", "no-such-process", option, value);
        Assert.Equal(2, ended.ExitCode);
        Assert.Contains(cause, ended.Error);
    }

    internal static Task<Resource> NextAsync(Watching http, string end = "") => http.NextAsync(record => record.Request is { Pending: false } request && request.Url.EndsWith(end, StringComparison.Ordinal));

    private Task<string> CallAsync(Child app, string verb, string path) => app.AskAsync($"{verb} {_origin.Url}{path}");
}
