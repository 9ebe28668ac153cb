using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;

namespace Caller;

/// <summary>Each way of calling answers with what the app saw: the status, the header X-Seen and the body, or else the exceptions' types.</summary>
internal static class Requests
{
    private static Task<string>? _begun;
    private static Stream? _open;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static string Run(string[] words)
    {
        try
        {
            return RunAsync(words[0], words.ElementAtOrDefault(1) ?? "").GetAwaiter().GetResult();
        }
        catch (Exception error)
        {
            return $"{error.GetType().Name} {(error as HttpRequestException)?.HttpRequestError.ToString() ?? error.InnerException?.GetType().Name}".TrimEnd();
        }
    }

    private static async Task<string> RunAsync(string verb, string url) => verb switch
    {
        "Get" => await TellAsync(Clients.Plain.GetAsync(url)),
        "Sync" => await TellAsync(Task.FromResult(Clients.Plain.Send(Post(url, new StringContent("in step"))))),
        "Signed" => await TellAsync(Clients.Signed.GetAsync(url)),
        "Silent" => await TellAsync(Clients.Silent.GetAsync(url)),
        "Unzip" => await TellAsync(Clients.Unzipping.GetAsync(url)),
        "Hasty" => await TellAsync(Clients.Hasty.GetAsync(url)),
        "HastySync" => await TellAsync(Task.FromResult(Clients.Hasty.Send(new HttpRequestMessage(HttpMethod.Get, url)))),
        "Cancel" => await CancelAsync(url),
        "Json" => await TellAsync(Clients.Plain.PostAsJsonAsync(url, new { user = "ada", password = "hunter2" })),
        "Two" => await TellAsync(Clients.Plain.SendAsync(Post(url, new StringContent("over two"), HttpVersion.Version20))),
        "Upload" => await HashAsync(Clients.Plain.SendAsync(Post(url, new StreamContent(new OneWay(Noise(300_000)))), HttpCompletionOption.ResponseHeadersRead)),
        "Hash" => await HashAsync(Clients.Plain.GetAsync(url)),
        "Trace" => await Clients.Plain.GetAsync(url).ContinueWith(failed => failed.Exception!.InnerException!.ToString().ReplaceLineEndings(" "), TaskScheduler.Default),
        "Heat" => await HeatAsync(url),
        "Begin" => (_begun = TellAsync(Clients.Plain.GetAsync(url))).IsCompleted ? "over" : "begun",
        "End" => await _begun!,
        "Open" => await ReadAsync(_open = await Clients.Plain.GetStreamAsync(url)),
        "Hoard" => $"{(await Task.WhenAll(Enumerable.Range(0, 201).Select(_ => Clients.Plain.GetStreamAsync(url)))).Length}",
        "Read" => await ReadAsync(_open!),
        "Close" => Close(),
        _ => throw new NotSupportedException(verb),
    };

    private static HttpRequestMessage Post(string url, HttpContent content, Version? version = null) =>
        new(HttpMethod.Post, url) { Content = content, Version = version ?? HttpVersion.Version11, VersionPolicy = HttpVersionPolicy.RequestVersionExact };

    private static async Task<string> TellAsync(Task<HttpResponseMessage> sending)
    {
        using var response = await sending;
        return $"{(int)response.StatusCode} [{(response.Headers.TryGetValues("X-Seen", out var seen) ? string.Join(',', seen) : "")}] {await response.Content.ReadAsStringAsync()}";
    }

    private static async Task<string> HashAsync(Task<HttpResponseMessage> sending)
    {
        using var response = await sending;
        var hash = Convert.ToHexString(await SHA256.HashDataAsync(await response.Content.ReadAsStreamAsync()));
        return $"{response.RequestMessage!.Content?.GetType().Name} {response.Content.GetType().Name} {hash}";
    }

    private static async Task<string> CancelAsync(string url)
    {
        using var giveUp = new CancellationTokenSource();
        var sending = Clients.Plain.GetAsync(url, giveUp.Token);
        await giveUp.CancelAsync();
        try
        {
            return await TellAsync(sending);
        }
        catch (OperationCanceledException error)
        {
            return $"{error.GetType().Name} {error.CancellationToken == giveUp.Token}";
        }
    }

    // Enough for the runtime to optimise the path, and inline what it can.
    private static async Task<string> HeatAsync(string url)
    {
        var (clock, statuses) = (Stopwatch.StartNew(), new SortedSet<int>());
        for (var i = 0; i < 200 || clock.ElapsedMilliseconds < 500; i++) statuses.Add((int)(await Clients.Plain.GetAsync(url)).StatusCode);
        return string.Join(' ', statuses);
    }

    private static async Task<string> ReadAsync(Stream stream)
    {
        var buffer = new byte[100];
        _ = await stream.ReadAsync(Memory<byte>.Empty);
        return Encoding.UTF8.GetString(buffer, 0, await stream.ReadAsync(buffer));
    }

    private static string Close()
    {
        _open!.Dispose();
        return "closed";
    }

    private static byte[] Noise(int length) => [.. Enumerable.Range(0, length).Select(i => (byte)(i * 7))];

    private static class Clients
    {
        public static readonly HttpClient Plain = new() { DefaultRequestHeaders = { { "X-Tenant", "north" } } };
        public static readonly HttpClient Signed = new(new HttpClientHandler { Credentials = new NetworkCredential("ada", "x") });
        public static readonly HttpClient Silent = new(new SocketsHttpHandler { ActivityHeadersPropagator = null });
        public static readonly HttpClient Unzipping = new(new SocketsHttpHandler { AutomaticDecompression = DecompressionMethods.All });
        public static readonly HttpClient Hasty = new() { Timeout = TimeSpan.FromMilliseconds(100) };
    }

    private sealed class OneWay(byte[] bytes) : MemoryStream(bytes)
    {
        public override bool CanSeek => false;
    }
}
