using System.Data;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using Newtonsoft.Json;
using Newtonsoft.Json.Converters;
using Newtonsoft.Json.Linq;
using Newtonsoft.Json.Serialization;

namespace Probed;

/// <summary>Real work for a real library, which is loaded only when this is first called.</summary>
public static class Library
{
    private static readonly HashSet<string> Seen = [];
    private static long _rounds;

    /// <summary>Works on for ever, beside collections that move everything.</summary>
    public static void Toil() => new Thread(() =>
    {
        for (; ; Interlocked.Increment(ref _rounds))
        {
            var collecting = Task.Run(() => GC.Collect(1, GCCollectionMode.Forced, blocking: true, compacting: true));
            var hash = Work();
            lock (Seen) Seen.Add(hash);
            collecting.Wait();
        }
    })
    { IsBackground = true }.Start();

    public static long Rounds() => Interlocked.Read(ref _rounds);

    public static int Outcomes()
    {
        lock (Seen) return Seen.Count;
    }

    public static string Work() => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', Outputs()))));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static List<string?> Outputs()
    {
        var settings = new JsonSerializerSettings
        {
            Formatting = Formatting.Indented,
            ContractResolver = new DefaultContractResolver { NamingStrategy = new SnakeCaseNamingStrategy() },
            PreserveReferencesHandling = PreserveReferencesHandling.Objects,
            Converters = { new StringEnumConverter(), new IsoDateTimeConverter() },
        };
        var orders = Enumerable.Range(1, 20).Select(id => new Order(id, id * 1.25m) { Note = $"né \"{id}\"\n", Stage = (Stage)(id % 2) }).ToList();
        orders[1].Parent = orders[0];
        var text = JsonConvert.SerializeObject(new { orders, when = DateTime.UnixEpoch, id = Guid.Empty, bytes = new byte[] { 1, 2 }, map = new Dictionary<string, double> { ["pi"] = Math.PI } }, settings);

        var tree = JObject.Parse(text);
        var merged = (JObject)tree.DeepClone();
        merged.Merge(JObject.Parse("{ /* note */ 'map': { 'e': 2.7e0, 'big': 123456789012345678901234567890 }, 'extra': [null, true, 0x1f] }"));
        var xml = JsonConvert.DeserializeXNode("{ 'root': { '@id': '1', 'item': [1, 2] } }")!;
        using var table = JsonConvert.DeserializeObject<DataTable>("[{ 'a': 1, 'b': 'x' }, { 'a': 2, 'b': 'y' }]");
        return
        [
            text,
            merged.ToString(Formatting.None),
            $"{JToken.DeepEquals(tree, merged)}",
            string.Join(',', tree.SelectTokens("$.orders[?(@.total > 10 && @.stage == 'Paid')].id")),
            string.Join(',', tree.SelectTokens("$..orders[2:8:2]['id','note']").Select(token => token.Path)),
            JsonConvert.SerializeObject(JsonConvert.DeserializeObject<Dictionary<string, Wide[]>>("{ 'w': [{ 'A': 1, 'Text': 't' }] }")),
            JsonConvert.SerializeObject(JsonConvert.DeserializeObject<List<Order>>(JsonConvert.SerializeObject(orders))),
            xml + JsonConvert.SerializeXNode(xml),
            JsonConvert.SerializeObject(table),
            Copy(text).Result,
            Failure("{ 'id': [ }"),
            Failure("{ 'id': 'seven' }"),
        ];
    }

    private static async Task<string> Copy(string text)
    {
        using var reader = new JsonTextReader(new StringReader(text));
        using var output = new StringWriter();
        using var writer = new JsonTextWriter(output);
        await (await JToken.LoadAsync(reader)).WriteToAsync(writer);
        return output.ToString();
    }

    private static string? Failure(string text)
    {
        try
        {
            return JsonConvert.DeserializeObject<Order>(text)?.Note;
        }
        catch (JsonException error)
        {
            return error.Message;
        }
    }
}
