using CsCheck;
using MessagePack;

namespace Inspector.Tests.Protocol;

public sealed class PacketTests
{
    private static readonly Gen<string> AnyText = Gen.OneOf(Gen.Char[' ', '~'], Gen.Char['\ud7fe', '\ue001'], Gen.Char['\0', '\uffff']).Array[0, 20].Select(chars => new string(chars));

    private static readonly Gen<Packet> Packets = Gen.Select(Gen.Enum<PacketType>(), Gen.Long, AnyText, AnyText, Gen.Enum<ErrorCode>(),
        (type, id, actor, text, code) => new Packet { Type = type, Id = id, Actor = actor, Error = new Failure(code, text) });

    [Fact]
    public void A_packet_survives_the_wire_with_any_text_even_half_a_surrogate_pair() =>
        Seeded.Check(Packets, packet => Assert.Equal(packet, PacketCodec.Decode(PacketCodec.Encode(packet))));

    [Fact]
    public void Random_bytes_give_a_packet_or_the_one_expected_error() => Seeded.Check(Gen.Byte.Array[0, 40], DecodesOrIsRefused, count: 3000);

    [Fact]
    public void A_damaged_packet_gives_a_packet_or_the_one_expected_error() => Seeded.Check(Gen.Select(Packets, Gen.Int[0, 1000], Gen.Byte), sample =>
    {
        var bytes = PacketCodec.Encode(sample.Item1).ToArray();
        bytes[sample.Item2 % bytes.Length] = sample.Item3;
        DecodesOrIsRefused(bytes);
    }, count: 3000);

    [Fact]
    public void Keys_and_names_from_a_newer_version_are_passed_over()
    {
        var packet = PacketCodec.Decode(MessagePackSerializer.ConvertFromJson("""{"later":{"a":[1]},"type":"error","id":4,"error":{"code":"brandNew","message":"m","hint":1}}"""));
        Assert.Equal(new Packet { Type = PacketType.Error, Id = 4, Error = new Failure(ErrorCode.Unknown, "m") }, packet);
    }

    [Fact]
    public void A_packet_is_a_map_with_the_documented_keys() => Assert.Equal(
        """{"type":"request","id":1,"actor":"root","name":"getWatcher","body":{}}""",
        MessagePackSerializer.ConvertToJson(PacketCodec.Encode(new Packet { Type = PacketType.Request, Id = 1, Actor = "root", Name = "getWatcher", Body = Body.EmptyMap })));

    private static void DecodesOrIsRefused(byte[] bytes) => Assert.Null(Record.Exception(() => PacketCodec.Decode(bytes)) is { } error and not InvalidDataException ? error : null);
}
