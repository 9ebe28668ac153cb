using CsCheck;
using Inspector.Agent.Metrics;

namespace Inspector.Tests.Resources;

public sealed class MetricTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(11)]
    public async Task The_process_and_the_apps_meters_are_sampled_and_callbacks_run_only_under_the_guard(int runtime)
    {
        using var app = await Apps.StartAsync("Talker", runtime);
        var fittings = await app.AskAsync("Fittings");
        using (var metrics = await Watching.StartAsync(app, ResourceKind.Metric))
        {
            await app.DoAsync("Measure");

            // The last of a sample, once it has been measured. The next sample then has all of it.
            await metrics.NextAsync(record => record.Metric is { Name: "weight" });
            Dictionary<string, MetricPoint> sample = [];
            while ((await metrics.NextAsync()).Metric is { Name: not "weight" } point) sample[$"{point.Name} {point.Tags}".Trim()] = point;

            Assert.Equal(["Process", "Talker"], sample.Values.Select(point => point.Meter).Distinct());
            Assert.InRange(sample["cpu"].Value!.Value, 0, 100);
            Assert.InRange(sample["gc.heap"].Value!.Value, 100_000, sample["memory.working_set"].Value!.Value);
            Assert.Equal([5, 1], [sample["sold paid=true, region=north"].Total, sample["sold region=Tripwire"].Total]);
            Assert.Equal([3, 3, 2], [sample["carts"].Value, sample["shelves"].Value, sample["bins shelf=c"].Value]);
            Assert.Contains("would write `Trips`", sample["greedy"].Problem);
            Assert.Equal("0", await app.AskAsync("Trips"));

            await metrics.ChangeAsync(Watching.Add(SessionList.Meters, "Microsoft.AspNetCore.*"));
            await app.DoAsync("Get /hello");
            await metrics.NextAsync(record => record.Metric?.Meter.StartsWith("Microsoft.AspNetCore.", StringComparison.Ordinal) == true);
        }

        await Wait.Until(async () => await app.AskAsync("Fittings") == fittings);
    }

    [Fact]
    public async Task Too_many_sets_of_tags_are_cut_off_with_a_note()
    {
        using var app = await Apps.StartAsync("Talker");
        using var metrics = await Watching.StartAsync(app, ResourceKind.Metric);
        await app.DoAsync($"Scatter {Limits.MetricSeries + 1}");
        Assert.StartsWith("sold is incomplete", (await metrics.NextAsync(record => record.Note?.Contains("sold") == true)).Note);
    }

    [Fact]
    public void A_histogram_gives_percentiles_within_two_percent() => Seeded.Check(Gen.Double[-6, 6].Select(power => Math.Pow(10, power)).Array[1, 300], values =>
    {
        var series = new Series(new MetricPoint { Meter = "", Name = "", Form = MetricForm.Histogram }, isObserved: false);
        foreach (var value in values.Append(double.NaN)) series.Add(value);
        var (point, sorted) = (series.Sample(1)!, values.Order().ToArray());
        Assert.Equal((values.Length, sorted[^1]), (point.Count, point.Max));
        Assert.InRange(point.P50!.Value / sorted[(int)Math.Ceiling(0.5 * sorted.Length) - 1], 0.98, 1.02);
        Assert.InRange(point.P95!.Value / sorted[(int)Math.Ceiling(0.95 * sorted.Length) - 1], 0.98, 1.02);
        Assert.Null(series.Sample(1)!.Value);
    }, count: 100);
}
