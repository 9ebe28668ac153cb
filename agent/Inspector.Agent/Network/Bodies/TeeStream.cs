using System.Diagnostics;

namespace Inspector.Agent.Network.Bodies;

/// <summary>Hands every call to a connection's stream, and copies what passes. It never reads ahead and never holds back, so the app's timing and flow control stay.</summary>
[StackTraceHidden]
internal sealed class TeeStream(Stream inner, BodyCopy copy) : Stream
{
    private const string Broken = "Reading failed, or was cancelled, after this much.";

    public override bool CanRead => inner.CanRead;

    public override bool CanSeek => inner.CanSeek;

    public override bool CanWrite => inner.CanWrite;

    public override long Length => inner.Length;

    public override long Position
    {
        get => inner.Position;
        set => inner.Position = value;
    }

    public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

    public override void SetLength(long value) => inner.SetLength(value);

    public override void Flush() => inner.Flush();

    public override Task FlushAsync(CancellationToken cancellationToken) => inner.FlushAsync(cancellationToken);

    public override int Read(byte[] buffer, int offset, int count)
    {
        ValidateBufferArguments(buffer, offset, count);
        return Read(buffer.AsSpan(offset, count));
    }

    public override int Read(Span<byte> buffer)
    {
        var read = -1;
        try
        {
            return read = inner.Read(buffer);
        }
        finally
        {
            Passed(buffer, read);
        }
    }

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken)
    {
        ValidateBufferArguments(buffer, offset, count);
        return ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();
    }

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        var reading = inner.ReadAsync(buffer, cancellationToken);
        if (!copy.IsOpen) return reading;
        return reading.IsCompletedSuccessfully ? new(Passed(buffer.Span, reading.Result)) : new(AfterAsync(reading.AsTask(), buffer).Unwrap());
    }

    public override IAsyncResult BeginRead(byte[] buffer, int offset, int count, AsyncCallback? callback, object? state) => TaskToAsyncResult.Begin(ReadAsync(buffer, offset, count, default), callback, state);

    public override int EndRead(IAsyncResult asyncResult) => TaskToAsyncResult.End<int>(asyncResult);

    public override void Write(byte[] buffer, int offset, int count)
    {
        ValidateBufferArguments(buffer, offset, count);
        Write(buffer.AsSpan(offset, count));
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        inner.Write(buffer);
        copy.Add(buffer);
    }

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken)
    {
        ValidateBufferArguments(buffer, offset, count);
        return WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();
    }

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (inner.CanWrite) copy.Add(buffer.Span);
        return inner.WriteAsync(buffer, cancellationToken);
    }

    public override IAsyncResult BeginWrite(byte[] buffer, int offset, int count, AsyncCallback? callback, object? state) => TaskToAsyncResult.Begin(WriteAsync(buffer, offset, count, default), callback, state);

    public override void EndWrite(IAsyncResult asyncResult) => TaskToAsyncResult.End(asyncResult);

    protected override void Dispose(bool disposing)
    {
        if (disposing && inner.CanRead) copy.End("The app closed it after reading this much.");
        if (disposing) inner.Dispose();
        base.Dispose(disposing);
    }

    // The task is handed on and not awaited, so a failure is not thrown once more.
    private async Task<Task<int>> AfterAsync(Task<int> reading, Memory<byte> buffer)
    {
        await ((Task)reading).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Passed(buffer.Span, reading.IsCompletedSuccessfully ? reading.Result : -1);
        return reading;
    }

    // A read into no room only waits for data, and is not the end.
    private int Passed(ReadOnlySpan<byte> buffer, int read)
    {
        if (read > 0) copy.Add(buffer[..read]);
        else if (read < 0 || !buffer.IsEmpty) copy.End(read < 0 ? Broken : null);
        return read;
    }
}
