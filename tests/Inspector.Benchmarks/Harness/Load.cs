using System.Net;
using System.Net.Sockets;

namespace Inspector.Benchmarks;

/// <summary>Keeps an HTTP server busy over a few open connections, at as little cost of its own as will do.</summary>
internal static class Load
{
    private const int Connections = 16;

    private static readonly byte[] Request = "GET /orders/7 HTTP/1.1\r\nHost: localhost\r\nAccept: application/json\r\nUser-Agent: load\r\n\r\n"u8.ToArray();

    public static Task RunAsync(int port, int requests) => Task.WhenAll(Enumerable.Range(0, Connections).Select(async _ =>
    {
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        await socket.ConnectAsync(IPAddress.Loopback, port);
        var buffer = new byte[4096];
        for (var i = 0; i < requests / Connections; i++)
        {
            await socket.SendAsync(Request);
            var length = 0;
            for (int read; !buffer.AsSpan(0, length).EndsWith("\r\n0\r\n\r\n"u8); length += read) Race.Require((read = await socket.ReceiveAsync(buffer.AsMemory(length))) > 0, "the server hung up");
            Race.Require(buffer.AsSpan().StartsWith("HTTP/1.1 200"u8), "a request failed");
        }
    }));
}
