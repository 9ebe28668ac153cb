using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Inspector.Analysis.Extensions;
using Microsoft.AspNetCore.StaticFiles;

namespace Inspector.Viewer;

/// <summary>
/// One document with all of an extension's files and the API's script, which unpacks the page from them.
/// The frame could not ask for them one by one: its requests have the Origin "null", which the viewer refuses.
/// </summary>
internal static class PageBundle
{
    private static readonly FileExtensionContentTypeProvider Types = new();
    private static readonly string Script = Encoding.UTF8.GetString(PageFiles.Read("inspector.js")).Trim();

    /// <summary>As a content security policy names the script.</summary>
    public static string ScriptHash { get; } = "sha256-" + Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script)));

    public static byte[] Of(Extension extension)
    {
        // The serializer escapes "<", so no name can end the element.
        var files = JsonSerializer.Serialize(extension.Files.Select(file => new { path = file.Key, type = Types.TryGetContentType(file.Key, out var type) ? type : "", base64 = file.Value }));
        return Encoding.UTF8.GetBytes($"""<!doctype html><script type="application/json">{files}</script><script>{Script}</script>""");
    }
}
