using System.Net.WebSockets;
using System.Text.Json;

namespace Inspector.Benchmarks;

/// <summary>A Node process, and a connection to its inspector on the loopback address.</summary>
internal sealed class NodeInspector(Child node) : IDisposable
{
    private readonly ClientWebSocket _socket = new() { Options = { Proxy = null } };
    private readonly byte[] _buffer = new byte[1024 * 1024];
    private int _id;

    public static async Task<NodeInspector> StartAsync(string script)
    {
        var node = new Child(Child.Describe("node", ["--inspect=127.0.0.1:0", "-e", script + "; console.log(require('inspector').url()); process.stdin.resume()"]));
        var inspector = new NodeInspector(node);
        await inspector._socket.ConnectAsync(new Uri(await node.ReadLineAsync()), default);
        return inspector;
    }

    public async Task<JsonElement> AskAsync(string method, object arguments)
    {
        await _socket.SendAsync(JsonSerializer.SerializeToUtf8Bytes(new { id = ++_id, method, @params = arguments }), WebSocketMessageType.Text, true, default);
        var length = 0;
        ValueWebSocketReceiveResult piece;
        do
        {
            piece = await _socket.ReceiveAsync(_buffer.AsMemory(length), default);
            length += piece.Count;
        }
        while (!piece.EndOfMessage);
        return JsonSerializer.Deserialize<JsonElement>(_buffer.AsSpan(0, length)).GetProperty("result").GetProperty("result");
    }

    public void Dispose()
    {
        _socket.Dispose();
        node.Dispose();
    }
}
