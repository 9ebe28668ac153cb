using System.Globalization;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;

namespace Inspector.Viewer;

/// <summary>A path that redirects to the page's real URL: once, soon, and on Linux only for a caller of our own user.</summary>
internal sealed class OpenLink
{
    private const long ValidMilliseconds = 60_000;

    private Link? _link;

    public string Offer(string url)
    {
        var link = new Link("/open/" + RandomNumberGenerator.GetHexString(32, lowercase: true), url, Environment.TickCount64 + ValidMilliseconds);
        Volatile.Write(ref _link, link);
        return link.Path;
    }

    public bool TryFollow(HttpContext context)
    {
        if (Volatile.Read(ref _link) is not { } link || !EndpointGuard.IsSame(context.Request.Path, link.Path) || Environment.TickCount64 > link.Expiry) return false;
        if (IsAnotherUser(context.Connection) || Interlocked.CompareExchange(ref _link, null, link) != link) return false;
        context.Response.Redirect(link.Url);
        return true;
    }

    // A caller that is not listed is no Linux user at all: Windows, where the tool runs under WSL.
    private static bool IsAnotherUser(ConnectionInfo connection)
    {
        if (!OperatingSystem.IsLinux()) return false;
        var (from, to) = ($":{connection.RemotePort:X4}", $":{connection.LocalPort:X4}");
        return ((string[])["/proc/net/tcp", "/proc/net/tcp6"]).Where(File.Exists).SelectMany(File.ReadLines).Any(line =>
            line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, var local, var remote, _, _, _, _, var user, ..]
            && local.EndsWith(from, StringComparison.Ordinal) && remote.EndsWith(to, StringComparison.Ordinal)
            && user != Posix.CurrentUser.ToString(CultureInfo.InvariantCulture));
    }

    private sealed record Link(string Path, string Url, long Expiry);
}
