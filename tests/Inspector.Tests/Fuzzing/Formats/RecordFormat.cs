using System.Reflection;
using MessagePack;

namespace Inspector.Tests.Fuzzing;

/// <summary>The body of a packet, as each of the wire's records. The first two bytes say which.</summary>
internal sealed class RecordFormat : Format
{
    private static readonly Lazy<Type[]> Types = new(() => [.. typeof(Packet).Assembly.GetTypes().Where(type => type.IsClass && type.IsDefined(typeof(WireAttribute))).OrderBy(type => type.Name, StringComparer.Ordinal)]);
    private static readonly Lazy<Codec[]> Codecs = new(() => Array.ConvertAll(Types.Value, type => (Codec)Activator.CreateInstance(typeof(Codec<>).MakeGenericType(type))!));

    private delegate void Writer<in T>(ref MessagePackWriter writer, T value);

    public override IEnumerable<byte[]> Seeds => Types.Value.Select((type, index) => (byte[])[.. BitConverter.GetBytes((ushort)index), .. Codecs.Value[index].Write(Filled(type, 0)).Bytes.Span]);

    public override IEnumerable<byte[]> Words => new FrameFormat().Words;

    protected override bool Read(byte[] input)
    {
        if (input.Length <= sizeof(ushort)) return false;
        var codec = Codecs.Value[BitConverter.ToUInt16(input) % Codecs.Value.Length];
        object read;
        try
        {
            var body = PacketCodec.Decode(PacketCodec.Encode(new Packet { Type = PacketType.Reply, Body = new Body(input.AsMemory(sizeof(ushort))) })).Body;
            read = codec.Read(body ?? Body.EmptyMap);
        }
        catch (Exception error) when (error is InvalidDataException || PacketCodec.IsMalformed(error))
        {
            return false;
        }

        var written = codec.Write(read);
        Assert.Equal(written.Bytes.ToArray(), codec.Write(codec.Read(written)).Bytes.ToArray());
        return true;
    }

    // Every key of the top two levels, and below those only what is required.
    private static object Filled(Type type, int depth)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type.IsEnum) return Enum.ToObject(type, 1);
        if (type.IsPrimitive || type == typeof(string)) return Convert.ChangeType(1, type, null);
        if (type == typeof(Body)) return Body.EmptyMap;
        if (type == typeof(ReadOnlyMemory<byte>)) return new ReadOnlyMemory<byte>([1]);
        if (type.IsInterface)
        {
            var list = Array.CreateInstance(type.GenericTypeArguments[0], depth <= 2 ? 1 : 0);
            if (list.Length > 0) list.SetValue(Filled(type.GenericTypeArguments[0], depth), 0);
            return list;
        }

        var record = Activator.CreateInstance(type)!;
        foreach (var key in type.GetProperties().Where(key => key.CanWrite && (depth < 2 || key.IsDefined(typeof(System.Runtime.CompilerServices.RequiredMemberAttribute)))))
            key.SetValue(record, Filled(key.PropertyType, depth + 1));
        return record;
    }

    private abstract class Codec
    {
        public abstract object Read(Body body);

        public abstract Body Write(object record);
    }

    private sealed class Codec<T> : Codec
    {
        private readonly Decoder<T> _read = typeof(WireCodec).GetMethod("Read" + typeof(T).Name)!.CreateDelegate<Decoder<T>>();
        private readonly Writer<T> _write = typeof(WireCodec).GetMethod("Write", [typeof(MessagePackWriter).MakeByRefType(), typeof(T)])!.CreateDelegate<Writer<T>>();

        public override object Read(Body body) => body.Decode(_read)!;

        public override Body Write(object record) => Body.Encode((ref writer) => _write(ref writer, (T)record));
    }
}
