using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using MessagePack;

namespace Inspector.Tests.Fixtures;

public sealed class FixtureTests
{
    public static TheoryData<string> Versions => [.. Directory.GetDirectories(Tape.Folder).Select(folder => Path.GetFileName(folder))];

    [Theory, MemberData(nameof(Versions))]
    public void Every_recorded_packet_is_read_with_nothing_lost(string version)
    {
        HashSet<ResourceKind> kinds = [];
        foreach (var file in Directory.GetFiles(Path.Combine(Tape.Folder, version)))
        {
            Assert.All(Tape.Places, place => Assert.DoesNotContain(place.Real + "/", Encoding.UTF8.GetString(File.ReadAllBytes(file))));
            var packets = Tape.Load(file);
            var requests = packets.Where(packet => packet.Type == PacketType.Request).ToDictionary(packet => packet.Id!.Value);
            foreach (var packet in packets)
            {
                Assert.True(packet.Type != PacketType.Unknown && packet.Error?.Code != ErrorCode.Unknown);
                if (packet.Type is PacketType.Request or PacketType.Event) Rereading.CheckKeys(packet);
                else if (packet.Body is { } body) Rereading.Check(packet.Id is { } id ? Rereading.MethodOf(requests[id]).ReturnType.GenericTypeArguments[0] : typeof(Greeting), body);
                if (packet.Name == "batch") kinds.UnionWith(PlainRequests.JsonOf(packet.Body!)!["batch"]!["resources"]!.AsArray().Select(record => SessionData.Parse<ResourceKind>((string?)record!["kind"])));
            }
        }

        Assert.Superset(new HashSet<ResourceKind> { ResourceKind.Log, ResourceKind.Exception, ResourceKind.Event, ResourceKind.Request, ResourceKind.Metric, ResourceKind.Span, ResourceKind.Hit }, kinds);
    }

    [Theory, MemberData(nameof(Versions))]
    public async Task A_live_agent_answers_the_recorded_requests(string version)
    {
        using var shop = await Recorder.StartShopAsync();
        using var connection = new Connection(PipeClient.Connect(shop.Endpoint()!, shop.Pid));
        var packets = Tape.Load(Path.Combine(version, "agent.msgpack"));
        Assert.Superset(packets.Single(packet => packet.Type == PacketType.Greeting).Body!.Decode(WireCodec.ReadGreeting).Capabilities.ToHashSet(), (await connection.Greeting).Capabilities.ToHashSet());

        Dictionary<string, string> ids = [];
        foreach (var request in packets.Where(packet => packet.Type == PacketType.Request))
        {
            if (packets.Find(packet => packet.Id == request.Id && packet.Type is PacketType.Reply or PacketType.Error) is not { } recorded) continue;
            var arguments = Body.Encode((ref MessagePackWriter writer) =>
            {
                var reader = new MessagePackReader((request.Body ?? Body.EmptyMap).Bytes);
                Tape.Copy(ref reader, ref writer, int.MaxValue, text => ids.GetValueOrDefault(text, text));
            });
            var asked = connection.RequestAsync(ids.GetValueOrDefault(request.Actor!, request.Actor!), request.Name!, arguments).WaitAsync(Wait.Patience);
            var failure = await Record.ExceptionAsync(() => asked);
            Assert.True(recorded.Error?.Code == (failure as InspectorException)?.Code, $"{request.Actor}.{request.Name}: {failure?.Message}");
            if (recorded.Body is { } body) Pair(PlainRequests.JsonOf(body), PlainRequests.JsonOf(await asked), ids);
        }
    }

    // An actor's id may differ from run to run, so later requests use what the live agent has given in its place.
    private static void Pair(JsonNode? recorded, JsonNode? live, Dictionary<string, string> ids)
    {
        if (recorded is JsonObject map && live is JsonObject other)
        {
            foreach (var (key, value) in map) Pair(value, other[key], ids);
        }
        else if (recorded is JsonArray list && live is JsonArray items)
        {
            foreach (var (one, twin) in list.Zip(items)) Pair(one, twin, ids);
        }
        else if (recorded?.GetValueKind() == JsonValueKind.String && live?.GetValueKind() == JsonValueKind.String && $"{recorded}" is [.., >= '0' and <= '9'] id && Tape.SpecOf(id) is not null)
        {
            ids.TryAdd(id, $"{live}");
        }
    }
}
