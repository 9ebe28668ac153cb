using System.Text;

namespace Inspector.Agent.Runtime;

/// <summary>
/// Asks this process's own runtime to attach a profiler, for which there is no other way in. The diagnostics client library
/// would bring its logging dependencies into the app and wait on the thread pool, so the one message is written here.
/// </summary>
internal static class OwnDiagnosticsPort
{
    private const int HeaderBytes = 20, CommandOffset = 17;
    private const byte ProfilerCommands = 3, Attach = 1, Succeeded = 0;

    /// <summary>Null once the library is attached, or else why it is not.</summary>
    public static string? AttachProfiler(string library, Guid id)
    {
        var problem = "the process has no diagnostics port to attach the profiler library through";
        foreach (var endpoint in Endpoints())
        {
            try
            {
                using var port = PipeClient.OpenStream(endpoint, Environment.ProcessId, TimeSpan.FromSeconds(Limits.SlowAttachSeconds));
                port.Write(Request(library, id));
                var reply = new byte[HeaderBytes + sizeof(int)];
                port.ReadExactly(reply);
                var result = BitConverter.ToInt32(reply, HeaderBytes);
                return reply[CommandOffset] == Succeeded && result >= 0 ? null : $"the runtime refused the profiler library (0x{result:X8})";
            }
            catch (Exception error) when (error is IOException or ArgumentException)
            {
                problem = "the process's diagnostics port did not attach the profiler library: " + error.Message.TrimEnd('.');
            }
        }

        return problem;
    }

    // An earlier process of the same id may have left its socket behind, so the newest comes first.
    private static IEnumerable<string> Endpoints()
    {
        var name = $"dotnet-diagnostic-{Environment.ProcessId}";
        return OperatingSystem.IsWindows()
            ? [name]
            : new[] { Posix.StartingVariable("TMPDIR"), "/tmp" }.OfType<string>().Distinct().Where(Directory.Exists)
                .SelectMany(folder => Directory.EnumerateFiles(folder, name + "-*-socket", new EnumerationOptions()).OrderByDescending(File.GetLastWriteTimeUtc));
    }

    private static byte[] Request(string library, Guid id)
    {
        var path = Encoding.Unicode.GetBytes(library + "\0");
        byte[] payload =
        [
            .. BitConverter.GetBytes(Limits.AttachSeconds * 1000),
            .. id.ToByteArray(),
            .. BitConverter.GetBytes(path.Length / sizeof(char)),
            .. path,
            .. BitConverter.GetBytes(0),
        ];
        return [.. "DOTNET_IPC_V1\0"u8, .. BitConverter.GetBytes((ushort)(HeaderBytes + payload.Length)), ProfilerCommands, Attach, 0, 0, .. payload];
    }
}
