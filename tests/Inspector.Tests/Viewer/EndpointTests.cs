using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Runtime.Versioning;
using System.Text;
using Inspector.Tests.Attaching;

namespace Inspector.Tests.Viewer;

public sealed class EndpointTests(EndpointTests.SharedViewer shared) : IClassFixture<EndpointTests.SharedViewer>
{
    [Theory]
    [InlineData("OWN", "http://OWN", "inspector, token.TOKEN", 101)]
    [InlineData("OWN", "http://OWN", null, 401)]
    [InlineData("OWN", "http://OWN", "inspector", 401)]
    [InlineData("OWN", "http://OWN", "inspector, token.", 401)]
    [InlineData("OWN", "http://OWN", "inspector, token.TOKEN0", 401)]
    [InlineData("rebound.test:PORT", "http://rebound.test:PORT", "inspector, token.TOKEN", 403)]
    [InlineData("localhost:PORT", "http://OWN", "inspector, token.TOKEN", 403)]
    [InlineData("OWN", "http://other.test", "inspector, token.TOKEN", 403)]
    [InlineData("OWN", "http://127.0.0.1:1", "inspector, token.TOKEN", 403)]
    [InlineData("OWN", "null", "inspector, token.TOKEN", 403)]
    [InlineData("OWN", null, "inspector, token.TOKEN", 403)]
    public async Task The_socket_needs_the_token_and_the_exact_Host_and_Origin(string host, string? origin, string? protocols, int status) =>
        Assert.StartsWith($"HTTP/1.1 {status} ", await Head(shared.Viewer, "/ws", ("Host", host), ("Origin", origin), ("Sec-WebSocket-Protocol", protocols),
            ("Connection", "Upgrade"), ("Upgrade", "websocket"), ("Sec-WebSocket-Version", "13"), ("Sec-WebSocket-Key", Convert.ToBase64String(new byte[16]))));

    [Theory]
    [InlineData("/", "OWN", null, 200)]
    [InlineData("/app.js", "OWN", "http://OWN", 200)]
    [InlineData("/", "rebound.test:PORT", null, 403)]
    [InlineData("/app.js", "OWN", "http://other.test", 403)]
    [InlineData("/../inspector.dll", "OWN", null, 404)]
    public async Task Files_are_served_under_a_strict_policy_with_no_cookie_and_no_CORS(string path, string host, string? origin, int status)
    {
        var head = await Head(shared.Viewer, path, ("Host", host), ("Origin", origin));
        Assert.StartsWith($"HTTP/1.1 {status} ", head);
        Assert.Contains("Content-Security-Policy: default-src 'none'; script-src 'self';", head);
        Assert.DoesNotMatch("(?i)set-cookie|access-control|unsafe-", head);
    }

    [Fact]
    public async Task It_listens_on_loopback_alone_whatever_the_environment_asks_and_each_launch_has_its_own_token()
    {
        using var child = new Child(Tool.Describe(["--no-open"], "ASPNETCORE_URLS=http://127.0.0.2:0", "Kestrel__Endpoints__Http__Url=http://127.0.0.2:0"));
        var viewer = new RunningViewer(child, new Uri(await child.ReadLineAsync()));
        Assert.Equal([new IPEndPoint(IPAddress.Loopback, viewer.Url.Port)], IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Where(listener => listener.Port == viewer.Url.Port));
        Assert.NotEqual(shared.Viewer.Token, viewer.Token);
    }

    [Fact]
    public async Task A_port_that_is_taken_is_told()
    {
        var refused = await Tool.RunAsync("--no-open", "--port", shared.Viewer.Url.Port);
        Assert.Equal(1, refused.ExitCode);
        Assert.Contains($"cannot listen on port {shared.Viewer.Url.Port}", refused.Error);
    }

    [Fact]
    public async Task The_browser_s_command_line_has_no_token_but_a_link_that_works_once()
    {
        var (viewer, link) = await OpenWithBrowser();
        using var _ = viewer;
        Assert.DoesNotContain(viewer.Token, link.OriginalString);
        Assert.Contains("Location: " + viewer.Url, await Head(viewer, link.AbsolutePath, ("Host", "OWN")));
        Assert.StartsWith("HTTP/1.1 404", await Head(viewer, link.AbsolutePath, ("Host", "OWN")));
    }

    [RootFact]
    [UnsupportedOSPlatform("windows")]
    public async Task Another_user_who_has_read_that_link_cannot_follow_it()
    {
        var (viewer, link) = await OpenWithBrowser();
        using var _ = viewer;
        var script = $"exec 3<>/dev/tcp/127.0.0.1/{link.Port}; printf 'GET {link.AbsolutePath} HTTP/1.1\\r\\nHost: {link.Authority}\\r\\n\\r\\n' >&3; head -1 <&3";
        Assert.StartsWith("HTTP/1.1 404", (await Child.RunAsync(OtherUserTests.AsNobody("bash", "-c", script))).Output);
        Assert.StartsWith("HTTP/1.1 302", await Head(viewer, link.AbsolutePath, ("Host", "OWN")));
    }

    private static async Task<(RunningViewer, Uri)> OpenWithBrowser()
    {
        var child = new Child(Tool.Describe([], "BROWSER=echo"));
        return (new RunningViewer(child, new Uri(await child.ReadLineAsync())), new Uri(await child.ReadLineAsync()));
    }

    private static async Task<string> Head(RunningViewer viewer, string path, params (string Name, string? Value)[] headers)
    {
        var request = $"GET {path} HTTP/1.1\r\n{string.Concat(headers.Where(header => header.Value is not null).Select(header => $"{header.Name}: {header.Value}\r\n"))}\r\n"
            .Replace("OWN", viewer.Url.Authority).Replace("PORT", $"{viewer.Url.Port}").Replace("TOKEN", viewer.Token);
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, viewer.Url.Port);
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes(request));

        var head = new StringBuilder();
        using var reader = new StreamReader(client.GetStream());
        while (await reader.ReadLineAsync().WaitAsync(Wait.Patience) is { Length: > 0 } line) head.AppendLine(line);
        return head.ToString();
    }

    public sealed class SharedViewer : IAsyncLifetime
    {
        public RunningViewer Viewer { get; private set; } = null!;

        public async Task InitializeAsync() => Viewer = await Tool.OpenViewerAsync("--no-open");

        public Task DisposeAsync() => Task.Run(Viewer.Dispose);
    }
}
