using System.Text.Json;

namespace Inspector.Analysis.Symbols;

/// <summary>The map in a PDB from its files' paths to URLs. Those are only ever told, and never fetched.</summary>
internal static class SourceLink
{
    /// <summary>By the most specific entry, whatever the case of its letters. Null without one, and for a map that is none.</summary>
    public static string? UrlOf(string map, string path)
    {
        try
        {
            using var json = JsonDocument.Parse(map.TrimStart('\uFEFF'), new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            if (!json.RootElement.TryGetProperty("documents", out var documents)) return null;
            return documents.EnumerateObject().OrderBy(entry => entry.Name.EndsWith('*')).ThenByDescending(entry => entry.Name.Length)
                .Select(entry => Apply(entry.Name, entry.Value.GetString() ?? "", path)).FirstOrDefault(url => url is not null);
        }
        catch (Exception error) when (WholeFile.IsUnreadable(error))
        {
            return null;
        }
    }

    private static string? Apply(string pattern, string url, string path) => (pattern, url.Split('*')) switch
    {
        ([.. var folder, '*'], [var before, var after]) when path.StartsWith(folder, StringComparison.OrdinalIgnoreCase) =>
            before + string.Join('/', path[folder.Length..].Split('/', '\\').Select(Uri.EscapeDataString)) + after,
        (_, [{ Length: > 0 }]) when path.Equals(pattern, StringComparison.OrdinalIgnoreCase) => url,
        _ => null,
    };
}
