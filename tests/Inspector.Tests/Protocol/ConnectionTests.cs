using System.Collections.Concurrent;

namespace Inspector.Tests.Protocol;

public sealed class ConnectionTests
{
    [Fact]
    public async Task What_a_server_sent_before_it_went_is_read_though_writing_to_it_fails()
    {
        var server = new Gone();
        using var connection = new Connection(server);
        var heard = 0;
        connection.EventReceived += _ =>
        {
            heard++;
            connection.Send("resources", "acknowledge", null, static _ => { });
        };
        for (var i = 0; i < 3; i++) server.Unread.Add(PacketCodec.Encode(new Packet { Type = PacketType.Event, Actor = "resources", Name = "batch" }).ToArray());
        server.Unread.CompleteAdding();
        await connection.Closed.WaitAsync(Wait.Patience);
        Assert.Equal(3, heard);
    }

    // As a socket whose peer has closed: it takes nothing, and closing it loses what is unread.
    private sealed class Gone : ITransport
    {
        private volatile bool _isClosed;

        public BlockingCollection<byte[]> Unread { get; } = [];

        public ReadOnlyMemory<byte>? Receive(int maxBytes) => !_isClosed && Unread.TryTake(out var frame, Timeout.Infinite) ? new ReadOnlyMemory<byte>(frame) : default(ReadOnlyMemory<byte>?);

        public bool TrySend(ReadOnlyMemory<byte> frame) => false;

        public void Dispose() => _isClosed = true;
    }
}
