using System.Net;

namespace Inspector.Analysis.Dumps;

/// <summary>Downloads a DAC from the server that the user has named, and keeps it for later dumps.</summary>
internal static class SymbolServer
{
    public const string Microsoft = "https://msdl.microsoft.com/download/symbols";

    /// <summary>Where an earlier download would lie. Null where others could have changed it.</summary>
    public static string? Kept(string key)
    {
        try
        {
            return PathOf(key) is var path && PrivateFolder.Exposure(path) is null ? path : null;
        }
        catch (IOException)
        {
            return null;
        }
    }

    public static async Task<string> DownloadAsync(Uri server, string key, Func<string, bool> fits)
    {
        if (server.Scheme != Uri.UriSchemeHttps && !(server.Scheme == Uri.UriSchemeHttp && server.IsLoopback))
            throw new InspectorException(ErrorCode.Refused, "A DAC is code that Inspector runs, so it is downloaded only over https, or from this machine.");

        var path = PathOf(key);
        if (PrivateFolder.Create(Path.GetDirectoryName(path)!) is { } exposure) throw new InspectorException(ErrorCode.Refused, $"The DAC cannot be kept safely: {exposure}.");
        UserData.Replace(path, await FetchAsync(server, key).ConfigureAwait(false));
        if (fits(path)) return path;
        File.Delete(path);
        throw InspectorException.Unreachable($"What {server.Authority} sent is not the DAC of this dump's runtime. Give that with --dac.");
    }

    private static string PathOf(string key) => Path.Combine(UserData.Folder, "dacs-1", key, DacFinder.DacName);

    private static async Task<byte[]> FetchAsync(Uri server, string key)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = !server.IsLoopback }) { Timeout = TimeSpan.FromSeconds(Limits.DownloadSeconds), MaxResponseContentBufferSize = Limits.CodeFileBytes };
        try
        {
            using var response = await client.GetAsync(new Uri($"{server.GetLeftPart(UriPartial.Path).TrimEnd('/')}/{DacFinder.DacName}/{key}/{DacFinder.DacName}")).ConfigureAwait(false);
            return response.StatusCode == HttpStatusCode.NotFound
                ? throw InspectorException.Unreachable($"{server.Authority} has no DAC for this dump's runtime, which may be a distribution's own build. Give that runtime's {DacFinder.DacName} with --dac.")
                : await response.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync().ConfigureAwait(false);
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
        {
            throw InspectorException.Unreachable($"The DAC could not be downloaded from {server.Authority}: {error.Message}");
        }
    }
}
