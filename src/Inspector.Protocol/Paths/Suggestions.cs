namespace Inspector.Protocol;

public static class Suggestions
{
    private const int Listed = 12, MaxEdits = 2;

    /// <summary>A sentence with the nearest name, or else the first few; empty where there are none.</summary>
    public static string For(string wanted, IEnumerable<string> names)
    {
        var all = names.Distinct().ToList();
        if (Nearest(wanted, all) is { } nearest) return $" Did you mean '{nearest}'?";
        return all.Count == 0 ? "" : $" It has {string.Join(", ", all.Take(Listed))}{(all.Count > Listed ? $" and {all.Count - Listed} more" : "")}.";
    }

    public static string? Nearest(string wanted, IEnumerable<string> names)
    {
        var plain = Plain(wanted);
        var allowed = Math.Min(MaxEdits, plain.Length / 3);
        return names.Where(name => Math.Abs(Plain(name).Length - plain.Length) <= allowed)
            .Select(name => (Name: name, Edits: Edits(plain, Plain(name))))
            .Where(candidate => candidate.Edits <= allowed)
            .OrderBy(candidate => candidate.Edits)
            .Select(candidate => candidate.Name)
            .FirstOrDefault();
    }

    private static string Plain(string name) => name.TrimStart('_').ToUpperInvariant();

    private static int Edits(string a, string b)
    {
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        for (var i = 1; i <= a.Length; i++)
        {
            var diagonal = row[0];
            row[0] = i;
            for (var j = 1; j <= b.Length; j++)
                (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (a[i - 1] == b[j - 1] ? 0 : 1)));
        }

        return row[b.Length];
    }
}
