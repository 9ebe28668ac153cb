using System.Net;
using System.Net.Sockets;

namespace Inspector.Tests.Remote;

/// <summary>A real sshd on loopback, with keys of its own, that lets only this user in.</summary>
internal sealed class SshServer(Child daemon, string via) : IDisposable
{
    private const string Program = "/usr/sbin/sshd";

    /// <summary>The command that logs in, and finds the tool on its PATH. The login prints a greeting first.</summary>
    public string Via => via;

    public static async Task<SshServer> StartAsync()
    {
        var folder = Scratch.NewFolder("ssh");
        foreach (var key in (string[])["host", "user"]) (await Child.RunAsync(Child.Describe("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", Path.Combine(folder, key)]))).Succeeded();

        // Root's sshd wants this empty folder, which the system makes only when it starts the service.
        if (Posix.CurrentUser == 0) Directory.CreateDirectory("/run/sshd");
        var (port, start) = (FreePort(), Tool.Describe([]));
        var variables = $"TMPDIR={start.Environment["TMPDIR"]} XDG_DATA_HOME={start.Environment["XDG_DATA_HOME"]} DOTNET_ROOT={start.Environment["DOTNET_ROOT"]}";
        await File.WriteAllTextAsync(Path.Combine(folder, "config"), $"""
            ListenAddress 127.0.0.1:{port}
            HostKey {folder}/host
            AuthorizedKeysFile {folder}/user.pub
            AuthenticationMethods publickey
            PidFile none
            StrictModes no
            UsePAM yes
            SetEnv {variables}
            ForceCommand echo Welcome to inspector relay; PATH={Path.GetDirectoryName(Tool.Program)}:$PATH; eval "exec $SSH_ORIGINAL_COMMAND"
            """);
        await File.WriteAllTextAsync(Path.Combine(folder, "known"), $"[127.0.0.1]:{port} {await File.ReadAllTextAsync(Path.Combine(folder, "host.pub"))}");

        var daemon = new Child(Child.Describe("sh", ["-c", $"exec {Program} -D -e -f {folder}/config 2>&1"]));
        Assert.StartsWith("Server listening", await daemon.ReadLineAsync(), StringComparison.Ordinal);
        return new SshServer(daemon, $"ssh -F none -i {folder}/user -o BatchMode=yes -o IdentitiesOnly=yes -o UserKnownHostsFile={folder}/known -p {port} 127.0.0.1");
    }

    public void Dispose() => daemon.Dispose();

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
