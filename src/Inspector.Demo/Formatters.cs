using Inspector;
using static Inspector.Markup;

namespace Shop;

/// <summary>The shop's own views of its objects.</summary>
internal static class Formatters
{
    private const int FullShelf = 500, LowShelf = 400;

    public static void Add() => Inspect.AddFormatter<Bin>(
        header: (bin, _) => Span(Text("aisle " + bin.Aisle).Style("font-weight: bold"), $", {bin.Stock.Values.Sum()} items of {bin.Stock.Count} products"),
        body: (bin, _) => Div(Table().With(bin.Stock.Select(stock => Tr(Td(stock.Key), Td(Gauge(stock.Value)), Td(Object(stock.Value))))), Div("kept in ", Object(bin.Stock))));

    private static Markup Gauge(int count) =>
        Div().Style($"width: {count * 160 / FullShelf}px; height: 8px; border-radius: 4px; background: {(count < LowShelf ? "#d9822b" : "#2f9e5b")}");
}
