using Inspector.Tests.Fixtures;
using MessagePack;

namespace Inspector.Tests.Fuzzing;

/// <summary>A client's stream, from its frames down to packets.</summary>
internal sealed class FrameFormat : Format
{
    public override IEnumerable<byte[]> Seeds => Recorded().Where(frame => frame.Length < 400).DistinctBy(frame => PacketCodec.Decode(frame).Name).Chunk(2).Select(frames => frames.SelectMany(Framed).ToArray());

    public override IEnumerable<byte[]> Words => [[0x91], [0x81, 0xa1, 0x61], [0xc0], [0xdd], [0xdf], [0xdb], [0xc6], [0xc9], [0xd5, 1, 0, 0xd8], [0xcf], [0xcb]];

    protected override bool Read(byte[] input)
    {
        // Most damage spoils a frame's length, so the rest is also tried as one whole frame.
        ReadStream(Framed([.. input.Skip(sizeof(int))]));
        return ReadStream(input);
    }

    private static byte[] Framed(byte[] frame) => [.. BitConverter.GetBytes(frame.Length), .. frame];

    private static List<byte[]> Recorded()
    {
        List<byte[]> frames = [];
        for (var reader = new MessagePackReader(File.ReadAllBytes(Path.Combine(Tape.Folder, "0.1.0", "agent.msgpack"))); !reader.End;) frames.Add(WireReader.ReadBody(ref reader).Bytes.ToArray());
        return frames;
    }

    private static bool ReadStream(byte[] stream)
    {
        using var transport = new StreamTransport(new MemoryStream(stream));
        try
        {
            while (transport.Receive(Limits.FrameBytes) is { } frame)
            {
                var written = PacketCodec.Encode(PacketCodec.Decode(frame)).ToArray();
                Assert.Equal(written, PacketCodec.Encode(PacketCodec.Decode(written)).ToArray());
            }

            return true;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }
}
