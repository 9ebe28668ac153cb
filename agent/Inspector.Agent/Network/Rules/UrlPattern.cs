namespace Inspector.Agent.Network.Rules;

/// <summary>A rule's URL. Only "*" is special, since URLs are full of "?" and brackets. Case does not count.</summary>
internal sealed class UrlPattern(string pattern)
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    private readonly string[] _pieces = Array.ConvertAll(pattern.Split('*'), Uri.UnescapeDataString);

    /// <summary>The pattern may leave out the scheme, the host with it, the query, a default port, and the slash of an empty path.</summary>
    public bool Matches(Uri url)
    {
        var (path, query) = (Uri.UnescapeDataString(url.AbsolutePath), Uri.UnescapeDataString(url.Query));
        return MatchesAfter("") || MatchesAt(url.Authority) || (url.IsDefaultPort && MatchesAt($"{url.Authority}:{url.Port}"));

        bool MatchesAt(string host) => MatchesAfter(host) || MatchesAfter($"{url.Scheme}://{host}");

        bool MatchesAfter(string start) => Fits(start + path) || (query.Length > 0 && Fits(start + path + query)) || (path == "/" && start.Length > 0 && Fits(start));
    }

    // The leftmost place of each piece is as good as any, so nothing is tried twice.
    private bool Fits(ReadOnlySpan<char> text)
    {
        if (_pieces is [var whole]) return text.Equals(whole, AnyCase);
        if (!text.StartsWith(_pieces[0], AnyCase)) return false;
        text = text[_pieces[0].Length..];
        foreach (var piece in _pieces.AsSpan(1, _pieces.Length - 2))
        {
            var at = text.IndexOf(piece, AnyCase);
            if (at < 0) return false;
            text = text[(at + piece.Length)..];
        }

        return text.EndsWith(_pieces[^1], AnyCase);
    }
}
