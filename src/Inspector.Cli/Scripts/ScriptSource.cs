using System.Text;
using System.Text.Json;

namespace Inspector.Cli.Scripts;

/// <summary>Code from a file, from standard input, or from the snippets that the viewer keeps.</summary>
internal static class ScriptSource
{
    private const int MostBytes = (Limits.ScriptChars * 4) + 4, SnippetsVersion = 1;

    public static string FromFile(string path)
    {
        try
        {
            using var stream = path == "-" ? Console.OpenStandardInput() : Directory.Exists(path) ? throw new IOException("It is a folder.") : File.OpenRead(path);
            var bytes = new byte[MostBytes + 1];
            var length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            return length <= MostBytes ? ScriptText.Decode(bytes[..length]) : throw new InspectorException(ErrorCode.Limit, $"{path} is longer than {Limits.ScriptChars} characters.");
        }
        catch (DecoderFallbackException)
        {
            throw new InspectorException(ErrorCode.BadRequest, $"{path} is neither UTF-8 nor UTF-16. Save it as one of those.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InspectorException(ErrorCode.NotFound, $"{path} cannot be read: {error.Message}");
        }
    }

    public static string FromSnippet(string name)
    {
        var path = Path.Combine(UserData.Folder, "viewer", "snippets.json");
        List<(string? Name, string? Code)> snippets = [];
        try
        {
            using var stored = JsonDocument.Parse(File.Exists(path) ? File.ReadAllText(path) : """{ "version": 1, "snippets": [] }""");
            if (stored.RootElement.GetProperty("version").GetInt32() > SnippetsVersion) throw new InspectorException(ErrorCode.Refused, $"{path} comes from a newer Inspector.");
            snippets.AddRange(stored.RootElement.GetProperty("snippets").EnumerateArray().Select(snippet => (snippet.GetProperty("name").GetString(), snippet.GetProperty("code").GetString())));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InspectorException(ErrorCode.BadRequest, $"{path} cannot be read: {error.Message}");
        }

        return snippets.Find(snippet => snippet.Name == name).Code
            ?? throw new InspectorException(ErrorCode.NotFound, $"There is no snippet '{name}'. {(snippets.Count == 0 ? "Save one in the viewer's console." : $"There are: {string.Join(", ", snippets.Select(snippet => snippet.Name))}.")}");
    }
}
