using System.Diagnostics.Metrics;

namespace Talker;

public static class Measures
{
    public static readonly Meter Meter = new("Talker");
    public static readonly Counter<long> Sold = Meter.CreateCounter<long>("sold", "{item}");

    private static readonly Histogram<double> Weights = Meter.CreateHistogram<double>("weight", "kg");
    private static readonly UpDownCounter<int> Carts = Meter.CreateUpDownCounter<int>("carts");
    private static readonly List<string> Shelves = ["a", "b", "c"];

    static Measures()
    {
        Meter.CreateObservableGauge("shelves", () => Shelves.Count);
        Meter.CreateObservableGauge("bins", () => Shelves.Select((shelf, index) => new Measurement<int>(index, new KeyValuePair<string, object?>("shelf", shelf))));
        Meter.CreateObservableGauge("greedy", () => ++Tripwire.Trips);
    }

    public static void Measure()
    {
        Sold.Add(2, new("region", "north"), new("paid", true));
        Sold.Add(3, new("paid", true), new("region", "north"));
        Sold.Add(1, new KeyValuePair<string, object?>("region", new Tripwire()));
        Carts.Add(5);
        Carts.Add(-2);
        Weights.Record(double.NaN);
        for (var i = 1; i <= 100; i++) Weights.Record(i);
    }

    public static void Scatter(string count)
    {
        for (var i = 0; i < int.Parse(count); i++) Sold.Add(1, new KeyValuePair<string, object?>("customer", i));
    }
}
