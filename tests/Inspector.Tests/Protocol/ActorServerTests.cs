using MessagePack;

namespace Inspector.Tests.Protocol;

/// <summary>The server and the client's connection, over the in-memory transport.</summary>
public sealed class ActorServerTests : IDisposable
{
    private readonly ScriptedRoot _root = new();
    private readonly StarvedTransport _transport;
    private readonly Connection _connection;
    private readonly RootFront _front;
    private readonly List<string> _faults = [];
    private readonly Task _served;

    public ActorServerTests()
    {
        var (client, server) = MemoryTransport.CreatePair();
        var actors = new ActorServer(_transport = new StarvedTransport(server), _root, (_, error) => _faults.Add(error.Message));
        _served = Task.Factory.StartNew(() => actors.Run(Greeting.Offering("testing")), TaskCreationOptions.LongRunning);
        _connection = new Connection(client);
        _front = new RootFront(_connection, RootSpec.WellKnownId);
    }

    [Fact]
    public async Task The_greeting_has_the_version_and_the_capabilities()
    {
        var greeting = await _connection.Greeting;
        Assert.Equal((1, "testing"), (greeting.Protocol, greeting.Capabilities.Single()));
        Assert.Matches(@"^\d+\.\d+\.\d+$", greeting.Version);
    }

    [Fact]
    public async Task A_slow_request_holds_up_no_other()
    {
        var slow = _front.GetWatcherAsync("wait");
        Assert.Equal(["a", "b"], await Task.WhenAll(_front.GetWatcherAsync("a"), _front.GetWatcherAsync("b")));
        Assert.False(slow.IsCompleted);
        _root.Proceed = true;
        Assert.Equal("wait", await slow);
    }

    [Fact]
    public async Task A_cancelled_request_stops_and_gets_its_one_reply()
    {
        var answer = new TaskCompletionSource<Packet>();
        _connection.Cancel(_connection.Send("root", "getWatcher", Json("""{"prefix":"wait"}"""), answer.SetResult));
        Assert.Equal(ErrorCode.Cancelled, (await answer.Task.WaitAsync(Wait.Patience)).Error?.Code);
    }

    [Theory]
    [InlineData("nobody", "getWatcher", "{}", ErrorCode.UnknownActor)]
    [InlineData("root", "dance", "{}", ErrorCode.UnknownMethod)]
    [InlineData("root", "getWatcher", """{"prefix":7}""", ErrorCode.BadRequest)]
    [InlineData("root", "getWatcher", "[]", ErrorCode.BadRequest)]
    [InlineData("root", "getWatcher", """{"prefix":"throw"}""", ErrorCode.Internal)]
    [InlineData("root", "getWatcher", """{"prefix":"huge"}""", ErrorCode.Limit)]
    public async Task A_request_that_fails_gets_a_coded_error_and_the_connection_goes_on(string actor, string method, string arguments, ErrorCode code)
    {
        Assert.Equal(code, (await Assert.ThrowsAsync<InspectorException>(() => _connection.RequestAsync(actor, method, Json(arguments)))).Code);
        Assert.Equal("next", await _front.GetWatcherAsync("next"));
        Assert.Equal(code == ErrorCode.Internal ? ["on purpose"] : [], _faults);
    }

    [Theory]
    [InlineData(1, ErrorCode.Limit, "run out of memory")]
    [InlineData(2, ErrorCode.Unreachable, "The connection ended")]
    public async Task Without_memory_for_a_reply_the_client_gets_an_error_or_else_an_end(int failures, ErrorCode code, string cause)
    {
        await _connection.Greeting;
        _transport.Failures = failures;
        var error = await Assert.ThrowsAsync<InspectorException>(() => _front.GetWatcherAsync("a").WaitAsync(Wait.Patience));
        Assert.Equal(code, error.Code);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Requests_past_the_limit_are_refused_and_the_rest_are_served()
    {
        var admitted = Enumerable.Range(0, Limits.PendingRequests).Select(_ => _front.GetWatcherAsync("wait")).ToList();
        Assert.Equal(ErrorCode.Limit, (await Assert.ThrowsAsync<InspectorException>(() => _front.GetWatcherAsync("one more"))).Code);
        _root.Proceed = true;
        Assert.All(await Task.WhenAll(admitted), reply => Assert.Equal("wait", reply));
    }

    [Fact]
    public async Task When_the_connection_ends_its_requests_fail_and_its_actors_go()
    {
        var unanswered = _front.GetWatcherAsync("wait");
        _connection.Dispose();
        Assert.Equal(ErrorCode.Unreachable, (await Assert.ThrowsAsync<InspectorException>(() => unanswered)).Code);
        await _served.WaitAsync(Wait.Patience);
        Assert.True(_root.IsDestroyed);
    }

    public void Dispose() => _connection.Dispose();

    private static Body Json(string json) => new(MessagePackSerializer.ConvertFromJson(json));

    private sealed class StarvedTransport(ITransport inner) : ITransport
    {
        public volatile int Failures;

        public ReadOnlyMemory<byte>? Receive(int maxBytes) => inner.Receive(maxBytes);

        public bool TrySend(ReadOnlyMemory<byte> frame) => Failures > 0 && Failures-- > 0 ? throw new InsufficientMemoryException() : inner.TrySend(frame);

        public void Dispose() => inner.Dispose();
    }

    private sealed class ScriptedRoot : RootSpec
    {
        public volatile bool Proceed;

        public bool IsDestroyed { get; private set; }

        public override Outcome<string> GetWatcher(ActorCall call, string? prefix = null, bool readOnly = false)
        {
            if (prefix == "wait") SpinWait.SpinUntil(() => Proceed || call.IsCancelled);
            if (call.IsCancelled) return ActorCall.Cancelled;
            return prefix switch { "throw" => throw new InvalidOperationException("on purpose"), "huge" => new string('x', Limits.FrameBytes), _ => prefix ?? "" };
        }

        public override Outcome<Done> Detach(ActorCall call) => Done.Value;

        protected internal override void OnDestroyed() => IsDestroyed = true;
    }
}
