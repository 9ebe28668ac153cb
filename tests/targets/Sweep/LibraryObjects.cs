using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;
using Newtonsoft.Json.Serialization;
using NodaTime;
using NodaTime.Text;

namespace Sweep;

internal static class LibraryObjects
{
    public static IEnumerable<object> Newtonsoft()
    {
        const string Json = """{ "id": 7, "name": "tea", "price": 2.5, "at": "2024-02-29T01:02:03Z", "tags": ["a", null, true], "inner": { "x": 1 } }""";
        var (document, reader) = (JObject.Parse(Json), new JsonTextReader(new StringReader(Json)));
        reader.Read();
        reader.Read();
        var contract = (JsonObjectContract)new DefaultContractResolver().ResolveContract(typeof(Order));
        _ = document.ToString();
        return [.. document.DescendantsAndSelf(), reader, new JsonTextWriter(new StringWriter()), new JsonSerializerSettings(), JsonSerializer.CreateDefault(), contract, contract.Properties[0], new CamelCaseNamingStrategy()];
    }

    public static IEnumerable<object> NodaTime()
    {
        var (instant, zone, date) = (Instant.FromUtc(2024, 2, 29, 1, 2), DateTimeZoneProviders.Tzdb["Europe/Lisbon"], new LocalDate(2024, 2, 29));
        object[] all =
        [
            instant, zone, date, instant.InZone(zone), instant.WithOffset(Offset.FromHours(2)), date.At(new LocalTime(1, 2, 3)), new LocalTime(1, 2), Offset.FromHours(-3), Duration.FromMinutes(1234),
            Period.FromMonths(14) + Period.FromHours(2), new Interval(instant, instant + Duration.FromDays(1)), new DateInterval(date, date.PlusDays(3)), new AnnualDate(2, 29), new YearMonth(2024, 2),
            zone.GetZoneInterval(instant), CalendarSystem.Iso, date.WithCalendar(CalendarSystem.Julian), InstantPattern.ExtendedIso, InstantPattern.ExtendedIso.Parse("2024-02-29T01:02:03Z"),
        ];

        // As in an app that has logged one of each, NodaTime's patterns are built.
        _ = string.Concat(all);
        return all;
    }

    public static IEnumerable<object> Roslyn()
    {
        var tree = CSharpSyntaxTree.ParseText("namespace Shop; /* orders */ public class Order { public int Id { get; } = 1; string Say(int times) => $\"{Id + times}\" + missing; }");
        var compilation = CSharpCompilation.Create("shop", [tree], [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)], new(OutputKind.DynamicallyLinkedLibrary));
        var (root, type, diagnostic) = (tree.GetRoot(), compilation.GetTypeByMetadataName("Shop.Order")!, compilation.GetDiagnostics()[0]);
        return
        [
            tree, tree.Options, tree.GetText(), tree.GetText().Lines[0], .. root.DescendantNodesAndSelf().DistinctBy(node => node.GetType()), root.GetFirstToken(), root.DescendantTrivia().First(), root.Span,
            compilation, compilation.Options, compilation.GetSemanticModel(tree), type, .. type.GetMembers(), diagnostic, diagnostic.Descriptor, diagnostic.Location, diagnostic.Location.GetLineSpan(),
        ];
    }
}
