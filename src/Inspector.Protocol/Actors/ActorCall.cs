using System.Buffers;
using Microsoft.Win32.SafeHandles;

namespace Inspector.Protocol;

/// <summary>One request while it is served.</summary>
public sealed class ActorCall
{
    private readonly ActorServer _server;
    private volatile bool _cancelled;

    internal ActorCall(ActorServer server, long id, string actor, string method, Body arguments) =>
        (_server, Id, Actor, Method, Arguments) = (server, id, actor, method, arguments);

    public static Failure Cancelled { get; } = new(ErrorCode.Cancelled, "The request was cancelled.");

    /// <summary>True once the client has cancelled or left. Long loops check it and return <see cref="Cancelled"/>.</summary>
    public bool IsCancelled => _cancelled;

    /// <summary>Runs once the reply has been sent, or has failed to be.</summary>
    public Action? AfterReply { get; set; }

    internal long Id { get; }

    internal string Actor { get; }

    internal string Method { get; }

    internal Body Arguments { get; }

    /// <summary>Sends a byte stream as bulk packets, between which other replies can pass.</summary>
    public Outcome<Done> SendBulk(long total, Func<long, int, ReadOnlyMemory<byte>> read)
    {
        var buffer = new ArrayBufferWriter<byte>();
        for (long offset = 0; offset < total; offset += Limits.BulkChunkBytes)
        {
            if (IsCancelled) return Cancelled;
            var bytes = read(offset, (int)Math.Min(Limits.BulkChunkBytes, total - offset));
            _server.Send(new Packet { Type = PacketType.Bulk, Id = Id, Bytes = bytes, Total = total }, buffer);
        }

        return Done.Value;
    }

    /// <summary>Sends a file in that way. The callback hears the share that has gone, before each packet.</summary>
    public Outcome<Done> SendFile(SafeFileHandle file, Action<double>? sending = null)
    {
        var total = RandomAccess.GetLength(file);
        var buffer = new byte[Math.Min(total, Limits.BulkChunkBytes)];
        return SendBulk(total, (offset, count) =>
        {
            sending?.Invoke((double)offset / total);
            return buffer.AsMemory(0, RandomAccess.Read(file, buffer.AsSpan(0, count), offset));
        });
    }

    internal void Cancel() => _cancelled = true;
}
