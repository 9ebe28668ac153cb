using CsCheck;

namespace Inspector.Tests.Protocol;

public sealed class FramingTests
{
    private static readonly Gen<byte[][]> Frames = Gen.Byte.Array[0, 300].Array[0, 8];

    [Fact]
    public void Frames_come_back_whole_however_the_stream_is_cut_into_reads() => Seeded.Check(Gen.Select(Frames, Gen.Int[1, 50]), sample =>
    {
        var (frames, readSize) = sample;
        using var transport = new Loop(frames) { ReadSize = readSize };
        Assert.Equal(frames, transport.ReceiveAll());
    });

    [Fact]
    public void A_stream_that_is_cut_off_gives_its_whole_frames_and_then_an_error() => Seeded.Check(Gen.Select(Frames, Gen.Byte.Array[1, 300], Gen.Int[0, 1000]), sample =>
    {
        var (whole, last, cut) = sample;
        using var transport = new Loop([.. whole, last]);
        transport.Bytes.SetLength(transport.Bytes.Length - 1 - (cut % (last.Length + 3)));
        Assert.Equal(whole, whole.Select(_ => transport.Receive(Limits.FrameBytes)!.Value.ToArray()));
        Assert.Throws<InvalidDataException>(() => transport.Receive(Limits.FrameBytes));
    });

    [Fact]
    public void A_length_past_the_limit_is_refused_before_any_of_the_frame_is_read() => Seeded.Check(Gen.UInt[1001, uint.MaxValue], length =>
    {
        using var transport = new Loop([]);
        transport.Bytes.Write([.. BitConverter.GetBytes(length), 1, 2, 3]);
        transport.Bytes.Position = 0;
        Assert.Contains("limit of 1000 bytes", Assert.Throws<InvalidDataException>(() => transport.Receive(1000)).Message);
        Assert.Equal(sizeof(uint), transport.Bytes.Position);
    });

    [Fact]
    public void A_frame_larger_than_the_first_buffer_comes_back_whole()
    {
        var frame = new byte[1_000_003];
        new Random(1).NextBytes(frame);
        using var transport = new Loop([frame]) { ReadSize = 70_001 };
        Assert.Equal([frame], transport.ReceiveAll());
    }

    private sealed class Loop : FramedTransport
    {
        public Loop(byte[][] frames)
        {
            foreach (var frame in frames) TrySend(frame);
            Bytes.Position = 0;
        }

        public MemoryStream Bytes { get; } = new();

        public int ReadSize { get; init; } = int.MaxValue;

        public IEnumerable<byte[]> ReceiveAll()
        {
            while (Receive(Limits.FrameBytes) is { } frame) yield return frame.ToArray();
        }

        protected override int Read(Span<byte> buffer) => Bytes.Read(buffer[..Math.Min(buffer.Length, ReadSize)]);

        protected override bool TryWrite(ReadOnlyMemory<byte> bytes)
        {
            Bytes.Write(bytes.Span);
            return true;
        }

        protected override void Close() => Bytes.Dispose();
    }
}
