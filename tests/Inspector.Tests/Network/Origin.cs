using System.Collections.Concurrent;
using System.IO.Compression;
using System.Net;
using System.Text;
using System.Threading.Channels;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Inspector.Tests.Network;

/// <summary>A server on loopback for the Caller to call. It knows what has really arrived.</summary>
internal sealed class Origin : IDisposable
{
    public const string Poem = "Ünïcode, packed and unpacked";

    private readonly WebApplication _server;

    public Origin()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, 0, listen => listen.Protocols = HttpProtocols.Http1);
            kestrel.Listen(IPAddress.Loopback, 0, listen => listen.Protocols = HttpProtocols.Http2);
        });
        _server = builder.Build();
        _server.Run(ServeAsync);
        _server.StartAsync().GetAwaiter().GetResult();
    }

    public string Url => _server.Urls.First();

    public string Http2Url => _server.Urls.Last();

    public ConcurrentQueue<string> Paths { get; } = [];

    /// <summary>What /drip sends, piece by piece. An empty one ends it.</summary>
    public Channel<string> Drops { get; } = Channel.CreateUnbounded<string>();

    public void Dispose() => ((IDisposable)_server).Dispose();

    private static async Task PackAsync(HttpResponse response, string encoding, string text)
    {
        response.Headers.ContentEncoding = encoding;
        await using Stream packer = encoding switch
        {
            "gzip" => new GZipStream(response.Body, CompressionLevel.Optimal),
            "br" => new BrotliStream(response.Body, CompressionLevel.Optimal),
            _ => new ZLibStream(response.Body, CompressionLevel.Optimal),
        };
        await packer.WriteAsync(Encoding.UTF8.GetBytes(text));
    }

    private async Task ServeAsync(HttpContext context)
    {
        var (request, response) = (context.Request, context.Response);
        Paths.Enqueue(request.Path);
        response.Headers["X-Seen"] = "origin";
        switch (request.Path.Value!.Split('/'))
        {
            case [_, "moved"]:
                response.Redirect("/headers");
                break;
            case [_, "headers"]:
                await response.WriteAsync($"tenant={request.Headers["X-Tenant"]} extra={request.Headers["X-Extra"]}");
                break;
            case [_, "echo"]:
                var body = new MemoryStream();
                await request.Body.CopyToAsync(body);
                await response.Body.WriteAsync(body.ToArray());
                break;
            case [_, "packed", "zstd"]:
                // A frame of one block that is stored as it is.
                response.Headers.ContentEncoding = "zstd";
                await response.Body.WriteAsync(Convert.FromHexString("28B52FFD20021100006F6B"));
                break;
            case [_, "packed", var encoding]:
                await PackAsync(response, encoding, Poem);
                break;
            case [_, "swelling"]:
                await PackAsync(response, "gzip", new string('a', 20_000_000));
                break;
            case [_, "drip"]:
                while (await Drops.Reader.ReadAsync(context.RequestAborted) is [_, ..] drop) await response.WriteAsync(drop);
                break;
            default:
                await response.WriteAsync("real");
                break;
        }
    }
}
