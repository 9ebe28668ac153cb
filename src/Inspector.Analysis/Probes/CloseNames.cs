namespace Inspector.Analysis.Probes;

/// <summary>What a name with a typing mistake may have been meant as.</summary>
public static class CloseNames
{
    private const int Most = 3, LettersPerSlip = 4, MostSlips = 3;

    /// <summary>The closest first. A name is compared by as many of its last dotted parts as the typed one has.</summary>
    public static List<string> Among(IEnumerable<string> names, string typed)
    {
        var (parts, allowed) = (typed.Count('.') + 1, Math.Clamp(typed.Length / LettersPerSlip, 1, MostSlips));
        return [.. names.Distinct().Select(name => (Name: name, Slips: Distance(string.Join('.', name.Split('.').TakeLast(parts)).ToUpperInvariant(), typed.ToUpperInvariant(), allowed)))
            .Where(one => one.Slips <= allowed).GroupBy(one => one.Slips, one => one.Name).MinBy(alike => alike.Key)?.Take(Most) ?? []];
    }

    // Letters that are added, left out, changed or swapped. Anything above what is allowed is only known to be above.
    private static int Distance(ReadOnlySpan<char> one, ReadOnlySpan<char> other, int allowed)
    {
        var same = one.CommonPrefixLength(other);
        one = one[same..];
        other = other[same..];
        if (one.IsEmpty || other.IsEmpty || allowed == 0) return Math.Max(one.Length, other.Length);

        var least = Math.Min(Distance(one[1..], other[1..], allowed - 1), Math.Min(Distance(one[1..], other, allowed - 1), Distance(one, other[1..], allowed - 1)));
        return 1 + (one is [var a, var b, ..] && other is [var c, var d, ..] && (a, b) == (d, c) ? Math.Min(least, Distance(one[2..], other[2..], allowed - 1)) : least);
    }
}
