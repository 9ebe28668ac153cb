namespace Inspector.Analysis.Probes;

/// <summary>A source file as the user names it: by any tail of the path that it was compiled under, or by where it lies now.</summary>
internal sealed class FileName(string text)
{
    private readonly string[] _parts = PartsOf(text);

    public string Last => _parts.LastOrDefault("");

    /// <summary>The shortest tails that tell these paths apart.</summary>
    public static List<string> TellApart(List<string> paths)
    {
        var all = paths.ConvertAll(PartsOf);
        return [.. paths.Zip(all, (path, parts) => Enumerable.Range(1, parts.Length).Select(count => parts[^count..])
            .FirstOrDefault(tail => all.Count(other => other.AsSpan().EndsWith(tail)) == 1) is { } own ? string.Join('/', own) : path).Order(StringComparer.Ordinal)];
    }

    /// <summary>Of the files with its last part as their name, those that it fits in the surest way.</summary>
    public List<CompiledFile> Among(List<CompiledFile> files)
    {
        Predicate<CompiledFile>[] ways =
        [
            file => file.Path == text,
            file => PartsOf(file.Path).AsSpan().EndsWith(_parts),
            file => PartsOf(file.Path).AsSpan().EndsWith(_parts, StringComparer.OrdinalIgnoreCase),
            file => file.Module.IsAt(file.Document, text),
        ];
        return ways.Select(files.FindAll).FirstOrDefault(found => found.Count > 0, []);
    }

    private static string[] PartsOf(string path) => Array.FindAll(path.Split('/', '\\'), part => part is not ("" or "."));
}
