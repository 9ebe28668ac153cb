using System.Buffers;
using System.Collections.Concurrent;
using MessagePack;

namespace Inspector.Tests.Fixtures;

/// <summary>The packets of one connection, both ways. Its file has them one after another, as they crossed the wire.</summary>
internal sealed class Tape
{
    private const int KeptItems = 12, KeptBulkBytes = 32 * 1024;

    private readonly ConcurrentQueue<byte[]> _frames = [];

    public static string Folder => Path.Combine(Checkout.Root, "tests", "fixtures");

    /// <summary>This machine's folders, and what stands for them in a file.</summary>
    public static (string Real, string Neutral)[] Places =>
        [(Scratch.Root, "/scratch"), (Checkout.Root.TrimEnd('/'), "/checkout"), (Path.GetDirectoryName(Checkout.DotNet)!, "/runtime")];

    public static List<Packet> Load(string file)
    {
        List<Packet> packets = [];
        for (var reader = new MessagePackReader(File.ReadAllBytes(Path.Combine(Folder, file))); !reader.End;) packets.Add(PacketCodec.Decode(reader.ReadRaw().ToArray()));
        return packets;
    }

    /// <summary>An actor's id is its kind, between any prefix and a number.</summary>
    public static Type? SpecOf(string actor) => Specs()
        .Where(spec => actor.TrimEnd("0123456789".ToCharArray()).EndsWith(spec.Name[..^"Spec".Length], StringComparison.OrdinalIgnoreCase)).MaxBy(spec => spec.Name.Length);

    public static IEnumerable<Type> Specs() => typeof(RootSpec).Assembly.GetTypes().Where(type => type.IsDefined(typeof(ActorSpecAttribute), inherit: false));

    public ITransport Around(ITransport transport) => new Tap(transport, _frames);

    /// <summary>Folders are renamed, long lists outside batches are cut, and large bulk pieces are left out. All else is byte for byte.</summary>
    public void Save(string name)
    {
        var buffer = new ArrayBufferWriter<byte>();
        var writer = new MessagePackWriter(buffer);
        foreach (var frame in _frames)
        {
            var packet = PacketCodec.Decode(frame);
            var reader = new MessagePackReader(frame);
            if (packet.Bytes?.Length > KeptBulkBytes) continue;
            Copy(ref reader, ref writer, packet.Type == PacketType.Reply || packet.Name == "modules" ? KeptItems : int.MaxValue, Neutral);
        }

        writer.Flush();
        File.WriteAllBytes(Path.Combine(Directory.CreateDirectory(Path.Combine(Folder, Greeting.Offering().Version)).FullName, name + ".msgpack"), buffer.WrittenSpan);
    }

    public static void Copy(ref MessagePackReader reader, ref MessagePackWriter writer, int keptItems, Func<string, string> rename)
    {
        switch (reader.NextMessagePackType)
        {
            case MessagePackType.Map:
                var keys = reader.ReadMapHeader();
                writer.WriteMapHeader(keys);
                for (var i = 0; i < 2 * keys; i++) Copy(ref reader, ref writer, keptItems, rename);
                break;
            case MessagePackType.Array:
                var items = reader.ReadArrayHeader();
                writer.WriteArrayHeader(Math.Min(items, keptItems));
                for (var i = 0; i < Math.Min(items, keptItems); i++) Copy(ref reader, ref writer, keptItems, rename);
                for (var i = keptItems; i < items; i++) reader.Skip();
                break;
            case MessagePackType.String:
                writer.Write(rename(reader.ReadString()!));
                break;
            default:
                writer.WriteRaw(reader.ReadRaw());
                break;
        }
    }

    private static string Neutral(string text) => Places.Aggregate(text, (renamed, place) => renamed.Replace(place.Real, place.Neutral));

    private sealed class Tap(ITransport inner, ConcurrentQueue<byte[]> frames) : ITransport
    {
        public ReadOnlyMemory<byte>? Receive(int maxBytes)
        {
            var frame = inner.Receive(maxBytes);
            if (frame is { } bytes) frames.Enqueue(bytes.ToArray());
            return frame;
        }

        public bool TrySend(ReadOnlyMemory<byte> frame)
        {
            frames.Enqueue(frame.ToArray());
            return inner.TrySend(frame);
        }

        public void Dispose() => inner.Dispose();
    }
}
