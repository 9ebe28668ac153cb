using Inspector.Analysis.Symbols;

namespace Inspector.Tests.Fuzzing;

/// <summary>The one stored setting that the command line reads. The page's own are tried in its tests.</summary>
internal sealed class IgnoreListFormat : Format
{
    public override IEnumerable<byte[]> Seeds => Utf8("""{"version":1,"framework":true,"packages":false,"marked":true,"rules":[{"pattern":"Shop.*Order*","ignore":true},{"pattern":"src\\gen/*.cs","ignore":false}]}""");

    public override IEnumerable<byte[]> Words => [.. RuleFileFormat.JsonWords, .. Utf8("*", "*a", "?")];

    protected override bool Read(byte[] input)
    {
        var list = IgnoreList.Parse(Text(input));
        var hides = list.Hides(new Frame { Code = new CodeLocation { Module = "", Token = 1 }, Name = "Get", Member = "System.aaaaaaaaaaaaaaaa.Get", Assembly = "System", Owner = CodeOwner.Framework });
        Assert.True(hides || list.Problem is null, "The defaults stand in for a list that cannot be read.");
        return list.Problem is null;
    }
}
