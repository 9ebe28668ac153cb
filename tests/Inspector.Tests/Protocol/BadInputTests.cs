using System.Net.Sockets;
using System.Text.Json.Nodes;
using Inspector.Tests.Values;
using MessagePack;

namespace Inspector.Tests.Protocol;

/// <summary>Clients that misbehave, against a real agent in an app with 128 MiB. After each, the app and a good client carry on, and no handle is left.</summary>
public sealed class BadInputTests : IAsyncLifetime
{
    private const string MemoryCap = "DOTNET_GCHeapHardLimit=8000000";

    private Child _zoo = null!;
    private AttachedTarget _good = null!;

    public static TheoryData<string, byte[], string> BadStreams => new()
    {
        { "garbage", Framed([0xc1, 0xff, 0x00]), "no valid packet" },
        { "text", "GET / HTTP/1.1\r\n\r\n"u8.ToArray(), "longer than the limit" },
        { "empty frame", Framed([]), "no valid packet" },
        { "cut-off header", [1, 0], "inside a frame's header" },
        { "cut-off frame", [100, 0, 0, 0, 1, 2, 3], "after 3 of a frame's 100 bytes" },
        { "oversized frame", BitConverter.GetBytes(Limits.RequestBytes + 1), "longer than the limit" },
        { "deep nesting", Framed([.. Enumerable.Repeat((byte)0x91, 500_000), 0]), "nests deeper" },
        { "false count", Framed([0xdd, 0x7f, 0xff, 0xff, 0xff]), "no valid packet" },
        { "no id", Framed(MessagePackSerializer.ConvertFromJson("""{"type":"request"}""")), "needs an id" },
    };

    public async Task InitializeAsync()
    {
        _zoo = await Apps.StartAsync("Zoo", Apps.DefaultRuntime, MemoryCap);
        _good = await _zoo.AttachAsync();
    }

    [Theory]
    [MemberData(nameof(BadStreams))]
    public async Task Bytes_that_are_no_packet_end_that_connection_with_the_cause(string what, byte[] bytes, string cause)
    {
        var socket = await ConnectAsync();
        socket.Send(bytes);
        socket.Shutdown(SocketShutdown.Send);
        using var connection = new Connection(new SocketTransport(socket));

        var failure = await connection.Closed.WaitAsync(Wait.Patience);
        Assert.True(failure.Code == ErrorCode.BadPacket && failure.Message.Contains(cause), $"{what}: {failure}");
        await AllIsWell();
    }

    [Fact]
    public async Task Input_past_a_limit_is_refused_by_an_agent_and_a_tool_with_little_memory()
    {
        using (var greedy = await _zoo.AttachAsync())
        {
            var (pool, heap, huge) = (await greedy.Target.CreatePoolAsync(), new HeapFront(greedy.Connection, await greedy.Target.GetHeapAsync()), new string('(', 1_000_000));
            Task[] requests =
            [
                greedy.Target.ResolveAsync(huge, pool), greedy.Target.ResolveAsync(string.Concat(Enumerable.Repeat("A<", 2_000)), pool), greedy.Target.SearchAsync(huge, pool),
                greedy.Target.ResolveAsync(huge + huge, pool), heap.FindAsync(huge, pool, 1), heap.FindAsync("Order", pool, int.MaxValue), heap.FindAsync("Order", pool, 1, huge),
                heap.NameAsync([.. Enumerable.Repeat(new HeapPlace { Owner = 0 }, Limits.NamedPlaces + 1)]),
            ];
            foreach (var request in requests) Assert.Equal(ErrorCode.Limit, await Browser.CodeOf(request));
        }

        var folder = Scratch.NewFolder();
        var (vast, deep) = (Path.Combine(folder, ExtensionManifest.FileName), Path.Combine(folder, "deep.csx"));
        using (var sparse = File.Create(vast)) sparse.SetLength(3L << 30);
        File.WriteAllText(deep, $"typeof({string.Concat(Enumerable.Repeat("List<", 16_000))}int{new string('>', 16_000)})");
        (object[] Arguments, string Cause)[] commands =
        [
            (["http", _zoo, "--rules", "/dev/zero"], "larger than 512 KiB"), (["eval", _zoo, "--file", vast], "longer than"),
            (["eval", _zoo, "--file", deep], "type that is over 32 deep"), (["extension", folder], "16 M"),
        ];
        foreach (var (arguments, cause) in commands) Assert.Contains(cause, (await Child.RunAsync(Tool.Describe(arguments, MemoryCap))).Error);
        await AllIsWell();
    }

