using System.Net;
using System.Net.Sockets;

namespace Shop;

/// <summary>
/// Stands in for a service on another machine, so it is no part of the shop's server. It approves whatever it is asked.
/// A planted bug, for the Traces and Network panels to find: its fraud check is slow, and every checkout waits for that.
/// </summary>
internal sealed class Bank : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public Bank()
    {
        _listener.Start();
        Address = new Uri($"http://{_listener.LocalEndpoint}");
        new Thread(Serve) { Name = "Bank", IsBackground = true }.Start();
    }

    public Uri Address { get; }

    public void Dispose() => _listener.Dispose();

    private static async Task AnswerAsync(TcpClient caller)
    {
        using (caller)
        {
            using var request = new StreamReader(caller.GetStream());
            var isFraudCheck = (await request.ReadLineAsync())?.Contains("/fraud-check", StringComparison.Ordinal) == true;
            while (await request.ReadLineAsync() is not (null or "")) continue;
            await Task.Delay(isFraudCheck ? Random.Shared.Next(700, 1100) : Random.Shared.Next(20, 60));
            await caller.GetStream().WriteAsync("HTTP/1.1 200 OK\r\nContent-Length: 2\r\nConnection: close\r\n\r\nok"u8.ToArray());
        }
    }

    private void Serve()
    {
        try
        {
            while (true) _ = AnswerAsync(_listener.AcceptTcpClient());
        }
        catch (Exception closed) when (closed is SocketException or InvalidOperationException)
        {
            // The shop is closing.
        }
    }
}
