using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using MessagePack;

namespace Inspector.Tests.Fixtures;

/// <summary>Readers skip what they do not know, so decoding alone would not notice a renamed key. Each value is also written again, and compared.</summary>
internal static class Rereading
{
    private delegate void Writer<in T>(ref MessagePackWriter writer, T value);

    public static MethodInfo MethodOf(Packet packet) =>
        Tape.SpecOf(packet.Actor!)?.GetMethod(char.ToUpperInvariant(packet.Name![0]) + packet.Name[1..], BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
        ?? throw new MissingMethodException(packet.Actor, packet.Name);

    /// <summary>Of a request or an event.</summary>
    public static void CheckKeys(Packet packet)
    {
        var unused = MethodOf(packet).GetParameters().Where(parameter => parameter.ParameterType != typeof(ActorCall)).ToDictionary(parameter => parameter.Name!);
        var reader = new MessagePackReader((packet.Body ?? Body.EmptyMap).Bytes);
        for (var left = reader.ReadMapHeader(); left > 0; left--)
        {
            var key = reader.ReadString()!;
            Assert.True(unused.Remove(key, out var parameter), $"{packet.Actor}.{packet.Name} has lost the key '{key}'.");
            Check(parameter.ParameterType, WireReader.ReadBody(ref reader));
        }

        Assert.All(unused.Values, parameter => Assert.True(parameter.IsOptional, $"{packet.Actor}.{packet.Name} now needs '{parameter.Name}'."));
    }

    public static void Check(Type type, Body body)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        var reader = new MessagePackReader(body.Bytes);
        if (type.IsDefined(typeof(WireAttribute)))
        {
            var again = (Body)typeof(Rereading).GetMethod(nameof(Rewrite), BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(type).Invoke(null, BindingFlags.DoNotWrapExceptions, null, [body], null)!;
            AssertKept(PlainRequests.JsonOf(body), PlainRequests.JsonOf(again), type.Name);
        }
        else if (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>))
        {
            for (var left = reader.ReadArrayHeader(); left > 0; left--) Check(type.GenericTypeArguments[0], WireReader.ReadBody(ref reader));
        }
        else
        {
            Assert.Equal(reader.NextMessagePackType, Type.GetTypeCode(type) switch
            {
                TypeCode.String => MessagePackType.String,
                TypeCode.Boolean => MessagePackType.Boolean,
                TypeCode.Int32 or TypeCode.Int64 => MessagePackType.Integer,
                TypeCode.Double => MessagePackType.Float,
                _ => MessagePackType.Binary,
            });
        }
    }

    private static Body Rewrite<T>(Body body)
    {
        var value = body.Decode(typeof(WireCodec).GetMethod("Read" + typeof(T).Name)!.CreateDelegate<Decoder<T>>());
        var write = typeof(WireCodec).GetMethod("Write", [typeof(MessagePackWriter).MakeByRefType(), typeof(T)])!.CreateDelegate<Writer<T>>();
        return Body.Encode((ref MessagePackWriter writer) => write(ref writer, value));
    }

    private static void AssertKept(JsonNode? recorded, JsonNode? again, string where)
    {
        Assert.True(recorded?.GetValueKind() == again?.GetValueKind(), $"{where} is lost.");
        switch (recorded?.GetValueKind())
        {
            case JsonValueKind.Object:
                foreach (var (key, value) in recorded.AsObject()) AssertKept(value, again![key], $"{where}.{key}");
                break;
            case JsonValueKind.Array:
                foreach (var (index, item) in recorded.AsArray().Index()) AssertKept(item, again![index], where + "[]");
                break;
            default:
                Assert.Equal($"{where} = {recorded}", $"{where} = {again}");
                break;
        }
    }
}
