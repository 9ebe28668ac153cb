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
}
