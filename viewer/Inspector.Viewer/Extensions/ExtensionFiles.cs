using System.Collections.Concurrent;
using System.Security.Cryptography;
using Inspector.Analysis.Extensions;
using Microsoft.AspNetCore.Http;

namespace Inspector.Viewer;

/// <summary>Serves the pages of running extensions. A frame has no token, so each extension gets a secret path that opens its own files and nothing else.</summary>
internal sealed class ExtensionFiles
{
    public const string Root = "/extensions/";

    private const int SecretChars = 32;

    private readonly ConcurrentDictionary<string, Extension> _served = new();

    public string Add(Extension extension)
    {
        var address = $"{Root}{RandomNumberGenerator.GetHexString(SecretChars, lowercase: true)}/";
        _served[address] = extension;
        return address;
    }

    public void Remove(string address) => _served.TryRemove(address, out _);

    public async Task<bool> TryServeAsync(HttpContext context)
    {
        var (path, split) = (context.Request.Path.Value ?? "", Root.Length + SecretChars + 1);
        if (path.Length <= split || !_served.TryGetValue(path[..split], out var extension)) return false;
        if (!extension.Files.ContainsKey(path[split..]) || !ManifestReader.IsPage(path)) return false;

        var bundle = PageBundle.Of(extension);
        EndpointGuard.Sandbox(context, PageBundle.ScriptHash);
        context.Response.ContentType = "text/html; charset=utf-8";
        context.Response.ContentLength = bundle.Length;
        await context.Response.Body.WriteAsync(bundle);
        return true;
    }
}
