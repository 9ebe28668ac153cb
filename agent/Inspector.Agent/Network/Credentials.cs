using System.Text;

namespace Inspector.Agent.Network;

/// <summary>Masks what looks like a credential, going by its name. It would rather mask too much.</summary>
internal static class Credentials
{
    private const string Mask = "[masked]";

    private static readonly string[] Telltales = ["auth", "cookie", "token", "secret", "passw", "pwd", "apikey", "accesskey", "credential", "signature", "session", "jwt", "csrf", "xsrf", "assertion"];

    // The names that nearly every request has, so that they are not searched each time.
    private static readonly HashSet<string> Harmless = new(
        ["Host", "Accept", "Accept-Encoding", "Accept-Language", "User-Agent", "Connection", "Content-Type", "Content-Length", "Date", "Server", "Transfer-Encoding", "Cache-Control", "traceparent"]);

    public static HeaderLine Header(string name, string value)
    {
        if (Harmless.Contains(name)) return new HeaderLine { Name = name, Value = value };
        var shown = name.ToLowerInvariant() switch
        {
            "authorization" or "proxy-authorization" when value.IndexOf(' ') is > 0 and <= 20 and var end && !value.AsSpan(0, end).ContainsAny('=', ':', '.') => value[..(end + 1)] + Mask,
            "referer" or "location" or "content-location" => Url(value),
            "www-authenticate" or "proxy-authenticate" or ":authority" or "access-control-allow-credentials" => value,
            _ => IsSecret(name) ? Mask : value,
        };
        return new HeaderLine { Name = name, Value = shown, Secret = shown == value ? null : value };
    }

    /// <summary>Masks the user's part, and secret parameters of the query and the fragment.</summary>
    public static string Url(string url)
    {
        var query = url.AsSpan().IndexOfAny('?', '#');
        var head = query < 0 ? url : url[..query];
        if (head.IndexOf("://", StringComparison.Ordinal) is >= 0 and var scheme && head.IndexOf('/', scheme + 3) is var path && head.LastIndexOf('@', (path < 0 ? head.Length : path) - 1) is var at && at > scheme)
            head = head[..(scheme + 3)] + "masked" + head[at..];
        return query < 0 ? head : head + url[query] + string.Join('#', url[(query + 1)..].Split('#').Select(part => string.Join('&', part.Split('&').Select(Parameter))));
    }

    /// <summary>Masks the secret fields of a form, and the strings under secret names in JSON, which may be cut short.</summary>
    public static string Body(string text, string type)
    {
        if (type.Contains("x-www-form-urlencoded", StringComparison.OrdinalIgnoreCase)) return string.Join('&', text.Split('&').Select(Parameter));
        var (shown, copied) = (new StringBuilder(), 0);
        for (int start = text.IndexOf('"'), end; start >= 0 && (end = EndOfString(text, start)) < text.Length; start = text.IndexOf('"', end + 1))
        {
            if (text.AsSpan(end + 1).TrimStart() is not [':', .. var rest] || rest.TrimStart() is not ['"', not '"', ..] || !IsSecret(text[(start + 1)..end])) continue;
            var value = text.IndexOf('"', end + 1);
            shown.Append(text, copied, value + 1 - copied).Append(Mask);
            if ((copied = end = EndOfString(text, value)) == text.Length) break;
        }

        return copied == 0 ? text : shown.Append(text, copied, text.Length - copied).ToString();
    }

    private static int EndOfString(string text, int quote)
    {
        var at = quote + 1;
        while (at < text.Length && text[at] != '"') at += text[at] == '\\' ? 2 : 1;
        return Math.Min(at, text.Length);
    }

    // Without brackets, so that the URL stays a valid one.
    private static string Parameter(string pair) =>
        pair.IndexOf('=') is > 0 and var equals && equals < pair.Length - 1 && Uri.UnescapeDataString(pair[..equals]) is var name && (IsSecret(name) || name.ToLowerInvariant() is "sig" or "code")
            ? pair[..equals] + "=masked"
            : pair;

    private static bool IsSecret(string name)
    {
        var lower = name.ToLowerInvariant();
        var joined = lower.Replace("-", "", StringComparison.Ordinal).Replace("_", "", StringComparison.Ordinal);
        return lower == "key" || lower.EndsWith("-key", StringComparison.Ordinal) || lower.EndsWith("_key", StringComparison.Ordinal)
            || (Array.Exists(Telltales, word => joined.Contains(word, StringComparison.Ordinal)) && joined is not ("author" or "authorid"));
    }
}
