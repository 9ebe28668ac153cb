using System.Globalization;
using Inspector.Agent.Types;

namespace Inspector.Agent.Values.Previewers;

internal static class TuplePreviewer
{
    private const int ItemsPerTuple = 7;

    public static Func<Value, View>? For(Type type)
    {
        if (TypeNames.IsValueTuple(type)) return static tuple => new View(ValueKind.Tuple) { Facts = Items(tuple, "") };
        if (type.NameIn("System")?.StartsWith("Tuple`", StringComparison.Ordinal) == true) return static tuple => new View(ValueKind.Object) { Facts = Items(tuple, "m_") };
        if (type.NameIn("System.Collections.Generic") == "KeyValuePair`2") return static pair => new Pair(pair["key"], pair["value"]).View();
        return null;
    }

    // A tuple of more than seven keeps the rest in another tuple.
    private static IEnumerable<Row> Items(Value tuple, string prefix)
    {
        for (var index = 0; tuple.Has(prefix + Name(index % ItemsPerTuple)); index++)
        {
            yield return Row.Fact(Name(index), tuple[prefix + Name(index % ItemsPerTuple)]);
            if (index % ItemsPerTuple == ItemsPerTuple - 1) tuple = tuple[prefix + "Rest"];
        }
    }

    private static string Name(int index) => "Item" + (index + 1).ToString(CultureInfo.InvariantCulture);
}