    [Fact]
    public async Task A_stale_actor_id_is_an_error_and_no_other_connection_s_id_works()
    {
        using (var other = await _zoo.AttachAsync())
        {
            var browser = await Browser.OpenAsync(other);
            var order = await browser.FindAsync("order");
            Assert.Equal(ErrorCode.UnknownActor, await Browser.CodeOf(new ObjectFront(_good.Connection, order.Id).ListAsync(browser.Pool.Id)));
            await browser.Pool.ReleaseAsync();
            Assert.Equal(ErrorCode.UnknownActor, await Browser.CodeOf(order.ListAsync(await other.Target.CreatePoolAsync())));
        }

        await AllIsWell();
    }

    [Fact]
    public async Task A_client_that_stops_reading_is_cut_off()
    {
        using var deaf = await AskForMuchAndReadNothing();
        Assert.Equal("ok", await _zoo.AskAsync("ping"));
        Assert.Equal(2, (await _good.Target.StatusAsync()).Connections);
        await AllIsWell();
    }

    [Fact]
    public async Task A_client_that_is_killed_in_mid_request_leaves_nothing()
    {
        await _zoo.AskAsync("grow 1000000");
        using (new Child(Tool.Describe(["show", _zoo, "Live.Numbers", "--take", 1_000_000, "--depth", 2])))
            await Wait.Until(async () => (await _good.Target.StatusAsync()).Actors > 9);
        await AllIsWell();
    }

    [Fact]
    public async Task A_client_past_the_limit_is_told_so()
    {
        var crowd = await Task.WhenAll(Enumerable.Range(1, Limits.Connections - 1).Select(_ => _zoo.AttachAsync()));
        Assert.Equal(ErrorCode.Limit, await Browser.CodeOf(_zoo.AttachAsync()));
        foreach (var client in crowd) client.Dispose();
        await AllIsWell();
    }

    public Task DisposeAsync()
    {
        _good.Dispose();
        _zoo.Dispose();
        return Task.CompletedTask;
    }

    private static byte[] Framed(byte[] frame) => [.. BitConverter.GetBytes(frame.Length), .. frame];

    private async Task<Socket> ConnectAsync()
    {
        var endpoint = new UnixDomainSocketEndPoint((await _good.Target.StatusAsync()).Endpoint);
        var socket = new Socket(endpoint.AddressFamily, SocketType.Stream, default);
        socket.Connect(endpoint);
        return socket;
    }

    private async Task<ITransport> AskForMuchAndReadNothing()
    {
        var transport = new SocketTransport(await ConnectAsync());
        var id = 0;
        transport.Receive(Limits.FrameBytes);
        Ask("root", "getWatcher", "{}");
        var target = Ask("watcher1", "watchTargets", "{}")[0]!["actor"]!.ToString();
        var pool = Ask(target, "createPool", "{}");
        var text = Ask(target, "resolve", $$"""{"path":"Scalars.Essay","pool":"{{pool}}"}""")["value"]!["actor"]!.ToString();
        for (var i = 0; i < 50; i++) Send(text, "read", "{}");
        return transport;

        void Send(string actor, string name, string body) =>
            transport.TrySend(MessagePackSerializer.ConvertFromJson($$"""{"type":"request","id":{{++id}},"actor":"{{actor}}","name":"{{name}}","body":{{body}}}"""));

        JsonNode Ask(string actor, string name, string body)
        {
            Send(actor, name, body);
            return JsonNode.Parse(MessagePackSerializer.ConvertToJson(transport.Receive(Limits.FrameBytes)!.Value))!["body"]!;
        }
    }

    private async Task AllIsWell()
    {
        await Wait.Until(async () => await _good.Target.StatusAsync() is { Connections: 1, Actors: 5 });
        Assert.Equal("7", (await ValueReader.ReadAsync(_good, "order.Id")).Member.Value?.Text);
        Assert.Equal(new Ended(0, "", ""), await _zoo.EndAsync());
    }
}
