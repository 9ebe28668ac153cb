using Microsoft.Win32.SafeHandles;

namespace Inspector.Cli.Output;

/// <summary>Results go to standard output, and all else to standard error.</summary>
internal sealed class ConsoleAudience(bool wantsJson) : Audience
{
    private readonly ProgressLine _progress = new();

    public override bool WantsJson => wantsJson;

    public override Terminal Open() => new();

    // The console's own stream hides a broken pipe, and "inspector logs | head" would never end.
    public override (Stream Bytes, Terminal Text) OpenStream()
    {
        var pipe = OperatingSystem.IsWindows() || !Console.IsOutputRedirected ? null : new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        var bytes = pipe is { CanSeek: false } ? pipe : Console.OpenStandardOutput();
        return (bytes, new Terminal(bytes));
    }

    public override void Tell(string message)
    {
        _progress.Clear();
        Terminal.Tell(message);
    }

    public override void Announce(string message) => Tell(message);

    public override void Show(HeapProgress progress) => _progress.Show(progress);

    public override void EndProgress() => _progress.Clear();

    public override bool AllowsDump(string cost)
    {
        Tell(cost);
        return true;
    }

    public override void Dispose() => _progress.Dispose();
}
