using System.Globalization;
using System.Net.Sockets;

namespace Inspector.Client;

/// <summary>Agents' endpoints, as files and pipes show them.</summary>
internal static class EndpointNames
{
    /// <summary>The pid in an agent's endpoint name; null for any other name.</summary>
    public static int? AgentOf(string name) =>
        name.Split('-') is ["inspector", var digits, { Length: 12 }] && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var pid) ? pid : null;

    public static IEnumerable<string> OwnSockets() => new[] { Path.GetTempPath(), "/tmp/" }.Distinct().Where(Directory.Exists)
        .SelectMany(folder => Directory.EnumerateFiles(folder, "inspector-*", new EnumerationOptions()))
        .Where(socket => AgentOf(Path.GetFileName(socket)) is not null && (Posix.OwnerOf(socket)?.User ?? Posix.CurrentUser) == Posix.CurrentUser);

    /// <summary>A process that is killed cannot remove its socket.</summary>
    public static void RemoveStale()
    {
        if (OperatingSystem.IsWindows()) return;
        foreach (var path in OwnSockets().Where(socket => AgentOf(Path.GetFileName(socket)) is { } pid && LocalProcess.Find(pid) is null))
        {
            try
            {
                if (!Answers(path) && new FileInfo(path).Length == 0) File.Delete(path);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
            {
                // Someone else has removed it, or it is not ours to remove.
            }
        }
    }

    // A container that shares this folder numbers its processes differently, so a missing pid proves nothing.
    private static bool Answers(string path)
    {
        using var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified) { Blocking = false };
        try
        {
            socket.Connect(new UnixDomainSocketEndPoint(path));
            return true;
        }
        catch (SocketException error)
        {
            return error.SocketErrorCode != SocketError.ConnectionRefused;
        }
    }
}
