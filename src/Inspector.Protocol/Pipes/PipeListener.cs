using System.Globalization;

namespace Inspector.Protocol;

/// <summary>A connection that a listener has taken from a process of the same user.</summary>
public sealed record PipeCaller(ITransport Transport, int Pid);

/// <summary>A named pipe that only its own user can connect to. The name is random, so nobody can take it first.</summary>
public abstract class PipeListener : IDisposable
{
    /// <summary>The socket's path, or on Windows the pipe's name.</summary>
    public abstract string Endpoint { get; }

    public static string AgentPrefix(int pid) => "inspector-" + pid.ToString(CultureInfo.InvariantCulture) + "-";

    public static PipeListener Open(string prefix)
    {
        var name = prefix + Guid.NewGuid().ToString("N")[..12];
        return OperatingSystem.IsWindows() ? new WindowsPipeListener(name) : new UnixPipeListener(name);
    }

    /// <summary>Waits for a caller. Null once the listener is disposed.</summary>
    public abstract PipeCaller? Accept();

    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    protected abstract void Close();
}
