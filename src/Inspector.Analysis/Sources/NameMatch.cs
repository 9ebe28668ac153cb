namespace Inspector.Analysis.Sources;

/// <summary>How well what was typed into quick-open fits a file or a type.</summary>
internal sealed class NameMatch(string text)
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    private readonly string[] _words = text.Replace('\\', '/').Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Lower is better; null is no match. Each word must fit the name, or lie in the path that leads to it.</summary>
    public int? Rank(SourceEntry entry)
    {
        int? rank = 0;
        for (var i = 0; i < _words.Length && rank is not null; i++) rank += Rank(_words[i], entry);
        return rank;
    }

    /// <summary>Of two that fit equally, the shorter is the likelier. Type parameters are not typed, so they do not count.</summary>
    public static int LengthOf(SourceEntry entry) => entry.Name.IndexOf('<', StringComparison.Ordinal) is > 0 and var start && !entry.Name.Contains(">.", StringComparison.Ordinal) ? start : entry.Name.Length;

    private static int? Rank(string word, SourceEntry entry)
    {
        var name = entry.Name;
        if (name.StartsWith(word, AnyCase)) return name.Length == word.Length || name[word.Length] == '<' || (name[word.Length] == '.' && entry.Origin != SourceOrigin.Decompiled) ? 0 : 1;
        if (name.Contains(word, AnyCase)) return 2;

        var path = $"{entry.Assembly}/{entry.Folder}{(entry.Origin == SourceOrigin.Decompiled ? '.' : '/')}{name}".Replace("//", "/", StringComparison.Ordinal);
        if (path.EndsWith(word, AnyCase)) return 2;
        if (HasInOrder(name, word, byHumps: true)) return 3;
        if (path.Contains(word, AnyCase)) return 4;
        return HasInOrder(name, word, byHumps: false) ? 5 : null;
    }

    /// <summary>By humps, the first letters agree, and each other follows the last one found or is a capital, as "ConcDict" does in ConcurrentDictionary.</summary>
    private static bool HasInOrder(string name, string word, bool byHumps)
    {
        var (found, last) = (0, -1);
        for (var at = 0; at < name.Length && found < word.Length; at++)
        {
            if (char.ToUpperInvariant(name[at]) == char.ToUpperInvariant(word[found]) && (!byHumps || at == last + 1 || (found > 0 && char.IsUpper(name[at])))) (found, last) = (found + 1, at);
        }

        return found == word.Length;
    }
}
