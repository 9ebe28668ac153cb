using System.IO.Pipes;
using System.Runtime.Versioning;

namespace Inspector.Protocol;

[SupportedOSPlatform("windows")]
internal sealed class WindowsPipeListener(string name) : PipeListener
{
    private readonly CancellationTokenSource _closed = new();

    // An instance always waits, so the name never lapses for another user to take.
    private NamedPipeServerStream _next = Create(name, PipeOptions.FirstPipeInstance);

    public override string Endpoint => name;

    public override PipeCaller? Accept()
    {
        try
        {
            _next.WaitForConnectionAsync(_closed.Token).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException)
        {
            _next.Dispose();
            return null;
        }

        var caller = _next;
        _next = Create(name, PipeOptions.None);
        return new PipeCaller(new StreamTransport(caller), Win32.ClientOf(caller));
    }

    protected override void Close() => _closed.Cancel();

    // Without Asynchronous, Windows would hold each write back until the pending read has ended.
    private static NamedPipeServerStream Create(string name, PipeOptions options) => new(
        name, PipeDirection.InOut, NamedPipeServerStream.MaxAllowedServerInstances, PipeTransmissionMode.Byte,
        options | PipeOptions.CurrentUserOnly | PipeOptions.Asynchronous);
}
