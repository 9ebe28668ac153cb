using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Talker;

/// <summary>Requests to the app's own port, so that each is seen going out and coming in.</summary>
public static class Calls
{
    private static readonly HttpClient Client = new(new SocketsHttpHandler { UseProxy = false, UseCookies = false });
    private static readonly SemaphoreSlim Gate = new(0);

    public static string Address { get; set; } = "";

    public static void Map(WebApplication app)
    {
        app.MapPost("/echo", EchoAsync);
        app.MapGet("/hello", () => "hello");
        app.MapGet("/headers", (HttpRequest request) => string.Join(',', request.Headers.Keys.Order()));
        app.MapGet("/relay", () => Client.GetStringAsync(Address + "/headers"));
        app.MapGet("/moved", () => Results.Redirect("/hello"));
        app.MapGet("/broken", string () => throw new NotSupportedException("broken handler"));
        app.MapGet("/held", () => Gate.WaitAsync());
    }

    public static string Where() => Address;

    public static async Task<string> Get(string path)
    {
        using var response = await Client.GetAsync(Address + path);
        return $"{(int)response.StatusCode} {await response.Content.ReadAsStringAsync()}";
    }

    /// <summary>Both bodies can be read only once.</summary>
    public static async Task<string> Echo()
    {
        var body = new System.IO.Pipelines.Pipe();
        await body.Writer.WriteAsync("the body"u8.ToArray());
        await body.Writer.CompleteAsync();
        using var request = new HttpRequestMessage(HttpMethod.Post, Address + "/echo?page=2&access_token=hunter2") { Content = new StreamContent(body.Reader.AsStream()) };
        request.Headers.Add("Authorization", "Bearer hunter2");
        request.Headers.Add("X-Api-Key", "hunter2");
        request.Headers.Add("X-Shelf", "top");
        using var response = await Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
        return await new StreamReader(await response.Content.ReadAsStreamAsync()).ReadToEndAsync();
    }

    public static async Task<string> Refused()
    {
        // A port of our own that takes no calls.
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        try
        {
            return await Client.GetStringAsync($"http://127.0.0.1:{((IPEndPoint)socket.LocalEndPoint!).Port}/");
        }
        catch (HttpRequestException)
        {
            return "refused";
        }
    }

    public static void Hold() => _ = Get("/held");

    public static void Release() => Gate.Release();

    private static async Task<string> EchoAsync(HttpContext context, int page)
    {
        context.Response.Headers.SetCookie = "id=hunter2";
        return $"{page} {await new StreamReader(context.Request.Body).ReadToEndAsync()}";
    }
}
