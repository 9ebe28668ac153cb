using System.Globalization;
using System.Text.RegularExpressions;

namespace Inspector.Tests.Protocol;

public sealed class LimitsTests
{
    [Fact]
    public void The_docs_list_every_limit_with_its_value()
    {
        var documented = Regex.Matches(File.ReadAllText(Path.Combine(Checkout.Root, "docs", "limits.md")), @"^\| `(\w+)` \| ([\d,]+) \|", RegexOptions.Multiline)
            .ToDictionary(row => row.Groups[1].Value, row => int.Parse(row.Groups[2].Value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture));
        Assert.Equal(typeof(Limits).GetFields().ToDictionary(limit => limit.Name, limit => (int)limit.GetRawConstantValue()!), documented);
    }

    [Theory]
    [InlineData("Page", "viewer/web/src", "*.ts")]
    [InlineData("Guard", "agent/Inspector.Guard", "*.cs")]
    [InlineData("Api", "src/Inspector.Api", "*.cs")]
    public void The_limits_that_other_code_keeps_have_their_documented_values(string owner, string folder, string files)
    {
        var code = string.Concat(Directory.GetFiles(Path.Combine(Checkout.Root, folder), files, SearchOption.AllDirectories).Select(File.ReadAllText));
        var rows = Regex.Matches(File.ReadAllText(Path.Combine(Checkout.Root, "docs", "limits.md")), $@"^\| `(\w+)` \| {owner} \| ([\d,]+) \|", RegexOptions.Multiline);
        Assert.NotEmpty(rows);
        Assert.All(rows, row => Assert.Contains(Number(row.Groups[2].Value), Regex.Matches(code, $@"\b{row.Groups[1].Value}(?: =|:) (\d[\d_ *<]*)").Select(found => Product(found.Groups[1].Value))));

        static long Number(string text) => long.Parse(string.Concat(text.Where(char.IsAsciiDigit)), CultureInfo.InvariantCulture);

        static long Product(string text) => text.Split("<<") is [var bits, var shift] ? Number(bits) << (int)Number(shift) : text.Split('*').Aggregate(1L, (product, factor) => product * Number(factor));
    }
}
