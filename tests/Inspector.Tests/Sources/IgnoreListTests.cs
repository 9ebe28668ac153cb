using System.Text.Json;
using System.Text.Json.Nodes;
using Inspector.Analysis.Symbols;

namespace Inspector.Tests.Sources;

public sealed class IgnoreListTests
{
    private static readonly JsonNode Cases = JsonNode.Parse(File.ReadAllText(Path.Combine(Checkout.Root, "tests", "ignore-list-cases.json")))!;

    private static readonly Frame Own = new()
    {
        Code = new CodeLocation { Module = "", Token = 0 },
        Name = "",
        Owner = CodeOwner.App,
        Assembly = (string?)Cases["frame"]!["assembly"],
        Member = (string?)Cases["frame"]!["member"],
        Source = new SourceLocation { File = (string)Cases["frame"]!["file"]!, Line = 1, Column = 1 },
    };

    [Theory]
    [InlineData("matching", true)]
    [InlineData("others", false)]
    public void Patterns_match_as_they_do_in_the_page(string group, bool hides) =>
        Assert.All(Cases[group]!.AsArray(), pattern => Assert.Equal(hides, With(true, ((string)pattern!, true)).Hides(Own)));

    [Fact]
    public void The_last_rule_decides_and_then_the_switches()
    {
        Frame[] others = [Own with { Hidden = true }, Own with { Owner = CodeOwner.Package }, Own with { Owner = CodeOwner.Framework }];

        Assert.False(IgnoreList.Defaults.Hides(Own));
        Assert.All(others, frame => Assert.Equal((true, false, false), (IgnoreList.Defaults.Hides(frame), With(false).Hides(frame), With(true, ("*", true), ("Shop.Retry", false)).Hides(frame))));
    }

    [Theory]
    [InlineData("{\"version\":2}", "newer Inspector")]
    [InlineData("{\"version\":1,\"framework\":\"no\"}", "cannot be read")]
    [InlineData("[]", "cannot be read")]
    [InlineData("{", "cannot be read")]
    public void A_list_that_cannot_be_used_gives_the_defaults_and_says_why(string json, string why)
    {
        var list = IgnoreList.Parse(json);

        Assert.Contains(why, list.Problem);
        Assert.True(list.Hides(Own with { Owner = CodeOwner.Framework }));
    }

    private static IgnoreList With(bool switches, params (string Pattern, bool Ignore)[] rules) =>
        IgnoreList.Parse(JsonSerializer.Serialize(new { version = 1, framework = switches, packages = switches, marked = switches, rules = rules.Select(rule => new { pattern = rule.Pattern, ignore = rule.Ignore }) }));
}
