using System.Text.Json.Nodes;

namespace Inspector.Tests.Values;

public sealed class JsonExportTests(SharedZoo zoo) : IClassFixture<SharedZoo>
{
    [Theory]
    [InlineData("order", """{"Id":7,"Lines":[{"Sku":"tea","Quantity":2},{"Sku":"cup","Quantity":1},{"Sku":"pot","Quantity":4}]}""")]
    [InlineData("Maps.All[0]", """{"a":1,"b":2}""")]
    [InlineData("Scalars.Pair", """[1,"a"]""")]
    [InlineData("Shapes.Ring", """{"Next":"… Ring, a cycle"}""")]
    public async Task A_value_is_copied_as_plain_JSON(string path, string expected)
    {
        using var browser = await Browser.OpenAsync(zoo.App);
        Assert.Equal(JsonNode.Parse(expected)?.ToJsonString(), JsonNode.Parse(await browser.JsonAsync(path))?.ToJsonString());
    }

    [Fact]
    public async Task Numbers_keep_every_digit_and_a_cut_off_is_marked()
    {
        using var app = await Apps.StartAsync("Zoo");
        using var browser = await Browser.OpenAsync(app);
        Assert.Contains("\"Wide\": -170141183460469231731687303715884105728,", await browser.JsonAsync("Scalars"));

        await app.AskAsync("grow 200000");
        var numbers = JsonNode.Parse(await browser.JsonAsync("Live.Numbers"))!.AsArray();
        Assert.Equal((Limits.JsonValues, "… cut off at the size limit"), (numbers.Count, numbers[^1]?.ToString()));
    }
}
